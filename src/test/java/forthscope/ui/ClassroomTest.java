package forthscope.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forthscope.lesson.Lesson;
import forthscope.target.Launch;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Picture;
import forthscope.ui.lesson.Course;
import forthscope.ui.look.Theme;
import forthscope.ui.settings.Settings;
import java.awt.image.BufferedImage;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.input.KeyCode;
import javafx.scene.paint.Color;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import javax.imageio.ImageIO;
import org.fxmisc.richtext.CodeArea;
import org.junit.jupiter.api.Test;

/** The welcome page, a lesson, a presentation, play, the settings and saved sessions, in the real window. */
class ClassroomTest extends InWindow {
    private static final String LESSON = """
            # Sums

            ## Two numbers

            Read [this](notes.html), ![a stack](stack.png) and <b>that</b>.

            ```porth sum.porth
            3 4 + dump
            ```

            ```forthscope
            open sum.porth
            token 2
            show source data
            expect data 3 4
            predict What is left?
            token
            expect data 7
            ```

            Their **sum** is left.

            ## A mistake

            ```porth one.porth
            1 dump
            ```

            ```forthscope
            open one.porth
            token
            show memory data
            expect data 2
            x sp 8
            ```
            """;

    @Test
    void theFirstStepIsTwoClicksFromTheWelcomePage() throws Exception {
        assertThat(lookup(".lesson-card").queryAll()).hasSize(Lesson.BUNDLED.size() + 2);
        clickOn("count.porth");
        waitUntil(() -> window.session().now().isPresent() && window.session().isIdle());
        clickOn("Step");
        waitUntil(() -> window.session().now().orElseThrow().tick() == 1);
        assertThat(read("data")).isNotEmpty();
    }

    @Test
    void aLessonHoldsBackItsAnswerAndBringsTheMachineBack() throws Exception {
        openLesson();
        expect("data", "4\n3");
        assertThat(words())
                .contains("Read this (notes.html), a stack and <b>that</b>.", "What is left?")
                .doesNotContain("is left.");
        assertThat(inSight()).containsExactly("Lesson", "Source", "Data stack");
        clickOn("All panes");
        assertThat(inSight()).contains("Console");
        assertThat(window.workbench().panels().filter(Panel::isSpotlit).map(Panel::name))
                .containsExactly("Source", "Data stack");
        clickOn("All panes");

        clickOn("Reveal");
        expect("data", "7");
        assertThat(words()).contains("Their sum is left.");

        type(KeyCode.F11);
        waitUntil(() -> lookup(".away").query().isVisible());
        clickOn("Back to the page");
        expect("data", "7");
        type(KeyCode.PAGE_UP);
        expect("data", "4\n3");

        type(KeyCode.PAGE_DOWN, 2);
        expect("data", "1");
        waitUntil(() -> lookup(".failures").query().isVisible());
        assertThat(lookup(".failures").queryLabeled().getText())
                .contains("sums.md:33: expect data 2: the data stack is [1]");
        waitUntil(() -> lookup("#memory .chosen").queryAll().size() >= Long.BYTES);
        clickOn("Finish");
        assertThat(inSight()).doesNotContain("Lesson");
    }

    @Test
    void aPresentationShowsOnlyWhatMattersAndLeavesNoTrace() throws Exception {
        load("1 2 + dump");
        List<String> atDesk = inSight();
        type(KeyCode.F12);
        assertThat(inSight()).containsExactly("Source", "Data stack", "Console");
        assertThat(window.look().theme.get()).isEqualTo(Theme.PROJECTOR);
        type(KeyCode.PAGE_DOWN, 2);
        expect("data", "2\n1");
        type(KeyCode.PAGE_UP);
        expect("data", "1");

        openLesson();
        assertThat(inSight()).containsExactly("Lesson", "Source", "Data stack");
        interact(() -> window.start(Headless.bare("kAt"), List.of()));
        waitUntil(() -> inSight().contains("Thread"));
        assertThat(inSight()).containsExactly("Source", "Thread", "Data stack", "Return stack");
        type(KeyCode.ESCAPE);
        load("1 2 + dump");
        assertThat(inSight()).isEqualTo(atDesk);
        assertThat(window.look().theme.get()).isEqualTo(Theme.LIGHT);
    }

    @Test
    void theRunningTokenStaysInSightWhenAPresentationMakesTheTextLarger() throws Exception {
        load("0 dump\n".repeat(24) + "4242 dump");
        interact(() -> window.session().driver().command("token 48"));
        waitUntil(this::showsTheLastLine);
        type(KeyCode.F12);
        push(KeyCode.SHORTCUT, KeyCode.EQUALS).push(KeyCode.SHORTCUT, KeyCode.EQUALS);
        waitUntil(this::showsTheLastLine);
    }

    private boolean showsTheLastLine() {
        CodeArea area = lookup("#source .editor").query();
        return area.getCurrentParagraph() == 24
                && area.allParToVisibleParIndex(24).isPresent();
    }

    @Test
    void zoomThemeAndLayoutAreThereTheNextTime() throws Exception {
        load("1 dump");
        double usual = fontSize();
        for (int i = 0; i < Settings.ZOOMS.size(); i++) {
            push(KeyCode.SHORTCUT, KeyCode.EQUALS);
        }
        assertThat(fontSize() / usual).isBetween(2.45, 2.55);
        push(KeyCode.SHORTCUT, KeyCode.DIGIT0).push(KeyCode.SHORTCUT, KeyCode.MINUS);
        push(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.T);
        interact(() -> pane("registers").open().set(false));

        restart();
        load("1 dump");
        assertThat(fontSize() / usual).isBetween(0.85, 0.95);
        assertThat(window.look().theme.get()).isEqualTo(Theme.DARK);
        assertThat(inSight()).contains("Memory").doesNotContain("Registers");
    }

    @Test
    void theUsersOwnStylesheetIsLaidOverTheThemeUnlessItIsBroken() throws Exception {
        String good = Files.writeString(folder.resolve("good.css"), ".brand { -fx-text-fill: red; }")
                .toString();
        String bad = Files.writeString(folder.resolve("bad.css"), ".brand { -fx-text-fill red")
                .toString();
        onWindow(() -> {
            window.look().useStylesheet(good);
            return assertThatThrownBy(() -> window.look().useStylesheet(bad)).hasMessageContaining("bad.css");
        });
        restart();
        waitUntil(() -> lookup(".brand").queryLabeled().getTextFill().equals(Color.RED));
    }

    @Test
    void aSavedSessionComesBackWithItsNotesFromTheRecentFiles() throws Exception {
        load("1 2 + dump", "token 2");
        push(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.N).write("Add", 0);
        push(KeyCode.SHORTCUT, KeyCode.W).clickOn("Cancel");
        interact(
                () -> window.sessions().saveAs(folder.resolve("my class.fscope").toString(), window::showWelcome));
        waitUntil(() -> window.session().now().isEmpty());

        restart();
        interact(lookup("my class.fscope").queryButton()::fire);
        expect("notes", "Add");
        expect("data", "2\n1");
        assertThat(inSight()).contains("Notes");
    }

    @Test
    void playGoesOnUntilTheProgramEndsAndCanAlwaysBeStopped() throws Exception {
        load("1 2 + dump");
        interact(() -> window.workbench().speed.set(new Speed("quick", 100))).type(KeyCode.F4);
        waitUntil(() -> pane("console").text().contains("3")
                && !window.session().playing().get());

        load("while 1 do end");
        interact(() -> window.workbench().speed.set(Speed.FULL)).type(KeyCode.F4);
        waitUntil(window.session()::isRunning);
        push(KeyCode.SHORTCUT, KeyCode.COMMA);
        waitUntil(() -> window.session().playing().get() && !window.session().isRunning());
        type(KeyCode.F6);
        waitUntil(() -> !window.session().playing().get() && window.session().isIdle());
    }

    @Test
    void aPaneIsSavedAsAPictureOfTwiceItsSize() throws Exception {
        load("1 dump", "token");
        File file = folder.resolve("stack.png").toFile();
        double width = onWindow(() -> {
            Picture.save(pane("data"), file.getPath());
            return pane("data").content().getLayoutBounds().getWidth();
        });
        BufferedImage image = ImageIO.read(file);
        assertThat(image.getWidth() / width).isBetween(1.95, 2.05);
        assertThat(IntStream.of(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                        .distinct()
                        .count())
                .isGreaterThan(10);
    }

    private void restart() {
        interact(() -> {
            stop();
            start(stage);
        });
    }

    private void load(String porth, String... commands) throws Exception {
        interact(() -> window.start(Launch.of("test.porth").withText("test.porth", porth), List.of(commands)));
        waitUntil(window.session()::isIdle);
    }

    private void openLesson() throws Exception {
        Path file = Files.writeString(folder.resolve("sums.md"), LESSON);
        interact(() -> window.openFile(file.toString()));
        waitUntil(() -> window.course().standing().get() == Course.Standing.THERE);
    }

    private Panel pane(String name) {
        return window.workbench().arrangement.named(name).orElseThrow();
    }

    private String read(String name) throws Exception {
        return onWindow(() -> pane(name).text());
    }

    private void expect(String name, String text) throws Exception {
        try {
            waitUntil(() -> pane(name).text().equals(text));
        } catch (TimeoutException e) {
            assertThat(read(name)).isEqualTo(text);
        }
    }

    private String words() throws Exception {
        return onWindow(() -> lookup(".paragraph").queryAllAs(TextFlow.class).stream()
                .flatMap(flow -> flow.getChildren().stream())
                .map(words -> ((Text) words).getText())
                .collect(Collectors.joining()));
    }

    private List<String> inSight() throws Exception {
        return onWindow(() -> window.workbench().arrangement.inSight().stream()
                .map(Panel::name)
                .toList());
    }

    private double fontSize() throws Exception {
        return onWindow(() -> {
            stage.getScene().getRoot().applyCss();
            return lookup("#message").queryLabeled().getFont().getSize();
        });
    }
}
