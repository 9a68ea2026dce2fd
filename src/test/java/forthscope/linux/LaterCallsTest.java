package forthscope.linux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.linux.abi.Errno;
import forthscope.linux.files.Confinement;
import forthscope.machine.Behaviour;
import forthscope.machine.Checkpoint;
import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Stop;
import forthscope.testing.Program;
import forthscope.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The calls that came with the second behaviour. */
class LaterCallsTest {
    private static final int POLL = 168;
    private static final int NANOSLEEP = 162;
    private static final int CLOCK_GETTIME = 265;
    private static final int GETRANDOM = 355;

    /** Prints the results of calls on a file, and the fields of its status that do not depend on the host. */
    private static final String STATUS = """
            jmp start
            name: db "f", 0; dot: db ".", 0; null: db "/dev/null", 0; text: db "abcdefgh"
            pieces: WORD text + 5, 3, text, 2
            buffers: WORD log + 200, 1, log + 300, 9
            log equ $$ + 0x2000; status equ $$ + 0x3000
            %macro keep 2; mov eax, [status + %2]; and eax, 0xffff; mov [log + %1], eax; %endmacro
            start:
            sys OPENAT, -100, dot, 0x10000; mov [log], eax
            sys OPENAT, 3, name, 0x42, 0o750; mov [log + 4], eax
            sys WRITEV, 4, pieces, 2; mov [log + 8], eax
            sys LSEEK, 4, 1, 0
            sys READV, 4, buffers, 2; mov [log + 12], eax
            sys FSTAT, 4, status; keep 16, MODE; keep 20, SIZE
            sys CHMOD, name, 0o600
            sys STATX, -100, name, 0, 0x7ff, status; keep 24, 28; keep 28, 40
            sys WRITE, 4, $$ + 0xfffd, 100; mov [log + 32], eax
            sys UNLINK, name
            sys STAT, name, status; mov [log + 36], eax
            sys FSTAT, 4, status; keep 40, SIZE; keep 48, LINKS
            sys STAT, null, status; keep 44, MODE
            sys WRITE, 1, log, 400
            sys EXIT, 0
            """;

    @TempDir
    Path root;

    @TempDir
    Path theirs;

    private Caller atTerminal() {
        return new Caller(new Confinement(root, false), new InputTape(List.of(), true));
    }

    private static String macro(String registers, String call) {
        StringBuilder text = new StringBuilder("%macro sys 1-6 0, 0, 0, 0, 0\n");
        String[] names = registers.split(" ", -1);
        for (int i = 0; i < names.length; i++) {
            text.append("mov %s, %%%d\n".formatted(names[i], i + 1));
        }
        return text + call + "\n%endmacro\n";
    }

    @ParameterizedTest
    @CsvSource({
        "32, 295 146 19 145 108 15 383 4 10 106 1 8 20 10",
        "32, 295 146 19 145 197 15 383 4 10 195 1 16 44 20",
        "64, 257 20 8 19 5 90 332 1 87 4 60 24 48 16"
    })
    void statusesAndVectorsAreLaidOutAsOnLinux(int bits, String numbers) {
        String[] names =
                "OPENAT WRITEV LSEEK READV FSTAT CHMOD STATX WRITE UNLINK STAT EXIT MODE SIZE LINKS".split(" ", -1);
        String constants = IntStream.range(0, names.length)
                .mapToObj(i -> names[i] + " equ " + numbers.split(" ", -1)[i] + "\n")
                .collect(Collectors.joining());
        // QEMU checks a whole buffer before it asks the host, so only the host itself writes a part of one.
        String source = bits == 32
                ? macro("eax ebx ecx edx esi edi", "int 0x80")
                        + STATUS.replace("WORD", "dd").replace("0xfffd, 100", "0xfffd, 3")
                : macro("rax rdi rsi rdx r10 r8", "syscall") + STATUS.replace("WORD", "dq");
        Program program = Program.assemble(theirs, bits, constants + source);
        Tools.Result expected = program.runOnPeer(theirs, new byte[0]);
        assertThat(expected.output()).hasSize(400).contains("hab");
        assertThat(program.run(root, new byte[0]).output().getBytes(ISO_8859_1))
                .isEqualTo(expected.output().getBytes(ISO_8859_1));
    }

    @Test
    void theFirstBehaviourLacksThemAll() {
        Caller old =
                new Caller(new Confinement(root, false), new Journal(new InputTape(List.of(), true), Behaviour.FIRST));
        assertThat(old.call(Caller.UNLINK, old.text("a"))).isEqualTo(Errno.ENOSYS.result());
        assertThat(old.write(0, "x")).isEqualTo(Errno.EBADF.result());
        assertThat(old.open("/dev/null", 0)).isEqualTo(Errno.EACCES.result());
        assertThat(old.open(".", 0)).isEqualTo(Errno.EISDIR.result());
        assertThat(old.call(Caller.WRITE, 1, Caller.END - 2, 5)).isEqualTo(Errno.EFAULT.result());
        assertThat(old.call(Caller.IOCTL, 0, 0x5413, Caller.BUFFER)).isEqualTo(Errno.ENOTTY.result());
        assertThat(old.call(Caller.MMAP2, 0, 1 << 30, 3, 0x22, -1, 0)).isEqualTo(Errno.ENOMEM.result());
    }

    @Test
    void allThreeStandardDescriptorsReadAndWriteATerminalThatHasASize() {
        Caller guest = atTerminal();
        guest.journal.input().type(0, "ab".getBytes(UTF_8));
        assertThat(guest.read(2, 1) + guest.read(guest.open("/dev/stdin", 0), 1))
                .isEqualTo("ab");
        guest.write(0, "hi");
        assertThat(guest.journal.output().textAt(9)).isEqualTo("hi");
        guest.call(Caller.IOCTL, 1, 0x5413, Caller.BUFFER);
        assertThat(guest.machine.memory().peekBytes(Caller.BUFFER, 4)).containsExactly(24, 0, 80, 0);
    }

    @Test
    void theOldMmapTakesItsArgumentsFromMemoryAndOnlyWrittenPagesCount() {
        Caller guest = atTerminal();
        guest.machine
                .memory()
                .poke(Caller.BUFFER, HexFormat.of().parseHex("00000000" + "00000080" + "03000000" + "22000000"));
        assertThat(guest.call(90, Caller.BUFFER)).isEqualTo(0x40000000);
        guest.machine.memory().write8(0xbfffffffL, 7);
        Checkpoint written = guest.machine.checkpoint();
        guest.machine.memory().write8(0xbfffffffL, 8);
        for (long at = 0x40000000; at < 0xbfffffffL; at += 4096) {
            guest.machine.memory().read8(at);
        }
        guest.machine.restore(written);
        assertThat(guest.machine.memory().read8(0xbfffffffL)).isEqualTo(7);
    }

    @Test
    void sixtyFourBitCodeMayCallAsThirtyTwoBitCodeDoes() {
        Program program = Program.assemble(
                root,
                64,
                "mov eax, 4; mov ebx, 1; mov rcx, text + (1 << 40); mov edx, 2; int 0x80;"
                        + " mov ebx, eax; mov eax, 1; int 0x80; text: db 'hi'");
        assertThat(program.run(root, new byte[0])).isEqualTo(new Tools.Result(2, "hi", ""));
    }

    @Test
    void timeAndNoiseFollowTheTicksAndGoBackWithThem() {
        Caller guest = atTerminal();
        Checkpoint start = guest.machine.checkpoint();
        List<String> digests = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            guest.machine.restore(start);
            guest.machine.memory().write32(Caller.BUFFER, 3);
            guest.call(NANOSLEEP, Caller.BUFFER, 0);
            guest.call(CLOCK_GETTIME, 0, Caller.BUFFER);
            assertThat(guest.machine.memory().peek(Caller.BUFFER, 8)).isEqualTo(2L << 32 | 946_684_803);
            guest.call(GETRANDOM, Caller.BUFFER, 8, 0);
            guest.call(Caller.READ, guest.open("/dev/urandom", 0), Caller.BUFFER + 8, 8);
            digests.add(guest.machine.digest());
        }
        assertThat(digests.get(0)).isEqualTo(digests.get(1));
        assertThat(guest.machine.memory().peek(Caller.BUFFER, 8))
                .isNotZero()
                .isNotEqualTo(guest.machine.memory().peek(Caller.BUFFER + 8, 8));
    }

    @Test
    void aPollSeesOnlyWhatHadBeenTypedByItsTickAndWaitsIfItHasNoTimeOut() {
        Caller guest = atTerminal();
        guest.machine.memory().write64(Caller.BUFFER, 1L << 32);
        Checkpoint start = guest.machine.checkpoint();
        assertThat(guest.call(POLL, Caller.BUFFER, 1, 50)).isZero();
        guest.prepare(POLL, Caller.BUFFER, 1, -1);
        assertThat(guest.machine.run(1)).isEqualTo(Stop.Paused.INPUT);
        guest.journal.input().type(1, new byte[] {'x'});
        assertThat(guest.call(POLL, Caller.BUFFER, 1, -1)).isOne();
        assertThat(guest.machine.memory().peek(Caller.BUFFER + 6, 2)).isOne();
        guest.machine.restore(start);
        assertThat(guest.call(POLL, Caller.BUFFER, 1, 50)).isZero();
    }

    @Test
    void namesChangeOnTheDiskOnlyWhenAllowedAndOnlyBelowTheRoot() throws IOException {
        Files.writeString(root.resolve("a"), "kept");
        Files.writeString(theirs.resolve("outside"), "safe");
        Files.createSymbolicLink(root.resolve("link"), theirs);
        Caller confined = new Caller(root, false);
        assertThat(confined.call(Caller.UNLINK, confined.text("a"))).isZero();
        assertThat(confined.open("./a", 0)).isEqualTo(Errno.ENOENT.result());
        assertThat(root.resolve("a")).hasContent("kept");

        Caller allowed = new Caller(root, true);
        for (String name : List.of("link/outside", theirs.resolve("outside").toString())) {
            allowed.machine.memory().poke(Caller.BUFFER, new byte[] {'a', 0});
            assertThat(List.of(
                            allowed.call(Caller.UNLINK, allowed.text(name)),
                            allowed.call(Caller.CHMOD, allowed.text(name), 0),
                            allowed.call(Caller.RENAME, Caller.BUFFER, allowed.text(name))))
                    .containsOnly(Errno.EACCES.result());
        }
        allowed.write(allowed.call(Caller.CREAT, allowed.text("program"), 04577), "code");
        assertThat(root.resolve("program")).hasContent("code");
        assertThat((int) Files.getAttribute(root.resolve("program"), "unix:mode") & 07777)
                .isEqualTo(0555);
        assertThat(theirs.resolve("outside")).hasContent("safe");
    }
}
