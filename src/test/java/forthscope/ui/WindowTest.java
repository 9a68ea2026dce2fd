package forthscope.ui;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.target.Launch;
import forthscope.ui.kit.Panel;
import forthscope.ui.look.Theme;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.KeyCode;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Test;

/** Drives the real window with the mouse and the keys, and reads it as the user would. */
class WindowTest extends InWindow {

    @Test
    void aSampleIsSteppedThroughItsRecursionInItsOwnSource() throws Exception {
        clickOn(from(lookup(".system-card").<Node>query()).lookup("fib.fs").<Node>query());
        expectRunning(":", 3, "");
        clickOn(from(lookup(".margin")).lookup("  5").<Node>query());
        waitUntil(() -> !window.session().now().orElseThrow().breakpoints().isEmpty());
        type(KeyCode.F5);
        expectRunning("dup", 5, "20");
        expect(".status", "run samples/planck/fib.fs:5");
        type(KeyCode.F11, 3);
        expectRunning("recurse", 5, "19 20");
        expect("#source", "20 19 -- 20 4181");
        type(KeyCode.F11);
        expectRunning("dup", 4, "19 20");
        waitUntil(() ->
                pane("Calls").text().matches("fib +line 4\nfib +line 5\nfib +line 8 top level\n▸ \\d+ of the system"));
        push(KeyCode.ALT, KeyCode.F11).push(KeyCode.ALT, KeyCode.F11);
        expectRunning("-", 5, "1 20 20");

        command("delete");
        push(KeyCode.SHIFT, KeyCode.F11);
        expectRunning(".", 8, "6765");
        type(KeyCode.F5);
        expect("#console", "6765");
        clickOn("#console-input").write("variable v 6 7 * dup v ! nope\n", 0);
        expect("#variables", "42");
    }

    @Test
    void planckBuildsItsFirstWordWithTheWholeRunOnTheTimeline() throws Exception {
        clickOn("Step through the Planck bootstrap");
        waitUntil(() ->
                window.session().now().isPresent() && pane("Timeline").text().contains("The prompt"));
        assertThat(tick()).isZero();
        type(KeyCode.F11, 3);
        expect("#message", "@ took");
        expect("#data-stack", "HERE");
        expect("#dictionary", "version");

        command("until bootstrap.fs:2");
        waitUntil(() -> pane("Being built").text().matches("(?s)link +→ V.*name .*code field .*\\+0 +k .*HERE.*"));
        command("break define");
        type(KeyCode.F5);
        waitUntil(() -> pane("Dictionary").text().strip().startsWith("\\ "));
        expect("#memory", "015c0000");
    }

    @Test
    void aWordLeadsBackToItsDefinitionAndFromThereBackByToken() throws Exception {
        load(Launch.of("planck"), "break define ?dup", "continue");
        push(KeyCode.SHORTCUT, KeyCode.F).write("dup", 0);
        waitUntil(() -> pane("Dictionary").text().strip().startsWith("dup "));
        askForMenu(from(lookup("#dictionary .list-cell")).lookup("dup").query());
        clickOn("Go to when it was defined");
        expect("#why", "The word dup: defined at tick");
        waitUntil(() -> pane("Source").subtitle().get().startsWith("reading 'dup'"));
        push(KeyCode.ALT, KeyCode.F11).push(KeyCode.ALT, KeyCode.F11);
        waitUntil(() -> pane("Source").subtitle().get().startsWith("reading ':'"));
        expect(".status", "In the past");
    }

    @Test
    void aValueLeadsBackToItsInputsAndEachStepIsAClickAway() throws Exception {
        load(Launch.of("a.porth").withText("a.porth", "60 7 + 1 swap\ndump drop\n"), "break word dump", "continue");
        waitUntil(() -> pane("Data stack").text().contains("67"));
        askForMenu(from(lookup("#data-stack .list-cell")).lookup("67").query());
        clickOn("Where did this come from?");
        expect("#why", "computed from 60 and 7 by +");
        clickOn("copied by swap");
        clickOn("computed from 60 and 7 by +");
        waitUntil(() -> pane("Source").subtitle().get().startsWith("running '+'"));
        clickOn("▸ Where did 60 come from?");
        expect("#why", "the literal 60");
    }

    @Test
    void aFaultIsToldInForthTerms() throws Exception {
        load(Headless.bare("k1~"), "continue");
        expect("#fault", "“~” is neither a word nor a number");
        push(KeyCode.ALT, KeyCode.F11);
        expect("#fault", "The lit step is the one that goes wrong");
        push(KeyCode.ALT, KeyCode.F11);
        waitUntil(() -> !lookup("#fault").query().isVisible());
    }

    @Test
    void theCauseOfAFaultIsAClickAwayAndATypedMistakeIsListed() throws Exception {
        load(Launch.of("planck", "docs/examples/scores.fs"), "continue");
        expect("#fault", "“!” in “record” went 1 cell past “scores”");
        clickOn("Go to that step");
        expect("#source .text.running", "!");
        expect("#fault", "The lit step is the one that goes wrong");

        load(Launch.of("planck"), "continue", "type 1 nope", "continue");
        expect("#fault", "“nope” is neither a word nor a number");
        expect("#source", "Line 1: “nope”");
    }

    @Test
    void anEditedProgramRunsAgainAndIsNotClosedWithoutAQuestion() throws Exception {
        load(Headless.bare("kAtk"), "break output B");
        interact(() -> window.workbench().source.editProgram());
        waitUntil(this::isEditing);
        write("kBt", 0).push(KeyCode.SHORTCUT, KeyCode.R);
        expect(".status", "breakpoint 1: output");
        expect("#console", "B");

        push(KeyCode.SHORTCUT, KeyCode.W).clickOn("Cancel");
        assertThat(pane("Source").text()).startsWith("kBtkAt");
        interact(window::showWelcome).clickOn("Discard");
        expect(".welcome", "Planck");
    }

    @Test
    void theGutterSetsABreakpointAndTheScrubberMovesEveryPane() throws Exception {
        load(Launch.of("planck"));
        clickOn(from(lookup(".margin")).lookup("   2").<Node>query()).type(KeyCode.F5);
        expect(".status", "breakpoint 1: bootstrap.fs:2");
        long frontier = tick();
        waitUntil(() -> pane("Timeline").text().contains("The prompt"));
        clickOn("#scrubber");
        waitUntil(() -> tick() > frontier && window.session().isIdle());
        command("goto " + frontier / 2);
        waitUntil(() -> pane("Source").subtitle().get().endsWith("bootstrap.fs:1"));

        command("set edi = 77");
        clickOn("Start a new future");
        expect("#registers", "0000004d");
        assertThat(window.session().now().orElseThrow().isInPast()).isFalse();
    }

    @Test
    void everyPaneDrawsInEveryThemeWithoutAWarningAndComesBackWhenHidden() throws Exception {
        List<String> warnings = new CopyOnWriteArrayList<>();
        Logger css = Logger.getLogger("javafx.css");
        css.setFilter(entry -> warnings.add(entry.getMessage()));
        load(Launch.of("planck"), "goto 100000");
        for (Theme theme : Theme.values()) {
            interact(() -> window.look().theme.set(theme));
            window.workbench()
                    .panels()
                    .forEach(panel -> interact(() -> {
                        panel.reveal();
                        stage.getScene().getRoot().applyCss();
                    }));
        }
        css.setFilter(null);
        assertThat(warnings).isEmpty();
        expect("#profile", "Own ticks");
        clickOn("Trace");
        expect("#trace", "--");

        clickOn("View")
                .clickOn("Panes")
                .moveTo(from(lookup(".menu-item")).lookup("Source").<Node>query())
                .clickOn(from(lookup(".menu-item")).lookup("Registers").<Node>query());
        assertThat(lookup("#registers").tryQuery()).isEmpty();
        push(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.M);
        expect("#registers", "(outer loop)");
    }

    @Test
    void aSectorBootsUnderBreakpointsAndStepsBackFromAMistypedWord() throws Exception {
        load(Launch.of("sector").withOptions(Launch.Options.DEFAULT.withBare(true)), "break 0x7c00");
        expect("#machine-code", "●►0000:7C00 jmp ");
        push(KeyCode.SHORTCUT, KeyCode.DIGIT4).type(KeyCode.F11, 3);
        expect("#machine-code", "►0050:7709 mov es, ax");
        expect("#registers", "ds  0050");

        command("break int 0x16");
        type(KeyCode.F5);
        expect("#machine-code", "int 16h, AH=00h");
        command("delete");
        command("break define dup");
        type(KeyCode.F5);
        expect(".status", "Waiting for input");
        clickOn("#screen").write(": dup sp@ @ ;\n", 0);
        expect(".status", "define dup");
        expect("#memory", "43647570"); // Still hidden, three letters long, "dup".

        command("break word dup");
        type(KeyCode.F5);
        expect(".status", "Waiting for input");
        clickOn("#screen").write("here dup oops\n", 0);
        waitUntil(() -> pane("Machine code").text().lines().count() == 1);
        clickOn("Thread");
        expect("#thread", "►: dup");
        clickOn("Machine code");
        type(KeyCode.F11);
        waitUntil(() -> pane("Machine code").subtitle().get().equals("of DOCOL"));
        command("break next");
        type(KeyCode.F5);
        waitUntil(() -> pane("Machine code").text().matches("(?s).*next:\\n●►\\S+ lodsw.*"));

        command("delete");

        type(KeyCode.F5);
        expect("#screen .colour-4", "!!");
        askForMenu(lookup("#screen .colour-4").query());
        clickOn("Why is this here?");
        expect("#why", "The byte at B800:");
        expect("#why", ": written at tick");
        push(KeyCode.ALT, KeyCode.F8);
        waitUntil(() -> pane("Console").text().endsWith("oops"));

        clickOn("#areas").clickOn("B800:0000  screen");
        expect("#memory", "B800:0000");
        load(Launch.of("samples/porth/count.porth"));
        assertThat(pane("Memory").subtitle().get()).isEqualTo("mem");
    }

    @Test
    void aProgramThatCannotBeBuiltIsMendedRunAndReloaded() throws Exception {
        Path file = Files.writeString(folder.resolve("a.porth"), "dunp\n");
        load(Launch.of(file.toString()));
        expect("#mending", "Line 1: unknown word");
        waitUntil(this::isEditing);
        push(KeyCode.SHORTCUT, KeyCode.A)
                .write("42 dump", 0)
                .push(KeyCode.SHORTCUT, KeyCode.S)
                .push(KeyCode.SHORTCUT, KeyCode.R);
        expect("#console", "42");
        assertThat(file).hasContent("42 dump");

        command("break a.porth:1");
        Files.writeString(file, "7 dump\n8 dump\n");
        waitUntil(() -> lookup("#reload").query().isVisible());
        clickOn("Reload");
        expect("#source", "8 dump");
        expect("#source", "●");
    }

    private void load(Launch launch, String... commands) throws Exception {
        interact(() -> window.start(launch, List.of(commands)));
        waitUntil(window.session()::isIdle);
    }

    /** The lit token and its line, and the whole of the stack pane, top first. */
    private void expectRunning(String token, int line, String stack) throws Exception {
        waitUntil(() -> pane("Source").subtitle().get().equals("running '" + token + "' at fib.fs:" + line));
        expect("#source .text.running", token);
        assertThat(onWindow(() -> pane("Data stack").text().replace('\n', ' '))).isEqualTo(stack);
    }

    private void command(String line) throws Exception {
        push(KeyCode.SHORTCUT, KeyCode.L).write(line + "\n", 0);
        waitUntil(window.session()::isIdle);
    }

    /** Monocle makes no such event of a right click. */
    private void askForMenu(Node node) {
        Point2D at = point(node).query();
        Point2D inScene = node.localToScene(node.screenToLocal(at));
        interact(() -> node.fireEvent(new ContextMenuEvent(
                ContextMenuEvent.CONTEXT_MENU_REQUESTED,
                inScene.getX(),
                inScene.getY(),
                at.getX(),
                at.getY(),
                false,
                null)));
    }

    private boolean isEditing() {
        return lookup(".editor").queryAll().stream().anyMatch(Node::isFocused);
    }

    private long tick() {
        return window.session().now().orElseThrow().tick();
    }

    private Panel pane(String name) {
        return window.workbench()
                .panels()
                .filter(panel -> panel.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private void expect(String query, String text) throws Exception {
        Callable<String> drawn =
                () -> lookup(query).tryQuery().map(WindowTest::drawnText).orElse("");
        try {
            waitUntil(() -> drawn.call().contains(text));
        } catch (TimeoutException e) {
            assertThat(onWindow(drawn)).contains(text);
        }
    }

    private static String drawnText(Node node) {
        if (!node.isVisible()) {
            return "";
        }
        if (node instanceof Parent parent) {
            return parent.getChildrenUnmodifiable().stream()
                    .map(WindowTest::drawnText)
                    .collect(Collectors.joining());
        }
        return node instanceof Text text ? text.getText() : "";
    }
}
