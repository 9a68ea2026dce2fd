package forthscope.debug;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.debug.time.Supervisor;
import forthscope.target.Launch;
import forthscope.testing.Session;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BreakpointTest {
    private static final String PROGRAM = """
            variable v
            : bump 1 v +! ;
            : t 3 0 do bump v @ . loop ;
            t 42 emit""";

    /** The ticks at which a command stops for a breakpoint, until it stops for something else. */
    private static List<Long> hits(Session session, String command, long floor) {
        List<Long> ticks = new ArrayList<>();
        while (session.run(command).get("stop").asText().endsWith("point") && session.tick() > floor) {
            ticks.add(session.tick());
        }
        return ticks;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            break word bump                | 3
            break word . if tos == 2       | 1
            break word emit if tos == '*'  | 1
            break define                   | 3
            break define bump              | 1
            break output 2                 | 1
            break output "2 3"             | 1
            break syscall 4                | 7
            break int 0x80 if eax == 4     | 7
            watch [xt(v) + 8] if [[xt(v) + 8]] > 1 | 2
            rwatch [xt(v) + 8] 1           | 6
            break xt(bump)                 | 3
            break xt(bump) + 12            | 3
            break [xt(!)] if here > xt(bump) && tos == [xt(v) + 8] | 3
            """)
    void eachKindStopsAtTheSameTicksInBothDirections(String command, int count) {
        Session session = Session.atPrompt("planck", PROGRAM);
        session.run("continue", command, "goto " + session.prompt());
        List<Long> forward = hits(session, "continue", 0);
        assertThat(forward).hasSize(count);
        List<Long> backward = new ArrayList<>();
        while (backward.size() < count) {
            backward.add(0, session.run("reverse-continue").get("tick").asLong());
        }
        assertThat(backward).isEqualTo(forward);
        assertThat(session.run("breakpoints")
                        .get("breakpoints")
                        .get(0)
                        .get("hits")
                        .asInt())
                .isEqualTo(count);
    }

    @Test
    void aBreakpointOnACellFollowsAnEditOfTheCellInAReplay() {
        Session session =
                Session.atPrompt("planck", ": a ; : b ; : c ; : t a a ; c t t").runTo("c");
        session.run("stepi", "set [xt(t) + 4] = xt(b)");
        long edited = session.tick();
        session.run("continue", "goto " + (edited - 1), "break xt(t) + 4");
        assertThat(session.run("continue").get("stop").asText()).isEqualTo("breakpoint");
        assertThat(session.word()).isEqualTo("b");
    }

    @Test
    void aWordMayBeDefinedAfterItsBreakpointAndIsEnteredWithItsArguments() {
        Session session = Session.of(Launch.of("planck", "samples/planck/fib.fs"));
        assertThat(session.text("break word fib")).contains("not defined yet");
        assertThat(session.run("continue").get("stop").asText()).isEqualTo("breakpoint");
        assertThat(session.data()).containsExactly(20L);
        assertThat(session.word()).isEqualTo("fib");
        session.run("delete", "finish");
        assertThat(session.data()).containsExactly(6765L);
    }

    @ParameterizedTest
    @CsvSource({"drop, drop", "1 +, +"})
    void anUnderflowStopsInTheWordThatCommitsIt(String body, String culprit) {
        Session session = Session.atPrompt("planck", ": t 1 drop " + body + " ; t");
        assertThat(session.run("break underflow", "continue").get("stop").asText())
                .isEqualTo("breakpoint");
        assertThat(session.backtrace()).containsSubsequence(culprit, "t");
        long tick = session.tick();
        assertThat(session.run("stepi 50", "reverse-continue").get("tick").asLong())
                .isLessThanOrEqualTo(tick + 50)
                .isGreaterThanOrEqualTo(tick);
    }

    @Test
    void aSoundProgramNeverUnderflows() {
        Session session = Session.atPrompt("planck", PROGRAM);
        assertThat(session.run("break underflow", "continue").get("stop").asText())
                .isEqualTo("input");
    }

    @Test
    void aWordCalledIfIsNoCondition() {
        Session session = Session.atPrompt("planck", ": t if then ;");
        assertThat(session.run("break word if").get("command").asText()).isEqualTo("break word if");
        assertThat(session.run("break word if if depth > 99").get("command").asText())
                .isEqualTo("break word if if depth > 99");
        assertThat(session.run("continue").get("breakpoints")).hasSize(1);
    }

    @Test
    void aDisabledBreakpointIsPassedAndGotoPassesThemAll() {
        Session session = Session.atPrompt("planck", PROGRAM);
        int number = session.run("break word bump").get("number").asInt();
        long end = session.run("disable " + number, "continue").get("tick").asLong();
        assertThat(session.run("enable", "goto " + session.prompt(), "goto " + end)
                        .get("stop")
                        .asText())
                .isEqualTo("step");
        assertThat(session.output()).isEqualTo("1 2 3 *");
    }

    @Test
    void aBreakpointCanBeSetWhileTheMachineRuns() {
        Session session = Session.atPrompt("planck", ": spin begin 1 drop again ; spin");
        session.debugger.setSupervisor(new Supervisor() {
            @Override
            public boolean keepRunning() {
                if (session.tick() > session.prompt() + 2_000_000
                        && session.debugger.breakpoints().all().isEmpty()) {
                    session.run("break word drop");
                }
                return true;
            }
        });
        assertThat(session.run("continue").get("word").asText()).isEqualTo("drop");
    }

    @Test
    void mistakesNameTheirCause() {
        Session session = Session.bare("planck", "C\nC\n");
        assertThat(session.error("break test.fs:9")).isEqualTo("test.fs has no line 9");
        assertThat(session.error("break word k if tso == 1")).isEqualTo("unknown name tso");
        assertThat(session.error("break k")).isEqualTo("unknown name k; for the Forth word, write xt(k)");
        assertThat(session.error("delete 4")).isEqualTo("there is no breakpoint 4");
        assertThat(session.error("watch")).startsWith("usage: watch ADDRESS");
        assertThat(session.error("contineu")).endsWith("did you mean continue?");
        assertThat(session.run("breakpoints").get("breakpoints")).isEmpty();
    }
}
