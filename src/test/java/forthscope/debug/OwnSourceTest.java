package forthscope.debug;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import forthscope.debug.command.Commands;
import forthscope.debug.program.Complaint;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.source.SourceText;
import forthscope.target.Launch;
import forthscope.testing.Session;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The program that the user wrote, stepped in its own source. Every bundled Forth must give the same answers. */
class OwnSourceTest {
    private static final String FIB = """
            \\ Plain recursion.
            : fib ( n -- fib[n] )
              dup 2 < if exit then
              dup 1 - recurse
              swap 2 - recurse + ;
            4 fib . cr
            """;

    /** A test that runs on each bundled Forth that has a bootstrap. */
    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @ValueSource(strings = {"planck", "planck-vm", "sector", "sforth"})
    @interface OnEverySystem {}

    private static Session started(String system, String program) {
        Session session = Session.of(Launch.of(system, "p.fs").withText("p.fs", program));
        session.run("start");
        return session;
    }

    /** After each command, the running token, its line, and the program's stack. */
    private static String walk(Session session, String commands) {
        return Stream.of(commands.split(" "))
                .map(session::run)
                .map(OwnSourceTest::place)
                .collect(Collectors.joining(" "));
    }

    private static String place(JsonNode state) {
        return state.get("running").get("token").asText() + "@"
                + state.get("running").get("line") + state.get("program");
    }

    @OnEverySystem
    void aRecursionIsWalkedForwardAndBackByItsOwnTokens(String system) {
        Session session = started(system, FIB);
        assertThat(walk(session, "state into into into into into into into into into into into"))
                .isEqualTo(":@2[] 4@6[] fib@6[4] dup@3[4] 2@3[4,4] <@3[4,4,2] if@3[4,0] dup@4[4] 1@4[4,4] -@4[4,4,1]"
                        + " recurse@4[4,3] dup@3[4,3]");
        assertThat(walk(session, "out reverse-over over over reverse-into reverse-into reverse-out reverse-out over"))
                .isEqualTo(
                        "swap@5[4,2] recurse@4[4,3] swap@5[4,2] 2@5[2,4] swap@5[4,2] ;@5[4,2] recurse@4[4,3] fib@6[4]"
                                + " .@6[3]");
        assertThat(session.error("out")).contains("no word of your own");

        session.run("start", "break run p.fs:4", "break run p.fs:5:20");
        assertThat(walk(session, "continue continue continue continue reverse-continue"))
                .isEqualTo("dup@4[4] dup@4[4,3] dup@4[4,3,2] +@5[4,3,1,0] dup@4[4,3,2]");
        assertThat(Session.list(
                                session.run("backtrace").get("frames"),
                                frame -> frame.get("own").asBoolean()
                                        ? frame.get("source").get("line").asText()
                                        : "")
                        .stream()
                        .filter(line -> !line.isEmpty()))
                .containsExactly("4", "4", "4");
        assertThat(Session.field(session.run("trace own 2").get("steps"), "text"))
                .containsExactly("<", "if", "dup", "1");
    }

    @OnEverySystem
    void theProgramsStackLeavesOutTheSystemAtThePromptAndEvalLeavesNoTrace(String system) {
        Session session = Session.atPrompt(system, "1 2 3");
        JsonNode waiting = session.run("continue");
        assertThat(waiting.get("program")).hasToString("[1,2,3]");
        String printed = session.output();

        assertThat(session.run("eval + 4 * dup .")).hasToString("{\"data\":[1,20],\"output\":\"20 \"}");
        assertThat(session.error("eval nonesuch")).contains("no word nonesuch");
        assertThat(session.error("eval : x")).contains(": read the input");
        assertThat(session.run("state")).isEqualTo(waiting);
        assertThat(session.output()).isEqualTo(printed);
    }

    @OnEverySystem
    void aParsingWordAndItsNameAreOneStepAndAVariablesNameMeansItsCell(String system) {
        Session session = started(system, """
                variable total  7 constant line-count
                \\ Adds five.
                : add5 ( -- ) [ 2 3 + ] literal total +! ['] dup drop ;
                add5 add5
                """);
        assertThat(walk(session, "into into into into into into into into into into into"))
                .matches("7@1\\[] constant@1\\[7] :@3\\[] add5@4\\[] literal@3\\[]"
                        + " total@3\\[5] \\+!@3\\S+ \\[']@3\\[] drop@3\\S+ ;@3\\[] add5@4\\[]");
        JsonNode variables = session.run("variables").get("variables");
        assertThat(Session.field(variables, "name")).containsExactly("total", "line-count");
        assertThat(Session.field(variables, "value")).containsExactly("5", "7");
        assertThat(session.print("total"))
                .isEqualTo(variables.get(0).get("address").asLong());
        assertThat(session.print("[total] + line-count")).isEqualTo(12);
        assertThat(session.run("watch total if total > 6", "continue")
                        .get("stop")
                        .asText())
                .isEqualTo("watchpoint");
        JsonNode add5 = session.run("see add5");
        assertThat(add5.get("effect").asText() + add5.get("comment").asText()).isEqualTo("( -- )Adds five.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"planck", "sforth"})
    void ownWordsAreFoundUnderCatchAndInDoesParts(String system) {
        Session session = started(system, """
                : const create , does> @ ;  9 const nine
                : leaf nine drop ;
                : mid leaf ;
                : top ['] mid catch drop ;
                top
                """);
        assertThat(place(session.run("break word leaf", "continue"))).isEqualTo("leaf@3[]");
        assertThat(session.backtrace().stream().map(name -> name.toLowerCase(Locale.ROOT)))
                .containsSubsequence("leaf", "mid", "catch", "top");
        assertThat(walk(session, "into into out out out"))
                .matches("nine@2\\[] @@1\\S+ drop@2\\[9] ;@3\\[] drop@4\\[0]");
        assertThat(session.text("variables")).endsWith("const nine = 9");
    }

    @ParameterizedTest
    @ValueSource(strings = {"planck", "sforth"})
    void olderAndForgottenWordsCanBeToldApart(String system) {
        Session session = started(system, ": rate 5 ;\n: cost rate * ;\n: rate 7 ;\nmarker wipe : old 1 ; wipe\n");
        session.run("continue");
        assertThat(session.see("cost")).startsWith("rate#1");
        assertThat(session.see("rate#1").get(0)).endsWith("5");
        assertThat(session.see("rate").get(0)).endsWith("7");
        assertThat(session.see(session.run("see rate#1").get("xt").asText())).isEqualTo(session.see("rate#1"));
        assertThat(session.text("see old")).contains("forgotten");
        assertThat(session.run("words old").get("words").get(0).get("forgotten").asBoolean())
                .isTrue();
    }

    @Test
    void underSubroutineThreadingAFirstLiteralHasItsOwnStepAndNamesMatchInAnyCase() {
        Session session = started("sforth", ": Top 111 222 + . ;\ntop\n");
        assertThat(place(session.run("break word TOP", "continue"))).isEqualTo("top@2[]");
        session.run("delete");
        assertThat(walk(session, "step step step reverse-step reverse-step"))
                .isEqualTo("111@1[] 222@1[111] +@1[111,222] 222@1[111] 111@1[]");
        assertThat(Session.field(
                        session.run("step 3", "reverse-step 3", "trace word 3").get("steps"), "text"))
                .containsSubsequence("Top", "111", "222");
        assertThat(session.text("see dup")).startsWith("code DUP ( x -- x x )");
    }

    @Test
    void aWordThatIsLaidDownByHandIsSeenGrowingAndLaterRunsInThatSource() {
        Session session = Session.of(Launch.of("planck"));
        int line = session.debugger.inferior().sources().stream()
                        .map(SourceText::new)
                        .findFirst()
                        .orElseThrow()
                        .text()
                        .lines()
                        .toList()
                        .indexOf("k!fh@!h@C+h!\\   !          store n at HERE")
                + 1;
        JsonNode building = session.run("until bootstrap.fs:" + line).get("building");
        assertThat(building.get("name").asText()).isEqualTo(",");
        assertThat(Session.field(building.get("thread"), "text")).containsExactly("h", "@");

        JsonNode running = session.run("break run bootstrap.fs:" + line, "continue");
        assertThat(running.get("word").asText()).isEqualTo("!");
        assertThat(running.get("running").get("line").asInt()).isEqualTo(line);
        assertThat(session.run("own bootstrap.fs", "into")
                        .get("running")
                        .get("line")
                        .asInt())
                .isEqualTo(line + 1);
        assertThat(session.run("see ,").get("effect").asText()).isEqualTo("( n -- )");
    }

    @Test
    void aFileGoesWithTheOneThatIncludesItAndTheChoiceIsSaved(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("lib.fs"), ": twice dup + ;\n");
        Session session = Session.of(Launch.of("planck", "p.fs")
                .withText("p.fs", "include lib.fs\n4 twice drop\n")
                .withOptions(Launch.Options.DEFAULT.withRoot(folder)));
        assertThat(walk(session, "start over into into")).isEqualTo("include@1[] 4@2[] twice@2[4] dup@1[4]");
        session.run("disown lib.fs", "start", "save " + folder.resolve("s.fscope"));

        Session reopened = Session.of(Launch.of(folder.resolve("s.fscope").toString()));
        new Commands(reopened.debugger).resume();
        assertThat(walk(reopened, "into into into")).isEqualTo("4@2[] twice@2[4] drop@2[8]");
    }

    @OnEverySystem
    void theGuestsComplaintIsPlacedAtItsToken(String system) {
        Session session = started(system, "1 2 + .\n: f 1 nonesuch ;\n");
        session.run("continue");
        assertThat(Complaint.upToNow(session.debugger.requireForth(), session.debugger.machine()))
                .singleElement()
                .satisfies(complaint -> {
                    assertThat(complaint.source()).isEqualTo(new SourcePosition("p.fs", 2, 7, "nonesuch"));
                    assertThat(complaint.message()).contains("nonesuch");
                });
    }

    @Test
    void porthTakesTheSameCommands() {
        Session session = Session.of(Launch.of("p.porth").withText("p.porth", "3 4 +\ndup dump\n"));
        assertThat(walk(session, "start into over reverse-into")).isEqualTo("3@1[] 4@1[3] +@1[3,4] 4@1[3]");
        assertThat(place(session.run("break run p.porth:2:5", "continue"))).isEqualTo("dump@2[7,7]");
    }
}
