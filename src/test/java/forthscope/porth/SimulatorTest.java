package forthscope.porth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forthscope.machine.Area;
import forthscope.machine.Checkpoint;
import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.Service;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import forthscope.testing.Session;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The simulator against the contract of {@link Machine}. */
class SimulatorTest {
    private static Machine start(String text) {
        return Runs.start(text, false);
    }

    private static String next(Machine machine) {
        return machine.disassemble(machine.pc()).orElseThrow().text();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 swap                | swap     | stack underflow: 'swap' takes 2 cells, and the stack has only 1
            mem 640000 + 1 .      | .        | address outside mem: '.' writes mem + 640000
            mem 1 - ,             | ,        | address outside mem: ',' reads mem - 1
            0 ,                   | ,        | address outside mem: ',' reads address 0
            3 0 1 1 syscall3      | syscall3 | address outside mem: write(1, 0x0, 3)
            1 1 while 1 do 2dup end | 1      | stack overflow
            """)
    void aFaultStopsAtItsOperationAndChangesNothing(String text, String operation, String detail) {
        Machine machine = start(text);
        Stop stop = machine.run(Long.MAX_VALUE);
        assertThat(((Stop.Fault) stop).detail()).startsWith(detail);
        assertThat(next(machine)).isEqualTo(operation);
        long tick = machine.tick();
        String digest = machine.digest();
        assertThat(machine.run(1)).isEqualTo(stop);
        assertThat(List.of(machine.tick(), machine.digest())).containsExactly(tick, digest);
    }

    @Test
    void wildRegistersFaultAndDoNotThrow() {
        for (long value : new long[] {0, -1, Long.MIN_VALUE, Long.MAX_VALUE, AddressMap.STACK_END + 1}) {
            for (String name : List.of("pc", "sp")) {
                Machine machine = start("drop 1 syscall1");
                machine.setRegister(machine.architecture().register(name).orElseThrow(), value);
                assertThat(machine.pendingService()).isEmpty();
                assertThat(machine.run(1)).isInstanceOf(Stop.Fault.class);
            }
        }
    }

    @Test
    void aBreakpointStopsEachArrivalButNotTheStart() {
        Machine machine = start("while 1 do end");
        machine.setTraps(Traps.at(List.of(machine.pc(), 5L)));
        assertThat(List.of(machine.run(100), machine.run(100))).containsOnly(Stop.Paused.TRAP);
        assertThat(machine.tick()).isEqualTo(8);
    }

    @Test
    void aWatchStopsAfterTheOperationThatTouchedIt() {
        Machine machine = start("mem 1 . mem 1 + 2 . 3");
        machine.setTraps(Traps.watching(List.of(Watch.writes(AddressMap.MEM + 1, 1))));
        assertThat(machine.run(100)).isEqualTo(Stop.Paused.TRAP);
        assertThat(machine.events()).containsExactly(new Event.Access(Watch.Kind.WRITE, AddressMap.MEM + 1, 1));
        assertThat(next(machine)).isEqualTo("3");
    }

    @Test
    void aReadIsAnnouncedAndWaitsForInput() {
        Machine machine = start("5 mem 0 0 syscall3 mem , dump 7");
        machine.setTraps(Traps.SERVICES.and(Traps.READS).and(Traps.OUTPUT));
        assertThat(machine.run(100)).isEqualTo(Stop.Paused.TRAP);
        assertThat(machine.pendingService()).contains(new Service(-1, 0, "read(0, 0x1000000, 5)"));
        assertThat(machine.run(100)).isEqualTo(Stop.Paused.INPUT);
        assertThat(machine.tick()).isEqualTo(4);
        machine.journal().input().type(4, "A".getBytes(UTF_8));
        machine.run(100);
        assertThat(machine.events()).singleElement().isInstanceOf(Event.Read.class);
        machine.run(100);
        assertThat(machine.events()).containsExactly(new Event.Output(3));
        assertThat(Runs.printed(machine)).isEqualTo("65\n");
    }

    @Test
    void aReplayReachesTheSameStatesAndPrintsNothingTwice() {
        for (int seed = 0; seed < 20; seed++) {
            Machine machine = start(RandomProgram.of(seed));
            machine.run(5);
            Checkpoint early = machine.checkpoint();
            Stop end = machine.run(Long.MAX_VALUE);
            List<Object> first = List.of(machine.tick(), machine.digest(), Runs.printed(machine));
            machine.restore(early);
            while (machine.run(3) == Stop.Paused.BUDGET) {
                machine.checkpoint();
            }
            assertThat(machine.run(1)).isEqualTo(end);
            assertThat(List.of(machine.tick(), machine.digest(), Runs.printed(machine)))
                    .isEqualTo(first);
            assertThatThrownBy(() -> start("").restore(early)).isInstanceOf(IllegalArgumentException.class);
        }
    }

    @Test
    void theDebuggerFindsWhoWroteACellOrAByte() {
        Session session = Session.of(Runs.launch("mem 9 .\n3 4 +\n5 drop", false));
        session.run("continue");
        assertThat(session.print("[sp]")).isEqualTo(7);
        assertThat(session.run("who-wrote sp").get("tick").asLong()).isEqualTo(6);
        assertThat(session.run("who-wrote mem").get("tick").asLong()).isEqualTo(3);
        assertThat(session.debugger.machine().areas())
                .contains(new Area("mem", AddressMap.MEM, AddressMap.MEM + 640_000));
    }
}
