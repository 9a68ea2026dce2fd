package forthscope.forth;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.debug.explain.Footprint;
import forthscope.target.Launch;
import forthscope.testing.Session;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A language without words is stepped by token, simulated or compiled. */
class PorthViewTest {
    private static Session start(boolean compiled) {
        return Session.of(Launch.of("t.porth")
                .withText("t.porth", "3 4 +\nmem 65 .\ndump\n")
                .withOptions(Launch.Options.DEFAULT.withCompiled(compiled)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void tokensAndLinesStepBothWays(boolean compiled) {
        Session session = start(compiled);
        assertThat(session.position()).isEqualTo("1:1 3");
        session.run("token 2");
        assertThat(session.data()).containsExactly(3L, 4L);
        session.run("step");
        assertThat(Footprint.ofLastMove(session.debugger).sentence()).isEqualTo("+ took 3 and 4, left 7");
        session.run("line");
        assertThat(session.position()).isEqualTo("3:1 dump");
        assertThat(session.run("who-wrote mem").get("source").get("token").asText())
                .isEqualTo(".");
        session.run("reverse-line", "reverse-token");
        assertThat(session.position()).isEqualTo("1:5 +");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBreakpointOnALineStopsBeforeItsFirstToken(boolean compiled) {
        Session session = start(compiled);
        assertThat(session.run("break t.porth:3 if tos == 7", "continue")
                        .get("word")
                        .asText())
                .isEqualTo("dump");
        assertThat(session.run("state").get("here").isNull()).isTrue();
        session.run("continue");
        assertThat(session.output()).isEqualTo("7\n");
    }

    private static Session withMacros(boolean compiled) {
        return Session.of(Launch.of("t.porth")
                .withText("t.porth", """
    macro twice
      dup + end
    macro four twice twice end
    3 four
    0 if four end twice dump
    """)
                .withOptions(Launch.Options.DEFAULT.withCompiled(compiled)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBreakpointInAMacroStopsInEveryUseAndShowsTheWayThere(boolean compiled) {
        Session session = withMacros(compiled);
        session.run("break t.porth:2", "continue", "continue");
        assertThat(session.data()).containsExactly(6L);
        assertThat(Session.field(session.run("backtrace").get("frames"), "label"))
                .containsExactly("twice, line 2", "four, line 3", "(program), line 4");
        session.run("continue");
        assertThat(session.backtrace()).containsExactly("twice", "(program)");
        session.run("delete", "break word four", "reverse-continue");
        assertThat(session.position()).isEqualTo("4:3 four");
        session.run("delete", "break run t.porth:2:7", "continue", "continue");
        assertThat(session.data()).containsExactly(6L, 6L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMacroIsSteppedIntoOverAndOutOfBothWays(boolean compiled) {
        Session session = withMacros(compiled);
        session.run("step", "next");
        assertThat(session.position()).isEqualTo("5:1 0");
        session.run("reverse-next", "step 3");
        assertThat(session.position()).isEqualTo("2:7 +");
        session.run("finish");
        assertThat(session.position()).isEqualTo("3:18 twice");
        session.run("reverse-finish");
        assertThat(session.position()).isEqualTo("4:3 four");
        session.run("next 3", "reverse-next");
        assertThat(session.position()).isEqualTo("5:3 if");
    }
}
