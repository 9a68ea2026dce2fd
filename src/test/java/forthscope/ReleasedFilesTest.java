package forthscope;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.debug.command.Commands;
import forthscope.lesson.Lesson;
import forthscope.lesson.Player;
import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import forthscope.testing.Invocation;
import forthscope.testing.Session;
import forthscope.ui.settings.Recent;
import forthscope.ui.settings.Settings;
import forthscope.ui.settings.SettingsFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What users stored with a release opens, whole, in this one. The files were accepted or written by that release. */
class ReleasedFilesTest {
    private static final Path FOLDER = Path.of("src/test/resources/releases/fdc9619");

    @ParameterizedTest
    @CsvSource({
        "planck, fib",
        "planck-vm, fib",
        "sector, say",
        "sforth, FIB",
        "porth, dump",
        "porth-compiled, dump",
        "planck-early, t"
    })
    void aSavedSessionReplaysToItsDigestWithItsMarks(String system, String word) {
        Session session =
                Session.of(Launch.of(FOLDER.resolve(system + ".fscope").toString()));
        assertThat(new Commands(session.debugger).resume()).isEmpty();
        assertThat(session.run("state").get("digest").asText())
                .isEqualTo(session.debugger.debuggee().saved().orElseThrow().digest());
        assertThat(session.word()).isEqualTo(word);
        assertThat(session.run("note").get("notes").asText()).isEqualTo("saved at " + word);
        assertThat(session.run("breakpoints").get("breakpoints")).hasSize(1);
        assertThat(session.run("bookmarks").get("bookmarks").get(0).get("tick").asLong())
                .isEqualTo(session.tick());
    }

    @ParameterizedTest
    @CsvSource({
        "planck, planck samples/planck/fib.fs, break word fib, fib",
        "planck-vm, planck-vm samples/planck/fib.fs, break word fib, fib",
        "planck-early, planck-early samples/planck-early/hello.fs, break word t, t",
        "sector, sector, break word nand, nand",
        "sforth, sforth samples/sforth/fib.fs, break word FIB, FIB",
        "porth, samples/porth/count.porth, break count.porth:4, dup",
        "porth-compiled, samples/porth/count.porth --compiled, break count.porth:4, dup"
    })
    void aProfileStillReadsItsSystem(String profile, String guest, String breakpoint, String word) {
        List<String> words = new ArrayList<>(List.of(("batch --json " + guest).split(" ")));
        words.addAll(
                List.of("--profile", FOLDER.resolve(profile + ".toml").toString(), "-e", breakpoint, "-e", "continue"));
        Invocation batch = Invocation.of(words.toArray(String[]::new));
        assertThat(batch.err()).isEmpty();
        assertThat(batch.json().get(1).get("word").asText()).isEqualTo(word);
    }

    @Test
    void aLessonWithAPageForEverySystemStillHolds() throws UnusableFileException {
        Lesson lesson = Lesson.read(FOLDER.resolve("lesson.md").toString());
        assertThat(lesson.pages()).hasSize(6);
        assertThat(Player.check(lesson)).isEmpty();
    }

    @Test
    void theSettingsAreReadWhole() {
        Settings settings = new SettingsFile(FOLDER).read();
        assertThat(settings.theme()).isEqualTo("dark");
        assertThat(settings.zoom()).isEqualTo(125);
        assertThat(settings.hidden()).containsExactly("machine-code", "return-stack", "notes");
        assertThat(settings.shares()).hasSize(15).startsWith(24.0, 76.0, 50.0);
        assertThat(settings.recent()).containsExactly(new Recent("planck", List.of("/home/student/fib.fs")));
    }
}
