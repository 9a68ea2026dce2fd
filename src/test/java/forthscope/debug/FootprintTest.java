package forthscope.debug;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.debug.explain.Footprint;
import forthscope.machine.Watch;
import forthscope.testing.Session;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FootprintTest {
    private static String tell(Session session, String command) {
        session.run(command);
        return Footprint.ofLastMove(session.debugger).sentence();
    }

    @Test
    void eachStepIsToldFromWhatHappened() {
        Session session =
                Session.atPrompt("planck", ": t 3 4 + dup if 42 emit then ; t").runTo("t");
        assertThat(tell(session, "step")).startsWith("t was entered");
        assertThat(Stream.generate(() -> tell(session, "next")).limit(7))
                .containsExactly(
                        "L pushed 3",
                        "L pushed 4",
                        "+ took 3 and 4, left 7",
                        "dup took 7, left 7 and 7",
                        "J took 7, did not jump",
                        "L pushed 42 ('*')",
                        "emit took 42 ('*'), printed \"*\"");
        assertThat(tell(session, "reverse-next")).isEqualTo("undone: emit took 42 ('*'), printed \"*\"");
        assertThat(tell(session, "continue")).isEmpty();
    }

    @Test
    void anEditInThePastLeavesNoMoveToTellOf() {
        Session session = Session.atPrompt("planck", ": t 3 4 + ; t").runTo("t");
        session.run("step", "next 3", "reverse-next", "set tos = 5");
        assertThat(Footprint.ofLastMove(session.debugger).sentence()).isEmpty();
    }

    @Test
    void aTokenIsToldByWhatItDidToTheProgramsStack() {
        Session session = Session.atPrompt("planck", "3 4 + .");
        session.run("token");
        assertThat(Stream.generate(() -> tell(session, "token")).limit(3))
                .containsExactly("3 pushed 3", "4 pushed 4", "+ took 3 and 4, left 7");
    }

    @Test
    void aVariableIsToldByItsName() {
        Session session = Session.atPrompt("planck-vm", "variable v  v @");
        session.run("token 3");
        assertThat(tell(session, "token")).isEqualTo("v pushed v");
    }

    @Test
    void theBytesThatAStepReadAndWroteAreKnown() {
        Session session = Session.atPrompt("planck", "variable v : t 9 v ! ; t").runTo("t");
        long cell = session.print("[xt(v) + 8]");
        session.run("step", "next 2", "step");
        Footprint footprint = Footprint.ofLastMove(session.debugger);
        assertThat(footprint.touched(Watch.Kind.WRITE, cell + 3)).isTrue();
        assertThat(footprint.touched(Watch.Kind.WRITE, cell + 4)).isFalse();
        assertThat(footprint.touched(Watch.Kind.READ, session.print("esp") - 4)).isTrue();
        assertThat(footprint.memoryBefore().peek(cell)).isZero();
    }
}
