package forthscope.ui;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.lesson.Lesson;
import forthscope.ui.lesson.Course;
import forthscope.ui.settings.SettingsFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import javafx.scene.control.Hyperlink;
import javafx.scene.text.Text;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.testfx.util.WaitForAsyncUtils;

/** What a student and an author do with a lesson, in the real window. */
class CourseTest extends InWindow {
    private static final String LESSON = """
            # Twice
            ## Only words
            Nothing runs here.
            ## A guess
            ```porth sum.porth
            3 4 + dump
            ```
            ```forthscope
            open sum.porth
            token 2
            show data
            expect data 3 4
            predict What is left?
            answer 7
            token
            ```
            ## Your turn
            ```porth twice.porth
            macro twice dup end
            ```
            ```forthscope
            exercise twice.porth
            try 4 twice -> 8
            ```
            """;

    private Path file;

    @BeforeEach
    void open() throws Exception {
        file = Files.writeString(folder.resolve("twice.md"), LESSON);
        onWindow(() -> {
            window.openFile(file.toString());
            return null;
        });
    }

    @Test
    void anExerciseIsCheckedReplayedSolvedAndRemembered() throws Exception {
        turnTo(2);
        act(window.workbench().lesson::check);
        waitUntil(() -> words().contains("0 of 1 pass"));
        Hyperlink failure = lookup(".failed .hyperlink").query();
        assertThat(failure.getText()).isEqualTo("it left 4 4");
        act(failure::fire);
        waitUntil(() -> window.workbench().source.subtitle().get().contains("'4' at twice.porth:2"));

        act(() -> window.edit("twice.porth", "macro twice dup + end"));
        act(window.workbench().lesson::check);
        waitUntil(() -> words().contains("All pass"));
        assertThat(Course.isDone(Lesson.read(file.toString()), new SettingsFile(folder).progress()))
                .isTrue();

        turnTo(0);
        turnTo(2);
        assertThat(onWindow(window.workbench().source::text)).isEqualTo("macro twice dup + end");
    }

    @Test
    void aLessonResumesFollowsItsFileAndComesBackWithASavedSession() throws Exception {
        turnTo(1);
        act(window::showWelcome);
        act(() -> window.openFile(file.toString()));
        waitUntil(() -> window.course().standing().get() == Course.Standing.THERE);
        act(() -> lookup("#guess").queryTextInputControl().setText("8"));
        act(window.course()::next);
        waitUntil(() -> words().contains("You said: 8. The answer is 7."));

        Files.writeString(file, LESSON.replace("A guess", "A longer title"));
        waitUntil(() ->
                words().contains("A longer title") && window.course().standing().get() == Course.Standing.THERE);

        String saved = folder.resolve("class.fscope").toString();
        act(() -> window.sessions().saveAs(saved, window::showWelcome));
        waitUntil(() -> !window.course().isOpen());
        act(() -> window.openFile(saved));
        waitUntil(window.course()::isOpen);
        assertThat(window.course().place().get().orElseThrow().reference()).startsWith("2+:");
    }

    private void turnTo(int page) throws Exception {
        act(() -> window.course()
                .turnTo(window.course().place().get().orElseThrow().lesson().at(page, false)));
        waitUntil(() -> window.course().place().get().orElseThrow().page() == page
                && window.course().standing().get() == Course.Standing.THERE);
    }

    private static void act(Runnable action) throws Exception {
        WaitForAsyncUtils.asyncFx(action).get();
    }

    private String words() {
        return window.workbench().lesson.content().lookupAll("*").stream()
                .map(node -> node instanceof Text text ? text.getText() : "")
                .collect(Collectors.joining());
    }
}
