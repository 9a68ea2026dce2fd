package forthscope.linux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.linux.abi.Errno;
import forthscope.linux.files.Confinement;
import forthscope.machine.Checkpoint;
import forthscope.machine.Edit;
import forthscope.machine.Event;
import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Signal;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Signals as the step API shows them: their ticks, their events and their replay. */
@ParameterizedClass
@ValueSource(ints = {32, 64})
class SignalTimingTest {
    /** Exits with the result of a read, plus 100 for each run of the handler. */
    private static final String READING =
            "; sys READ, 0, SPARE, 9; add eax, [scratch]; mov [scratch], eax; sys EXIT, [scratch]"
                    + "; count: add dword [scratch], 100; ret";

    private final InputTape tape = new InputTape(List.of(), true);

    @Parameter
    int bits;

    @TempDir
    Path folder;

    private Machine start(String source) {
        return SignalPrograms.assemble(folder, bits, source)
                .start(new Journal(tape), new Confinement(folder, false), "t");
    }

    private Machine waiting(String source) {
        Machine machine = start(source);
        assertThat(machine.run(1000)).isEqualTo(Stop.Paused.INPUT);
        return machine;
    }

    @Test
    void aHandledFaultTakesOneTickAndReportsTheWatchedAccess() {
        Machine machine = start("catch SIGSEGV; jmp $$ + 0x800; times 0x800 - ($ - $$) nop; mov eax, [0x1002]");
        machine.setTraps(Traps.at(List.of(machine.pc() + 0x800)));
        assertThat(machine.run(100)).isEqualTo(Stop.Paused.TRAP);
        long tick = machine.tick();
        machine.setTraps(Traps.watching(List.of(Watch.reads(0x1000, 8))));
        assertThat(machine.run(100)).isEqualTo(Stop.Paused.TRAP);
        assertThat(machine.tick()).isEqualTo(tick + 1);
        assertThat(machine.events()).containsExactly(new Event.Access(Watch.Kind.READ, 0x1002, 4));
        assertThat(machine.run(1000)).isEqualTo(new Stop.Exited(7));
    }

    @Test
    void aHandlerThatFaultsAtOnceStillLetsTimePass() {
        Machine machine = start("catch SIGSEGV, NODEFER, 0x1000; mov eax, [0]");
        assertThat(machine.run(40)).isEqualTo(Stop.Paused.BUDGET);
        assertThat(machine.pc()).isEqualTo(0x1000);
        String cause =
                "execution of 0x00001000, which is not mapped; its handler has no room on the stack, or no restorer";
        assertThat(machine.run(1000)).isEqualTo(new Stop.Fault(Signal.SIGSEGV, cause));
    }

    @Test
    void whatIsNotSupportedStopsInSpiteOfAHandler() {
        assertThat(start("catch SIGILL; pxor xmm0, xmm0").run(1000))
                .isEqualTo(new Stop.Fault(Signal.SIGILL, "pxor xmm0, xmm0 is not supported"));
    }

    @Test
    void anInterruptWithoutAHandlerEndsTheGuest() {
        Machine machine = waiting(READING);
        Checkpoint before = machine.checkpoint();
        new Edit.Interrupt().applyTo(machine);
        assertThat(machine.pendingService()).isEmpty();
        assertThat(machine.run(1)).isEqualTo(new Stop.Exited(130));
        machine.restore(before);
        assertThat(machine.run(1)).isEqualTo(Stop.Paused.INPUT);
    }

    @Test
    void anInterruptEntersItsHandlerBeforeTheNextInstruction() {
        Machine machine = start("catch SIGINT; jmp $");
        machine.run(100);
        long loop = machine.pc();
        machine.interrupt();
        machine.run(1);
        assertThat(machine.pc()).isNotEqualTo(loop);
        assertThat(machine.run(1000)).isEqualTo(new Stop.Exited(7));
    }

    @Test
    void anInterruptedReadFailsAlsoInAReplayThatHasLaterInput() {
        Machine machine = waiting("catch SIGINT, 0, count" + READING);
        machine.interrupt();
        Checkpoint interrupted = machine.checkpoint();
        Stop failed = new Stop.Exited(100 + (int) Errno.EINTR.result());
        assertThat(machine.run(1000)).isEqualTo(failed);
        String end = machine.tick() + machine.digest();

        tape.type(machine.tick(), "late".getBytes(UTF_8));
        machine.restore(interrupted);
        while (machine.exitStatus().isEmpty()) {
            machine.run(1);
            machine.restore(machine.checkpoint());
        }
        assertThat(machine.run(1)).isEqualTo(failed);
        assertThat(machine.tick() + machine.digest()).isEqualTo(end);
    }

    @Test
    void aReadIsRestartedIfTheHandlerAsks() {
        assertThat(interruptThenType(waiting("catch SIGINT, RESTART, count" + READING)))
                .isEqualTo(new Stop.Exited(103));
    }

    @Test
    void anIgnoredInterruptIsLost() {
        assertThat(interruptThenType(waiting("catch SIGINT, 0, 1" + READING))).isEqualTo(new Stop.Exited(3));
    }

    @Test
    void aBlockedInterruptWaitsUntilItIsUnblocked() {
        Machine machine = waiting("catch SIGINT, 0, count; mask 0, 2; sys READ, 0, SPARE, 1; mask 1, 2" + READING);
        assertThat(interruptThenType(machine)).isEqualTo(new Stop.Exited(102));
    }

    private Stop interruptThenType(Machine machine) {
        machine.interrupt();
        assertThat(machine.run(1000)).isEqualTo(Stop.Paused.INPUT);
        tape.type(machine.tick(), "abc".getBytes(UTF_8));
        return machine.run(1000);
    }
}
