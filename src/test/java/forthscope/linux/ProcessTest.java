package forthscope.linux;

import static forthscope.linux.Caller.BRK;
import static forthscope.linux.Caller.END;
import static forthscope.linux.Caller.MMAP2;
import static forthscope.linux.Caller.MUNMAP;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.linux.abi.Errno;
import forthscope.linux.files.Confinement;
import forthscope.machine.Checkpoint;
import forthscope.machine.Machine;
import forthscope.machine.Memory;
import forthscope.machine.Region;
import forthscope.machine.Service;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.testing.TinyElf;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProcessTest {
    private static final int READ_WRITE = 3;
    private static final int ANONYMOUS = 0x22;
    private static final int FIXED = 0x10;

    @TempDir
    Path root;

    private Caller guest;
    private Machine machine;

    @BeforeEach
    void start() {
        guest = new Caller(root, false);
        machine = guest.machine;
    }

    private long mmap(long address, long length, int flags) {
        return guest.call(MMAP2, address, length, READ_WRITE, flags, -1, 0);
    }

    @Test
    void theStackHoldsTheArgumentsAndAnEmptyEnvironment() {
        Machine started = TinyElf.of(0x8048000, new byte[1])
                .start(guest.journal, new Confinement(root, false), "forth", "größe.fs");
        Memory memory = started.memory();
        long top = started.register(started.architecture().stackPointer());
        assertThat(top % 16).isZero();
        assertThat(memory.peek(top, 4)).isEqualTo(2);
        assertThat(memory.peekBytes(memory.peek(top + 4, 4), 6)).asString(UTF_8).isEqualTo("forth\0");
        assertThat(memory.peekBytes(memory.peek(top + 8, 4), 11))
                .asString(UTF_8)
                .isEqualTo("größe.fs\0");
        assertThat(memory.peek(top + 12, 8)).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 252})
    void exitRetiresAndEndsTheRunUntilARestore(int call) {
        Checkpoint alive = machine.checkpoint();
        guest.prepare(call, 0x107);
        assertThat(machine.run(9)).isEqualTo(new Stop.Exited(7)).isEqualTo(machine.run(9));
        assertThat(machine.tick()).isEqualTo(1);
        machine.restore(alive);
        assertThat(machine.exitStatus()).isEmpty();
    }

    @Test
    void anyOtherCallIsEnosysWithANoteThatNamesIt() {
        assertThat(List.of(guest.call(2), guest.call(9999))).containsOnly(Errno.ENOSYS.result());
        assertThat(guest.notes())
                .containsExactly(
                        "system call 2 (fork) is not supported, and returns ENOSYS",
                        "system call 9999 is not supported, and returns ENOSYS");
    }

    @Test
    void aServiceTrapStopsBeforeTheCallAndDescribesIt() {
        guest.call(Caller.CLOSE, 9);
        assertThat(machine.pendingService()).isEmpty();
        machine.setTraps(Traps.SERVICES);
        assertThat(machine.run(9)).isEqualTo(Stop.Paused.TRAP);
        assertThat(machine.pc()).isEqualTo(Caller.CODE);
        guest.prepare(Caller.OPEN, guest.text("lib/a.fs"), 0x241, 420);
        assertThat(machine.pendingService()).contains(new Service(0x80, 5, "open(\"lib/a.fs\", 0x241, 0644)"));
    }

    @Test
    void theHeapGrowsAndShrinksAndComesBackAsZeros() {
        assertThat(guest.call(BRK, 0)).isEqualTo(END);
        assertThat(guest.call(BRK, END + 0x1001)).isEqualTo(END + 0x1001);
        machine.memory().write8(END + 0x1fff, 1);
        Checkpoint grown = machine.checkpoint();
        guest.call(BRK, END + 1);
        assertThat(machine.memory().isMapped(END + 0x1000)).isFalse();
        guest.call(BRK, END + 0x2000);
        assertThat(machine.memory().peek(END + 0x1fff)).isZero();
        machine.restore(grown);
        assertThat(guest.call(BRK, 0)).isEqualTo(END + 0x1001);
    }

    @Test
    void theHeapStopsAtAMapping() {
        mmap(END + 0x2000, 1, ANONYMOUS);
        assertThat(guest.call(BRK, END + 0x2001)).isEqualTo(END);
        guest.call(BRK, END + 0x2000);
        assertThat(machine.memory().regions())
                .extracting(Region::name)
                .containsExactly("program", "heap", "mmap", "stack");
    }

    @Test
    void mappingsTakeTheLowestGapThatFits() {
        long first = mmap(0, 0x2001, ANONYMOUS);
        assertThat(guest.call(MUNMAP, first + 0x1000, 1)).isZero();
        assertThat(mmap(0, 0x2000, ANONYMOUS)).isEqualTo(first + 0x3000);
        assertThat(mmap(first, 1, ANONYMOUS)).isEqualTo(first + 0x1000);
        machine.memory().write8(first, 1);
        assertThat(mmap(first, 1, ANONYMOUS | FIXED)).isEqualTo(first);
        assertThat(machine.memory().peek(first)).isZero();
    }

    @Test
    void aFileIsMappedAsAPrivateCopy() throws IOException {
        Files.writeString(root.resolve("data"), " ".repeat(4096) + "page two");
        long file = guest.open("data", 0);
        long address = guest.call(MMAP2, 0, 100, READ_WRITE, 2, file, 1);
        assertThat(machine.memory().peekBytes(address, 9)).asString(UTF_8).isEqualTo("page two\0");
        assertThat(guest.call(MMAP2, 0, 100, READ_WRITE, 1, file, 0)).isEqualTo(Errno.ENODEV.result());
    }

    @ParameterizedTest
    @CsvSource({
        "EINVAL, 0, 0, 0x22",
        "EINVAL, 0, 1, 0x20",
        "EINVAL, 0x50000001, 1, 0x32",
        "EPERM, 0, 1, 0x32",
        "EEXIST, 0x8048000, 1, 0x100022",
        "ENOMEM, 0, 0xc0000000, 0x22",
        "ENOMEM, 0xfffff000, 0x2000, 0x32",
        "EBADF, 0, 1, 2"
    })
    void aBadMappingIsRefusedAndChangesNothing(Errno errno, long address, long length, int flags) {
        List<Region> before = machine.memory().regions();
        assertThat(mmap(address, length, flags)).isEqualTo(errno.result());
        assertThat(machine.memory().regions()).isEqualTo(before);
    }

    @Test
    void theNumberOfRegionsIsBounded() {
        long mapped = LongStream.range(0, 2000)
                .takeWhile(i -> mmap(0x50000000 + i * 0x2000, 1, ANONYMOUS) > 0)
                .count();
        assertThat(mapped).isEqualTo(1022);
    }
}
