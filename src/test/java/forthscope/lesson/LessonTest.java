package forthscope.lesson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import forthscope.machine.UnusableFileException;
import forthscope.testing.Invocation;
import forthscope.testing.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LessonTest {
    private static final String LESSON = """
            # Sums

            Adding `cells`.

            ## Two cells

            ```forth sum.fs
            CC+kAtCCC
            ```

            ```forthscope
            open planck --bare sum.fs
            token 3
            show data
            expect data 4 4
            ```

            ## Their sum

            ```forthscope
            predict What now?
            break word t
            continue
            expect data ... 8 'A'
            expect word t
            ```

            The answer.
            """;

    @TempDir
    private Path folder;

    private Lesson read(String text) throws Exception {
        return Lesson.read(Files.writeString(
                        Files.createDirectories(folder.resolve("lessons")).resolve("l.md"), text)
                .toString());
    }

    @Test
    void pagesPanesAndPredictionsAreRead() throws Exception {
        Lesson lesson = read(LESSON);
        assertThat(lesson.summary()).isEqualTo("Adding cells.");
        assertThat(lesson.pages()).extracting(LessonPage::title).containsExactly("Two cells", "Their sum");
        assertThat(lesson.pages().get(0).panes()).containsExactly("data");
        assertThat(lesson.pages().get(1).text()).isEmpty();
        assertThat(lesson.pages().get(1).prediction().orElseThrow().text()).hasSize(1);
        assertThat(Player.check(lesson)).isEmpty();
    }

    @Test
    void aPageThatDoesNotHoldIsToldWithItsLine() throws Exception {
        Invocation check = Invocation.of(
                "lesson", read(LESSON.replace("data 4 4", "data 4 5")).file(), "--check");
        assertThat(check.err()).endsWith("l.md:15: expect data 4 5: the data stack is [4, 4]\n");
        assertThat(check.status()).isEqualTo(1);
    }

    @Test
    void aPageIsPutBackAfterTheUserHasWanderedOff() throws Exception {
        Place first = Place.startOf(read(LESSON));
        Place answer = first.next().flatMap(Place::next).orElseThrow();
        Session session = Session.of(first.launch());
        Player player = new Player(session.debugger);
        assertThat(player.moveTo(answer)).isEmpty();
        JsonNode asTheAuthorSawIt = session.run("state");
        session.run("restart", "set edi = 9", "token 3", "set stack(1) = 100", "break word k", "type Q");
        assertThat(player.isAt(answer)).isFalse();
        assertThat(player.moveTo(answer)).isEmpty();
        assertThat(session.run("state")).isEqualTo(asTheAuthorSawIt);
        assertThat(player.moveTo(first)).isEmpty();
        assertThat(session.run("breakpoints").get("breakpoints")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            show data          | show stack           | 14: there is no pane "stack"
            show data          | save x.fscope        | 14: a lesson may not write files
            expect data 4 4    | state                | 5: the page does not say what must hold
            --bare             | --allow-write        | 12: the only flag that open takes is --bare
            --bare             | ../secret.fs         | 12: ../secret.fs is outside the lesson's folder
            --bare             | /etc/passwd          | 12: /etc/passwd is outside the lesson's folder
            --bare             | link.fs              | 12: link.fs is outside the lesson's folder
            --bare             | absent.fs            | 12: absent.fs is not a system
            open planck        | open boot.asm        | 12: a lesson cannot open boot.asm
            open planck --bare | # nothing            | 5: the first page that uses a machine must open
            '# Sums'           | Sums                 | 1: a lesson starts with its title
            """)
    void aMistakeOrAReachForTheHostIsRefusedAtItsLine(String right, String wrong, String message) throws IOException {
        Files.createSymbolicLink(
                Files.createDirectory(folder.resolve("lessons")).resolve("link.fs"),
                Files.createFile(folder.resolve("secret.fs")));
        assertThatThrownBy(() -> read(LESSON.replace(right, wrong))).hasMessageContaining("l.md:" + message);
    }

    static List<String> bundled() {
        return Lesson.BUNDLED;
    }

    @ParameterizedTest
    @MethodSource("bundled")
    void everyPageOfABundledLessonHolds(String file) throws UnusableFileException {
        assertThat(Player.check(Lesson.read(file))).isEmpty();
    }

    @Test
    void theExampleInTheManualHolds() throws Exception {
        String manual = Files.readString(Path.of("docs/lessons.md"));
        String example = manual.substring(manual.indexOf("````markdown\n") + 13, manual.lastIndexOf("````"));
        assertThat(Player.check(read(example))).isEmpty();
    }

    @Test
    void aFailedPageNamesItsCause() throws Exception {
        String lesson = """
                # Typos
                ## Only text
                ![a stack](absent.png)
                ## A machine
                ```forth a.fs
                : square dup * ;
                3 sqare
                ```
                ```forthscope
                open planck-vm a.fs
                break word squar
                continue
                expect data 3
                ```
                """;

        assertThat(Invocation.of("lesson", read(lesson).file(), "--check").err())
                .contains(
                        "l.md:3: absent.png: no such file beside the lesson",
                        "the guest said \"undefined word: sqare\" at a.fs:2:3",
                        "\"break word squar\" was never reached, since there is no word squar");
    }
}
