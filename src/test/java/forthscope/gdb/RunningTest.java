package forthscope.gdb;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.debug.Debugger;
import forthscope.debug.Halt;
import forthscope.debug.Move;
import forthscope.debug.command.Commands;
import forthscope.target.Launch;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stops, interrupts and input, packet by packet. */
class RunningTest {
    private static final String SPIN = "again: inc eax; jmp again";

    /** Copies its input to its output a byte at a time, and exits with 3. */
    private static final String ECHO = """
            again: mov eax, 3; xor ebx, ebx; mov ecx, 0x408000; mov edx, 1; int 0x80; test eax, eax; jz done
            mov eax, 4; mov ebx, 1; int 0x80; jmp again
            done: mov eax, 1; mov ebx, 3; int 0x80""";

    @TempDir
    Path folder;

    private Client client(String source, String... options) throws IOException {
        return new Client(Served.program(folder, source, options));
    }

    @Test
    void anInterruptEndsAnEndlessRun() throws IOException, InterruptedException {
        try (Client client = client("push '!'; mov eax, 4; mov ebx, 1; mov ecx, esp; mov edx, 1; int 0x80; " + SPIN)) {
            client.send("c");
            assertThat(client.interruptAfter("!")).isEqualTo("T02");
            assertThat(client.ask("?")).isEqualTo("T02");
            assertThat(client.ask("s")).isEqualTo("T05");
        }
    }

    @Test
    void anInterruptWhileStoppedEndsTheNextMoveOnly() throws IOException {
        try (Client client = client(SPIN)) {
            client.write("\3");
            assertThat(client.ask("vCont;s:1;c")).isEqualTo("T02");
            assertThat(client.ask("vCont;s:1;c")).isEqualTo("T05");
            assertThat(client.tick()).isOne();
        }
    }

    @Test
    void anInterruptedSearchOfThePastLeavesTheMachineWhereItWas() {
        Debugger debugger = new Debugger(forthscope.testing.Session.debuggee(Launch.of("planck")));
        debugger.goTo(20_000_000);
        new Commands(debugger).run("break word Q");
        List<Long> askedAt = new ArrayList<>();
        BooleanSupplier inThePast = () ->
                askedAt.add(debugger.machine().tick()) && debugger.machine().tick() < 19_000_000;
        Optional<Halt> halt = new Attendant(debugger, new StandardInput(debugger, taken -> Optional.empty()))
                .attend(inThePast, Duration.ZERO, () -> debugger.move(Move.CONTINUE, Move.Direction.BACKWARD, 1));
        assertThat(halt).isEmpty();
        assertThat(askedAt).last().matches(tick -> tick > 0 && tick < 19_000_000);
        assertThat(debugger.machine().tick()).isEqualTo(20_000_000);
    }

    @Test
    void aClientThatHangsUpDuringARunEndsTheServer() throws IOException {
        try (Client client = client(SPIN)) {
            client.send("c");
        }
    }

    @Test
    void anAbandonedMonitorCommandEndsWithoutAReply() throws IOException {
        try (Client client = client(SPIN)) {
            client.send("qRcmd," + Client.hex("continue"));
            assertThat(client.ask("m400000,1")).isEqualTo("40");
        }
    }

    @Test
    void aGuestThatWaitsForInputCanBeInterruptedAndLosesNone() throws IOException, InterruptedException {
        try (Client client = client(ECHO)) {
            client.server.type("too ");
            client.send("c");
            assertThat(client.interruptAfter("too ")).isEqualTo("T02");
            client.server.type("late");
            client.server.endInput();
            assertThat(client.ask("c")).isEqualTo("W03");
            assertThat(client.server.output()).isEqualTo("too late");
        }
    }

    @Test
    void aNewFutureIsGivenTheSameInputAgain() throws IOException {
        try (Client client = client(ECHO)) {
            client.server.type("ab");
            client.server.endInput();
            assertThat(client.monitor("continue")).contains("exited with status 3");
            assertThat(client.ask("bc")).isEqualTo("T05replaylog:begin;");
            client.monitor("type \"x\"");
            assertThat(client.ask("c")).isEqualTo("W03");
            assertThat(client.server.output()).isEqualTo("ab" + "xab");
        }
    }

    @Test
    void aMonitorCommandDoesNotWaitForEverForInput() throws IOException {
        try (Client client = client(ECHO)) {
            assertThat(client.monitor("continue")).contains("waiting for input");
        }
    }

    @Test
    void theStartOfHistoryIsReportedOnlyWhenAStepWouldPassIt() throws IOException {
        try (Client client = client(SPIN)) {
            client.ask("s");
            assertThat(client.ask("bs")).isEqualTo("T05");
            assertThat(client.ask("bs")).isEqualTo("T05replaylog:begin;");
        }
    }

    @Test
    void breakpointsAreNamedOnlyToAClientThatAsks() throws IOException {
        try (Client client = client(SPIN)) {
            client.ask("Z0,400001,1");
            assertThat(client.ask("c")).isEqualTo("T05");
            client.ask("qSupported:swbreak+;hwbreak+");
            client.ask("z0,400001,1");
            client.ask("Z1,400000,1");
            assertThat(client.ask("c")).isEqualTo("T05hwbreak:;");
        }
    }

    @Test
    void aJumpOntoABreakpointHitsIt() throws IOException {
        try (Client client = client(SPIN)) {
            client.ask("s");
            client.ask("Z0,400000,1");
            assertThat(client.ask("c400000")).isEqualTo("T05");
            assertThat(client.tick()).isOne();
        }
    }

    @Test
    void aPointInsertedTwiceIsRemovedOnce() throws IOException {
        try (Client client = client(SPIN)) {
            client.ask("Z4,408000,4");
            client.ask("Z4,408000,4");
            assertThat(client.monitor("breakpoints")).hasLineCount(2);
            client.ask("z4,408000,4");
            assertThat(client.monitor("breakpoints")).contains("no breakpoints");
        }
    }

    @Test
    void onTheWayBackABreakpointComesBeforeTheWriteThatPrecedesIt() throws IOException {
        try (Client client = client("nop; inc dword [0x408000]; nop; nop")) {
            client.monitor("goto 4");
            client.ask("Z2,408000,4");
            client.ask("Z0,400007,1");
            assertThat(client.ask("bc")).isEqualTo("T05");
            assertThat(client.pc()).isEqualTo(0x400007);
            assertThat(client.ask("bc")).isEqualTo("T05watch:408000;");
            assertThat(client.pc()).isEqualTo(0x400001);
        }
    }

    @ParameterizedTest
    @CsvSource({"ud2, T04", "int3, T05", "div ecx, T08", "push dword [0], T0b"})
    void eachFaultIsItsSignalAndKeepsTheSession(String instruction, String reply) throws IOException {
        try (Client client = client(instruction)) {
            assertThat(client.ask("c")).isEqualTo(reply);
            assertThat(client.console()).contains("at 0x00400000");
            assertThat(client.ask("C" + reply.substring(1))).isEqualTo(reply);
        }
    }

    @Test
    void theTickLimitIsSigxcpu() throws IOException {
        try (Client client = client(SPIN, "--max-ticks", "50")) {
            assertThat(client.ask("c")).isEqualTo("T18");
            assertThat(client.console()).contains("limit of 50 ticks");
        }
    }
}
