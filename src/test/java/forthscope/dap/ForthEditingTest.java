package forthscope.dap;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import forthscope.testing.Session;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Forth program, debugged from an editor. */
class ForthEditingTest {
    private static final String PROGRAM = """
        variable total  create pair 3 , 4 ,
        : square ( n -- n*n )
          dup * ;
        : add ( n -- )
          \\ one more square
          square total +! ;
        2 add 3 add
        total @ . cr
        """;

    @TempDir
    Path folder;

    private Editor editor;

    @BeforeEach
    void connect() throws IOException {
        editor = new Editor(folder);
    }

    @AfterEach
    void hangUp() throws IOException {
        editor.close();
    }

    private String launch(String program, String more) throws IOException {
        String source = editor.source("p.fs", program);
        editor.launch("target: 'sforth', files: ['p.fs']" + more);
        return source;
    }

    private JsonNode mark(String source, String breakpoint) {
        return editor.ask("setBreakpoints", "{source: %s, breakpoints: [%s]}".formatted(source, breakpoint))
                .at("/breakpoints/0");
    }

    @Test
    void stepsGoByOwnTokensInBothDirections() throws IOException {
        JsonNode placed = mark(launch(PROGRAM, ""), "{line: 5}");
        assertThat(placed.get("line") + ":" + placed.get("column")).isEqualTo("6:3");
        assertThat(editor.begin()).isEqualTo("breakpoint");
        assertThat(editor.calls()).containsExactly("add 6:3", "(top level) 7:3");
        assertThat(Session.field(editor.frames(), "presentationHint")).endsWith("subtle");
        editor.move("stepIn");
        assertThat(editor.calls()).containsExactly("square 3:3", "add 6:3", "(top level) 7:3");
        editor.move("next");
        assertThat(editor.stack()).containsExactly("2", "2");
        editor.move("stepOut");
        assertThat(editor.calls()).first().isEqualTo("add 6:10");
        assertThat(editor.stack()).containsExactly("4");
        editor.move("next");
        assertThat(editor.stack().get(0)).matches("0x\\w+ .*total.*");
        editor.move("stepBack");
        editor.move("stepBack");
        assertThat(editor.stack()).containsExactly("2");
        editor.move("continue");
        assertThat(editor.stack()).containsExactly("3");
        assertThat(editor.move("reverseContinue")).isEqualTo("breakpoint");
        assertThat(editor.stack()).containsExactly("2");
    }

    @Test
    void aRunWithNoStopPrintsAndEnds() throws IOException {
        launch(PROGRAM, "");
        editor.ask("configurationDone", "{}");
        assertThat(editor.event("exited").get("exitCode").asInt()).isZero();
        editor.event("terminated");
        assertThat(editor.printed()).startsWith("13 ");
    }

    @Test
    void breakpointsMayComeBeforeTheLaunchAndNameWhatIsNotYetDefined() throws IOException {
        JsonNode waiting = mark(editor.source("p.fs", PROGRAM), "{line: 3, column: 7, condition: '[total] == 4'}");
        assertThat(waiting.get("verified").asBoolean()).isFalse();
        launch(PROGRAM, "");
        assertThat(editor.event("breakpoint").at("/breakpoint/verified").asBoolean())
                .isTrue();
        editor.ask("configurationDone", "{}");
        assertThat(editor.event("stopped").at("/hitBreakpointIds/0")).isEqualTo(waiting.get("id"));
        assertThat(editor.calls()).first().isEqualTo("square 3:7");
        assertThat(editor.stack()).containsExactly("3", "3");
    }

    @Test
    void anInterpretedLineAndAWordStopToo() throws IOException {
        mark(launch(PROGRAM, ""), "{line: 7}");
        editor.ask("setFunctionBreakpoints", "{breakpoints: [{name: 'square', condition: 'tos == 3'}]}");
        editor.begin();
        assertThat(editor.calls()).containsExactly("(top level) 7:1");
        editor.move("next", "line");
        assertThat(editor.calls()).first().asString().startsWith("square ");
        assertThat(editor.stack()).containsExactly("3");
        editor.move("stepOut");
        editor.move("next", "line");
        assertThat(editor.calls()).containsExactly("(top level) 8:1");
    }

    @Test
    void variablesAreShownSetAndWatched() throws IOException {
        String source = launch(PROGRAM, "");
        mark(source, "{line: 6}");
        editor.begin();
        mark(source, "");
        int scope = editor.scope("Variables");
        assertThat(Session.field(editor.variables(scope), "name")).containsExactly("total", "pair");
        assertThat(Session.field(
                        editor.variables(editor.variables(scope)
                                .at("/1/variablesReference")
                                .asInt()),
                        "value"))
                .containsExactly("3", "4");
        editor.ask("setVariable", "{variablesReference: %d, name: 'total', value: '1000'}".formatted(scope));
        editor.ask(
                "setVariable",
                "{variablesReference: %d, name: '0', value: '2 + 3'}".formatted(editor.scope("Data stack")));
        JsonNode id = editor.ask("dataBreakpointInfo", "{variablesReference: %d, name: 'total'}".formatted(scope))
                .get("dataId");
        editor.ask("setDataBreakpoints", "{breakpoints: [{dataId: %s}]}".formatted(id));
        assertThat(editor.move("continue")).isEqualTo("data breakpoint");
        assertThat(editor.calls()).first().isEqualTo("add 6:16");
        assertThat(editor.evaluate("hover", "total")).isEqualTo("1025");
        assertThat(editor.evaluate("hover", "square")).contains("( n -- n*n )", "p.fs:2");
        assertThat(editor.evaluate("watch", "[total] - 25")).isEqualTo("1000");
    }

    @Test
    void theConsoleSpeaksTheCommandLanguage() throws IOException {
        launch(PROGRAM, ", stopOnEntry: true");
        assertThat(editor.begin()).isEqualTo("entry");
        assertThat(editor.calls()).containsExactly("(top level) 1:1");
        editor.evaluate("repl", "until word square");
        editor.event("stopped");
        assertThat(editor.evaluate("repl", "eval 7 square .")).contains("49");
        assertThat(editor.refusal("evaluate", "{context: 'repl', expression: 'sea add'}"))
                .contains("did you mean see?");
        assertThat(Session.field(
                        editor.ask("completions", "{text: 'see squ', column: 8}")
                                .get("targets"),
                        "label"))
                .containsExactly("square");
    }

    @Test
    void anEndlessLoopIsPaused() throws IOException {
        launch(": spin begin 0 until ;\n.( going) spin\n", "");
        editor.ask("configurationDone", "{}");
        editor.awaitOutput("going");
        assertThat(editor.move("pause")).isEqualTo("pause");
        assertThat(editor.calls()).last().asString().startsWith("(top level) 2:");
    }

    @Test
    void aFaultThatTheGuestWouldHideIsAnException() throws IOException {
        launch("variable count\n: bump count @ 1+ count swap ! ;\nbump\n", "");
        editor.ask("setExceptionBreakpoints", "{filters: ['fault']}");
        assertThat(editor.begin()).isEqualTo("exception");
        assertThat(editor.calls()).first().isEqualTo("bump 2:30");
        assertThat(editor.ask("exceptionInfo", "{threadId: 1}")
                        .at("/details/stackTrace")
                        .asText())
                .contains("Segmentation fault");
    }

    @Test
    void aMistakeIsAnExceptionAtItsTokenInBothDirections() throws IOException {
        launch(": f swap ;\n1 f\n", ", stopAtExit: true");
        editor.ask("setExceptionBreakpoints", "{filters: ['mistake']}");
        assertThat(editor.begin()).isEqualTo("exception");
        assertThat(editor.calls()).containsExactly("f 1:5", "(top level) 2:3");
        assertThat(editor.stack()).containsExactly("1");
        JsonNode exception = editor.ask("exceptionInfo", "{threadId: 1}");
        assertThat(exception.get("exceptionId").asText()).isEqualTo("underflow");
        assertThat(exception.get("description").asText()).containsIgnoringCase("swap");
        assertThat(editor.move("continue")).isNotEqualTo("exception");
        assertThat(editor.move("reverseContinue")).isEqualTo("exception");
    }

    @Test
    void aConditionChoosesTheKindsOfMistake() throws IOException {
        launch(": two ( -- a b ) 1 ;\ntwo drop\n: f swap ;\n1 f\n", "");
        String wanted = "{filters: [], filterOptions: [{filterId: 'mistake', condition: '%s'}]}";
        assertThat(editor.ask("setExceptionBreakpoints", wanted.formatted("typo"))
                        .at("/breakpoints/0/message")
                        .asText())
                .contains("typo is none of", "bad-return");
        editor.ask("setExceptionBreakpoints", wanted.formatted("overwrite, underflow"));
        editor.begin();
        assertThat(editor.calls()).first().isEqualTo("f 3:5");
    }

    @Test
    void aFaultIsNamedAfterItsCause() throws IOException {
        editor.source("p.fs", ": helper >r 1+ ;\n: m 5 6 helper . ;\nm\n");
        editor.launch("target: 'planck', files: ['p.fs']");
        assertThat(editor.begin()).isEqualTo("exception");
        JsonNode exception = editor.ask("exceptionInfo", "{threadId: 1}");
        assertThat(exception.get("exceptionId").asText()).isEqualTo("bad-return");
        assertThat(exception.get("breakMode").asText()).isEqualTo("unhandled");
        editor.evaluate("repl", exception.at("/details/stackTrace").asText().replaceFirst("(?s).*(goto \\d+).*", "$1"));
        editor.event("stopped");
        assertThat(editor.calls()).first().isEqualTo("helper 1:16");
    }

    @Test
    void theBootstrapIsServedSinceItIsNotOnDisk() throws IOException {
        mark(launch(PROGRAM, ""), "{line: 3}");
        editor.begin();
        JsonNode system = Session.list(editor.frames(), frame -> frame).stream()
                .filter(frame -> frame.at("/source/sourceReference").asInt() > 0)
                .findFirst()
                .orElseThrow();
        assertThat(editor.ask("source", "{sourceReference: %s}".formatted(system.at("/source/sourceReference")))
                        .get("content")
                        .asText()
                        .lines()
                        .count())
                .isGreaterThanOrEqualTo(system.get("line").asInt());
    }

    @Test
    void anEditorMayCountFromZero() throws IOException {
        editor.close();
        editor = new Editor(folder, "{adapterID: 'forthscope', linesStartAt1: false, columnsStartAt1: false}");
        mark(launch(PROGRAM, ""), "{line: 2, column: 6}");
        editor.begin();
        assertThat(editor.calls()).first().isEqualTo("square 2:6");
    }

    @Test
    void whatCannotBeDoneIsRefusedWithItsReason() throws IOException {
        assertThat(editor.refusal("stackTrace", "{threadId: 1}")).contains("no guest");
        assertThat(editor.refusal("launch", "{}")).contains("needs a target");
        assertThat(editor.refusal("launch", "{target: 'sforth', files: 'p.fs'}"))
                .contains("files must be a list");
        assertThat(editor.refusal("launch", "{target: 'sforth', files: ['missing.fs']}"))
                .contains("missing.fs", "no such file");
        assertThat(editor.refusal("attach", "{}")).contains("does not support");
        String source = launch(PROGRAM, "");
        assertThat(mark(source, "{line: 90}").get("message").asText()).contains("no line 90");
        assertThat(mark(source, "{line: 3, condition: '1 +'}").get("verified").asBoolean())
                .isFalse();
    }
}
