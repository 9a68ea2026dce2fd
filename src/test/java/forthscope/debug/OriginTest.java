package forthscope.debug;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import forthscope.testing.Session;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code origin} on the Forths. Each is booted once, and given one program after another. */
class OriginTest {
    private static final Map<String, Session> BOOTED = new HashMap<>();

    /** A system that has been given a line, and has come to a {@code stop} in it. */
    private static Session stopped(String system, String line) {
        Session session = BOOTED.computeIfAbsent(
                system, name -> Session.atPrompt(name, ": stop ; variable v create buf 8 allot"));
        session.run("continue");
        session.debugger.paste(line + "\n");
        return session.runTo("stop");
    }

    private static List<String> steps(Session session, String command) {
        return Session.list(
                session.run(command).get("steps"),
                step -> step.get("how").asText() + " " + step.get("word").asText());
    }

    private static JsonNode last(Session session, String command) {
        JsonNode steps = session.run(command).get("steps");
        return steps.get(steps.size() - 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"planck", "planck-vm", "sector", "sforth"})
    void aValueIsFollowedThroughTheStacksAndAVariableToWhatComputedIt(String system) {
        Session session = stopped(system, ": make 6 7 * ; : t make v ! 1 v @ swap drop >r r> dup stop 2drop ; t");
        long now = session.tick();
        assertThat(steps(session, "origin"))
                .containsExactly(
                        "copied dup", "copied r>", "copied >r", "copied swap", "fetched @", "stored !", "computed *");
        assertThat(steps(session, "origin at v")).containsExactly("stored !", "computed *");
        assertThat(steps(session, "origin 1 input 2")).containsExactly("literal 7");
        JsonNode product = last(session, "origin");
        assertThat(Session.field(product.get("inputs"), "value")).containsExactly("6", "7");
        assertThat(product.get("definition").asText()).isEqualTo("make");
        assertThat(product.get("source").get("column").asInt()).isEqualTo(12);
        assertThat(session.tick()).isEqualTo(now);

        session.run("goto " + session.run("origin at v").get("steps").get(0).get("tick"));
        assertThat(session.print("[v]")).isEqualTo(42);
        session.run("reverse-stepi");
        assertThat(session.print("[v]")).isNotEqualTo(42);
    }

    @ParameterizedTest
    @ValueSource(strings = {"planck", "planck-vm", "sector", "sforth"})
    void aResultThatEqualsItsArgumentIsStillComputed(String system) {
        Session session = stopped(system, ": a 7 ; : b 1 * ; : t 9 255 and a b stop 2drop ; t");
        assertThat(steps(session, "origin")).containsExactly("computed *");
        assertThat(steps(session, "origin 1")).containsExactly("computed and");
        assertThat(Session.list(session.run("who-pushed").get("backtrace"), JsonNode::asText))
                .anyMatch(frame -> frame.startsWith("*"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"planck", "planck-vm", "sector", "sforth"})
    void bytesAndConstantsAndInterpretedTokensAreFollowed(String system) {
        Session session = stopped(system, "3 4 + constant k  k buf c! 66 buf 1+ c!  buf c@ 11 swap stop 2drop");
        assertThat(steps(session, "origin"))
                .containsExactly(
                        "copied swap", "fetched c@", "stored c!", "fetched k", "stored constant", "computed +");
        assertThat(steps(session, "origin 1")).containsExactly("copied swap", "literal 11");
        assertThat(steps(session, "origin at buf + 1")).containsExactly("stored c!", "literal 66");
    }

    @ParameterizedTest
    @ValueSource(strings = {"planck", "planck-vm", "sector", "sforth"})
    void aKeyIsFollowedToWhereItWasTyped(String system) {
        Session session = stopped(system, ": t key dup stop 2drop ; t\nq");
        JsonNode key = last(session, "origin");
        assertThat(steps(session, "origin").get(0)).isEqualTo("copied dup");
        assertThat(key.get("how").asText()).isEqualTo("input");
        assertThat(key.get("input").get("file").asText()).isEqualTo("console");
        assertThat(key.get("input").get("token").asText()).isEqualTo("q");
    }

    @ParameterizedTest
    @ValueSource(strings = {"planck", "planck-vm", "sector", "sforth"})
    void aPrintedCharacterIsFollowedFromTheServiceThatPrintedIt(String system) {
        Session session = stopped(system, ": t 60 66 + v ! v @ emit stop ; t");
        assertThat(steps(session, "origin printed \"~\"")).endsWith("fetched @", "stored !", "computed +");
    }

    /** Every value is the same, so only the data tells them apart. The model knows each cell's steps by column. */
    @ParameterizedTest
    @ValueSource(strings = {"planck", "planck-vm", "sector", "sforth"})
    void randomShufflesOfEqualValuesHaveTheStepsOfAModel(String system) {
        Random random = new Random(system.length());
        Map<String, String> shuffles = new TreeMap<>(Map.of(
                "dup", "a-aa", "drop", "a-", "swap", "ab-ba", "over", "ab-aba", "rot", "abc-bca", "nip", "ab-b", "tuck",
                "ab-bab", "2dup", "ab-abab", "0", "-x", "+", "ab-x"));
        List<String> names = List.copyOf(shuffles.keySet());
        for (int round = 0; round < 4; round++) {
            StringBuilder line = new StringBuilder(": t ");
            List<List<Integer>> stack = new ArrayList<>();
            while (line.length() < 55) {
                String name = stack.size() < 3 ? "0" : names.get(random.nextInt(names.size()));
                apply(shuffles.get(name), line.length() + 1, stack);
                line.append(name).append(' ');
            }
            Session session = stopped(system, line + "stop ; t\n" + "drop ".repeat(stack.size()));
            for (int n = 0; n < stack.size(); n++) {
                assertThat(Session.list(
                                session.run("origin " + n).get("steps"),
                                step -> step.get("source").get("column").asInt()))
                        .as("cell %d after %s", n, line)
                        .isEqualTo(stack.get(stack.size() - 1 - n));
            }
        }
    }

    private static void apply(String effect, int column, List<List<Integer>> stack) {
        int takes = effect.indexOf('-');
        List<List<Integer>> top = stack.subList(stack.size() - takes, stack.size());
        List<List<Integer>> taken = List.copyOf(top);
        top.clear();
        for (int i = 0; takes + 1 + i < effect.length(); i++) {
            int from = effect.charAt(takes + 1 + i) - 'a';
            List<Integer> steps = new ArrayList<>(from < takes ? taken.get(from) : List.of());
            if (from != i) {
                steps.add(0, column);
            }
            stack.add(steps);
        }
    }

    @Test
    void aCachedTopIsNotMovedByTheInterpreterThatSpillsIt() {
        Session session = stopped("sforth", "5\n: one 1 ;\n: two 2 ;\nstop drop");
        assertThat(steps(session, "origin")).containsExactly("literal 5");
    }

    @Test
    void anEditEndsAChain() {
        Session session = stopped("sforth", ": t 1 2 stop swap stop 2drop ; t");
        session.run("set tos = 2");
        long edited = session.tick();
        session.runTo("stop");
        assertThat(steps(session, "origin 1")).containsExactly("copied swap", "edit null");
        assertThat(last(session, "origin 1").get("tick").asLong()).isEqualTo(edited);
    }

    @Test
    void aLongChainSaysThatItIsCutShortAndCanBeFollowedOn() {
        Session session = stopped("planck-vm", ": t 1 2 250 0 do swap loop stop 2drop ; t");
        assertThat(session.run("origin").get("steps")).hasSize(201);
        assertThat(last(session, "origin").get("text").asText()).startsWith("cut short after 200 steps");
        assertThat(steps(session, "origin input 1")).hasSize(51).endsWith("literal 2");
    }

    @Test
    void aQuestionThatHasNoAnswerSaysWhy() {
        Session session = stopped("planck-vm", "1 stop drop");
        assertThat(session.error("origin 1")).isEqualTo("the stack has only cells 0 to 0");
        assertThat(session.error("origin input 1")).isEqualTo("that value has no inputs");
        assertThat(session.error("origin at 0")).isEqualTo("0x0 is not mapped");
        assertThat(session.error("origin at v 9")).isEqualTo("9 is too many; the most is 8");
        assertThat(session.error("origin at")).startsWith("usage: origin");
    }
}
