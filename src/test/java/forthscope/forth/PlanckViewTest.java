package forthscope.forth;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import forthscope.forth.view.ForthView;
import forthscope.target.Launch;
import forthscope.testing.Session;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Reading an indirect-threaded Forth, from its first word to its prompt. */
class PlanckViewTest {
    private static JsonNode entry(Session session, Predicate<JsonNode> wanted) {
        return Session.list(session.run("words").get("words"), word -> word).stream()
                .filter(wanted)
                .findFirst()
                .orElseThrow();
    }

    private static JsonNode entry(Session session, String name) {
        return entry(session, word -> word.get("name").asText().equals(name));
    }

    @Test
    void theKernelsWordsAreKnownBeforeItRuns() {
        Session session = Session.bare("planck", "");
        assertThat(String.join("", Session.field(session.run("words").get("words"), "name"))
                        .chars()
                        .sorted()
                        .toArray())
                .isEqualTo(
                        "QChlktjJfx@!?$dDrRieLS+-*/&|^<u=()%vV".chars().sorted().toArray());
        assertThat(session.print("latest"))
                .isEqualTo(entry(session, "V").get("address").asLong());
        assertThat(session.data()).isEmpty();
    }

    @Test
    void theKernelsLoopStepsThroughKeyFindAndExecute() {
        Session session = Session.bare("planck", "CC+");
        List<String> words = Stream.generate(
                        () -> session.run("step").get("word").asText())
                .limit(6)
                .toList();
        assertThat(words).containsExactly("k", "f", "x", "C", "j", "k");
        assertThat(session.data()).containsExactly(4L);
    }

    @Test
    void theFirstWordIsColouredInMemoryBeforeItIsLinked() {
        Session session = Session.of(Launch.of("planck"));
        long start = session.print("here");
        session.run("watch 0x8048054 if here == " + (start + 12), "continue");
        ForthView view = session.debugger.requireForth().view();
        assertThat(view.dictionary().named("\\")).isEmpty();
        assertThat(Stream.of(0, 4, 5, 8)
                        .map(offset ->
                                view.fieldAt(start + offset).orElseThrow().description()))
                .containsExactly("link of \\", "length of \\", "name of \\", "code field of \\");

        session.run("delete", "break define", "continue");
        assertThat(entry(session, "\\").get("address").asLong()).isEqualTo(start);
        assertThat(session.see("\\")).containsExactly("k", "L 10", "=", "J -> +0", "e");
    }

    @Test
    void aThreadShowsItsLiteralsStringsAndBranches() {
        Session session = Session.atPrompt("planck", ": t  begin dup 0< while s\" a\\nb\" type -300 repeat ;");
        session.run("continue");
        assertThat(session.see("t"))
                .containsExactly("dup", "0<", "J -> +12", "S \"a\\nb\"", "type", "L -300", "j -> +0", "e");
    }

    @Test
    void unlinkedHiddenAndNamelessWordsStayInTheDictionary() {
        Session session =
                Session.atPrompt("planck", "private{ : secret 1 ; }private :noname 7 ; drop : open immediate");
        session.run("continue");
        assertThat(entry(session, "secret").get("linked").asBoolean()).isFalse();
        assertThat(entry(session, "open").get("hidden").asBoolean()).isTrue();
        assertThat(entry(session, "if").get("immediate").asBoolean()).isTrue();
        long nameless = entry(session, "").get("address").asLong();
        assertThat(session.see("(nameless %04x)".formatted(nameless & 0xffff))).containsExactly("L 7", "e");
        assertThat(session.run("state").get("compiling").asBoolean()).isTrue();
    }

    @Test
    void aWordWithNoHeaderIsFoundByItsCodeField() {
        Session session = Session.atPrompt("planck", ": before ; here insn:docol , ' dup , ' exit , 5 swap execute");
        session.run("continue");
        assertThat(session.data()).startsWith(5L, 5L);
        long address = entry(session, "").get("address").asLong();
        assertThat(session.see("(nameless %04x)".formatted(address & 0xffff))).containsExactly("dup", "exit");
    }

    @Test
    void aForgottenWordGoesOnceItIsOverwritten() {
        Session session =
                Session.atPrompt("planck", "marker m : old 1 ; m : new 1 2 3 4 5 6 7 8 9 1 2 3 4 5 6 7 8 9 ;");
        session.run("continue");
        assertThat(Session.field(session.run("words").get("words"), "name"))
                .contains("new")
                .doesNotContain("old");
    }

    @Test
    void numbersSayWhatTheyAre() {
        Session session =
                Session.atPrompt("planck", ": t dup drop ; ' t here 65 s\" text\" latest ' t 2 cells + 1000000");
        session.run("continue");
        ForthView view = session.debugger.requireForth().view();
        assertThat(view.dataStack().top(100).subList(0, 7).stream().map(view::describe))
                .containsExactly("xt of t", "HERE", "'A'", "\"text\"", "entry of t", "t +1", "");
    }

    @Test
    void aDictionaryThatLinksInACircleCanStillBeListed() {
        Session session = Session.atPrompt("planck", ": a ; : b ;");
        session.run("continue", "set [[latest]] = latest");
        assertThat(entry(session, "a").get("linked").asBoolean()).isTrue();
        assertThat(entry(session, "dup").get("linked").asBoolean()).isFalse();
    }

    @Test
    void aStackPointerGoneWildIsToldAndNotListed() {
        Session session = Session.atPrompt("planck", "");
        session.run("set esp = 0x10");
        assertThat(session.data()).isEmpty();
        assertThat(session.text("state")).contains("the pointer, 0x10, is far from the stack");
    }

    @Test
    void theStagesAreNamedInOrder() {
        List<String> stages =
                Session.field(Session.atPrompt("planck", "").run("stages").get("stages"), "name");
        assertThat(stages)
                .hasSize(12)
                .startsWith("Stage 1: Comments and blanks")
                .endsWith("Stage 12: The prompt");
    }
}
