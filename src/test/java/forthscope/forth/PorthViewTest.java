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
}
