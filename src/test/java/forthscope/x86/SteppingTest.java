package forthscope.x86;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forthscope.machine.Checkpoint;
import forthscope.machine.Event;
import forthscope.machine.Instruction;
import forthscope.machine.Machine;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import forthscope.x86.cpu.Mode;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteppingTest {
    private static final String COUNTING = "again: inc eax; mov [0x5000], eax; mov bl, [0x5001]; jmp again";

    @TempDir
    Path folder;

    private Machine machine(String source) {
        return Bench.of(Mode.FLAT32, folder, source).machine;
    }

    @Test
    void aBreakpointInCodeThatHasRunStopsBeforeItsInstructionUntilItIsRemoved() {
        Machine machine = machine(COUNTING);
        machine.run(40);
        machine.setTraps(Traps.at(List.of(Bench.CODE + 1L)));
        assertThat(machine.run(100)).isEqualTo(Stop.Paused.TRAP);
        assertThat(machine.tick()).isEqualTo(41);
        assertThat(machine.run(100)).isEqualTo(Stop.Paused.TRAP);
        assertThat(machine.tick()).isEqualTo(45);
        machine.setTraps(Traps.NONE);
        assertThat(machine.run(100)).isEqualTo(Stop.Paused.BUDGET);
        assertThat(machine.tick()).isEqualTo(145);
    }

    @Test
    void aBreakpointOutlivesTheCodeUnderItAndStopsEvenWhereThereIsNone() {
        Machine machine = machine("mov byte [0x2000], 0xc3; call 0x2000; jmp 0x90000");
        machine.setTraps(Traps.at(List.of(0x2000L, 0x90000L)));
        machine.run(100);
        assertThat(machine.pc()).isEqualTo(0x2000);
        assertThat(machine.run(100)).isEqualTo(Stop.Paused.TRAP);
        assertThat(machine.pc()).isEqualTo(0x90000);
    }

    @Test
    void aWatchStopsAfterTheInstructionAndTellsWhatItTouched() {
        Machine machine = machine(COUNTING);
        machine.setTraps(Traps.watching(List.of(Watch.writes(0x5003, 1), Watch.reads(0x5001, 1))));
        assertThat(machine.run(100)).isEqualTo(Stop.Paused.TRAP);
        assertThat(machine.events()).containsExactly(new Event.Access(Watch.Kind.WRITE, 0x5000, 4));
        machine.run(100);
        assertThat(machine.events()).containsExactly(new Event.Access(Watch.Kind.READ, 0x5001, 1));
        assertThat(machine.tick()).isEqualTo(3);
        machine.restore(machine.checkpoint());
        assertThat(machine.events()).isEmpty();
    }

    @Test
    void aRepeatedInstructionIsOneTickAndOneEvent() {
        Machine machine = machine("mov edi, 0x5000; mov ecx, 50; rep stosd");
        machine.setTraps(Traps.watching(List.of(Watch.writes(0x5000, 0x1000))));
        machine.run(100);
        assertThat(machine.tick()).isEqualTo(3);
        assertThat(machine.events()).containsExactly(new Event.Access(Watch.Kind.WRITE, 0x5000, 200));
    }

    @Test
    void theStateAtATickDoesNotDependOnTheWayThere() {
        Machine machine = machine("again: rdtsc; adc [0x5000], eax; rcl ebx, 1; sbb ecx, [0x5000]; jmp again");
        Checkpoint start = machine.checkpoint();
        machine.run(1000);
        String digest = machine.digest();
        machine.restore(start);
        Random random = new Random(1);
        while (machine.tick() < 1000) {
            Checkpoint here = machine.checkpoint();
            machine.run(1 + random.nextInt(50));
            machine.restore(here);
            machine.run(Math.min(1 + random.nextInt(7), 1000 - machine.tick()));
        }
        assertThat(machine.digest()).isEqualTo(digest);
    }

    @Test
    void aCheckpointOfAnotherMachineAndAnEmptyBudgetAreRefused() {
        Machine machine = new Bench(Mode.FLAT32).machine;
        assertThatThrownBy(() -> machine.restore(new Bench(Mode.FLAT32).machine.checkpoint()))
                .hasMessageContaining("another machine");
        assertThatThrownBy(() -> machine.run(0)).hasMessageContaining("positive");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lodsd                     | NEXT    | []
            rep movsb                 | NEXT    | []
            int 0x80                  | NEXT    | []
            mov [ebp-4], esi          | NEXT    | []
            mov dword [0x10], 0x100   | NEXT    | [16, 256]
            movzx eax, byte [ebx+ecx*4] | NEXT  | []
            jmp dword [eax]           | JUMP    | []
            jne 0x1010                | BRANCH  | [4112]
            call 0x2000               | CALL    | [8192]
            ret                       | RETURN  | []
            db 0xfe                   | INVALID | []
            """)
    void disassemblyReadsAsItsNasmSource(String source, Instruction.Flow flow, String references) {
        Instruction instruction = machine(source).disassemble(Bench.CODE).orElseThrow();
        assertThat(instruction.text()).isEqualTo(source);
        assertThat(instruction.flow()).isEqualTo(flow);
        assertThat(instruction.references()).hasToString(references);
    }

    @Test
    void thereIsNoInstructionWhereNothingIsMapped() {
        assertThat(new Bench(Mode.FLAT32).machine.disassemble(0)).isEmpty();
    }

    @Test
    void cpuidNamesTheProcessor() {
        Bench bench = Bench.of(Mode.FLAT32, folder, "cpuid; push ecx; push edx; push ebx")
                .runToEnd();
        assertThat(bench.cpu.memory.peekBytes(bench.get("esp"), 12))
                .asString(US_ASCII)
                .isEqualTo("Forthscope  ");
    }
}
