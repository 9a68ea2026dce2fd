package forthscope.linux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.linux.files.Confinement;
import forthscope.machine.Checkpoint;
import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Memory;
import forthscope.machine.Region;
import forthscope.machine.Service;
import forthscope.machine.Signal;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Process64Test {
    private static final String OPEN = "words 'data', 0; sys 2, made; ";
    private static final String MMAP = "xor r9d, r9d; mov r8, -1; sys 9, ";

    @TempDir
    Path folder;

    private Machine start(String source, String... argv) {
        Journal journal = new Journal(new InputTape(List.of(), false));
        return SignalPrograms.assemble(folder, 64, source).start(journal, new Confinement(folder, false), argv);
    }

    @Test
    void theStackHoldsTheArgumentsInQuadwords() {
        Machine machine = start("", "forth", "a.fs");
        Memory memory = machine.memory();
        long top = machine.register(machine.architecture().stackPointer());
        assertThat(machine.architecture().name()).isEqualTo("x86-64");
        assertThat(top % 16).isZero();
        assertThat(memory.peek(top, 8)).isEqualTo(2);
        assertThat(memory.peekBytes(memory.peek(top + 16, 8), 5))
                .asString(UTF_8)
                .isEqualTo("a.fs\0");
        assertThat(memory.peekBytes(top + 24, 16)).containsOnly(0);
    }

    @Test
    void aCallIsDescribedBeforeItIsMade() {
        Machine machine = start(MMAP + "0, 8192, 3, 0x22", "t");
        machine.setTraps(Traps.SERVICES);
        machine.run(100);
        assertThat(machine.run(100)).isEqualTo(Stop.Paused.TRAP);
        assertThat(machine.pendingService()).contains(new Service(-1, 9, "mmap(0x0, 8192, 0x3, 0x22, -1, 0)"));
    }

    @Test
    void codeThatHasRunStopsRunningAfterMprotectUntilARestore() {
        Machine machine = start("mov byte [SPARE], 0xc3; call SPARE; sys MPROTECT, SPARE, 1, 3; call SPARE", "t");
        Checkpoint start = machine.checkpoint();
        assertThat(machine.run(100))
                .isEqualTo(new Stop.Fault(Signal.SIGSEGV, "execution of 0x00402000, which is not executable"));
        assertThat(machine.memory().peek(machine.pc())).isEqualTo(0xc3);
        long address = machine.pc();
        machine.restore(start);
        assertThat(machine.memory().allows(address, Region.EXECUTE)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                MMAP + "0x10000000, 1, 3, 0x32; inc byte [rax]",
                MMAP + "0x100000000, 1, 3, 0x22; inc byte [rax]",
                MMAP + "0, -1, 3, 0x22",
                MMAP + "0, 1 << 63, 3, 0x22",
                MMAP + "-4096, 4096, 3, 0x32",
                "sys 11, -4096, 4096",
                "sys 11, SPARE, -4096",
                "sys MPROTECT, SPARE, -4096, 1",
                "sys MPROTECT, SPARE, 0, 1",
                "sys WRITE, 1, -8, 4",
                OPEN + "mov ebx, eax; sys 8, rbx, -3, 2; sys READ, rbx, SPARE, 9; print SPARE, 9",
                OPEN + "mov r8, rax; mov r9d, 4096; sys 9, 0, 9, 1, 2; mov rbx, rax; print rbx, 9"
            })
    void aCallGivesWhatTheHostGives(String source) throws IOException {
        Files.writeString(folder.resolve("data"), " ".repeat(4096) + "page two");
        Program program = SignalPrograms.assemble(folder, 64, source + "; print_result");
        assertThat(program.run(folder, new byte[0])).isEqualTo(program.runOnPeer(folder, new byte[0]));
    }
}
