package forthscope.debug;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import forthscope.target.Launch;
import forthscope.testing.Session;
import org.junit.jupiter.api.Test;

class OriginsTest {
    @Test
    void aCellIsTracedToTheTickThatWroteIt() {
        Session session = Session.atPrompt("planck", "variable v  : put 77 v ! ;  put  1 drop");
        session.run("continue");
        long now = session.tick();
        long cell = session.print("[xt(v) + 8]");
        JsonNode origin = session.run("who-wrote " + cell);
        assertThat(session.tick()).isEqualTo(now);
        assertThat(origin.get("word").asText()).isEqualTo("put");
        assertThat(origin.get("source").get("column").asInt()).isEqualTo(29);
        session.run("goto " + origin.get("tick"));
        assertThat(session.print("[" + cell + "]")).isEqualTo(77);
        session.run("reverse-stepi");
        assertThat(session.print("[" + cell + "]")).isZero();
    }

    @Test
    void aByteOfTheImageWasWrittenByNobody() {
        Session session = Session.bare("planck", "CC");
        assertThat(session.run("token 2", "who-wrote 0x8048000").get("by").asText())
                .isEqualTo("image");
        assertThat(session.error("who-wrote 0")).isEqualTo("0x0 is not mapped");
    }

    @Test
    void aStackCellIsTracedToTheWordThatPushedIt() {
        Session session = Session.atPrompt("planck", ": one 11 ; : two 22 ; : stop ; : t one two stop ; t")
                .runTo("stop");
        assertThat(session.run("who-pushed").get("word").asText()).isEqualTo("two");
        assertThat(session.run("who-pushed 1").get("word").asText()).isEqualTo("one");
        assertThat(session.error("who-pushed 2")).isEqualTo("the stack has only cells 0 to 1");
    }

    @Test
    void aCharacterIsTracedToTheMomentItWasPrinted() {
        Session session = Session.atPrompt("planck", ".\" ab\" .\" cd\"");
        session.run("goto " + session.run("continue", "who-printed \"c\"").get("tick"));
        assertThat(session.output()).isEqualTo("abc");
        assertThat(session.error("who-printed 3")).isEqualTo("the console holds bytes 0 to 2");
    }

    @Test
    void aWordKnowsItsDefinitionItsUsersAndItsNamesakes() {
        Session session = Session.atPrompt("planck", ": qq 1 ;  : qq qq dup ;  : caller qq ;  : quoter ['] qq ;");
        JsonNode word = session.run("continue", "who-defined qq");
        assertThat(word.get("source").get("column").asInt()).isEqualTo(13);
        assertThat(Session.field(word.get("uses"), "name")).containsExactly("qq", "dup", "e");
        assertThat(Session.field(word.get("usedBy"), "name")).containsExactly("caller", "quoter");
        assertThat(word.get("older").get(0).get("xt"))
                .isEqualTo(word.get("uses").get(0).get("xt"));
    }

    @Test
    void outputThatWasLetGoIsSaidToBe() {
        String program = "0 while dup 70 < do 65536 mem 1 1 syscall3 1 + end drop";
        Session session = Session.of(Launch.of("test.porth").withText("test.porth", program));
        String letGo = "the first 2097152 bytes of the output have been let go";
        session.run("continue");
        assertThat(session.error("who-printed 0")).isEqualTo(letGo);
        assertThat(session.error("who-printed \"x\"")).endsWith(letGo);
        session.run("goto 20");
        assertThat(session.error("who-printed 3000000")).isEqualTo(letGo);
    }

    @Test
    void aWriteOfTheSameValueIsFoundAcrossCheckpointsThatShareItsPage() {
        String idle = " 0 while dup 900000 < do 1 + end drop ";
        Session session = Session.of(
                Launch.of("test.porth").withText("test.porth", "mem 5 ." + idle + "\nmem 5 .\n" + idle + idle));
        session.run("continue");
        assertThat(session.run("who-wrote mem").get("source").get("line").asInt())
                .isEqualTo(2);
        assertThat(session.run("who-wrote mem + 1").get("by").asText()).isEqualTo("image");
    }
}
