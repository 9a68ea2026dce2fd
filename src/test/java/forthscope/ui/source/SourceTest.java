package forthscope.ui.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forthscope.forth.source.SourcePosition;
import forthscope.target.Launch;
import forthscope.target.SourceAnalysis;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceTest {
    private static String styles(String line, Highlighter.Marks marks) {
        return Highlighter.USUAL.stretches(line, marks, List.of()).stream()
                .map(stretch -> stretch.length() + ":" + String.join("+", stretch.styles()))
                .collect(Collectors.joining(" "));
    }

    @Test
    void aDefinitionIsColouredByItsParts() {
        assertThat(styles(": if ( a ) 12 .\" x y\" ; \\ z", Highlighter.Marks.UNREAD))
                .isEqualTo("1:keyword 1:plain 2:defined 1:plain 5:comment 1:plain 2:number 1:plain 7:string"
                        + " 1:plain 1:keyword 1:plain 3:comment");
    }

    @Test
    void whatHasBeenReadIsDimmedUpToTheToken() {
        assertThat(styles("dup swap drop", new Highlighter.Marks(8, 4, 8)))
                .isEqualTo("4:plain+consumed 4:token 5:plain");
    }

    @Test
    void anEditIsRunAtOnceAndUnsavedUntilItIsWritten(@TempDir Path folder) throws Exception {
        String file = Files.writeString(folder.resolve("a.fs"), "1\n").toString();
        Program program = new Program(Launch.of("planck", file));
        program.edit(file, "2\n", "1\n");
        assertThat(program.launch().edited()).containsEntry(file, "2\n");
        assertThat(program.unsaved()).containsExactly(file);
        program.save(file, "2\n", program.home(file).orElseThrow());
        assertThat(program.unsaved()).isEmpty();
        assertThat(Path.of(file)).hasContent("2\n");
    }

    @Test
    void aFailedSaveLeavesTheEditUnsaved(@TempDir Path folder) {
        Program program = new Program(Launch.of("planck"));
        program.edit("bootstrap.fs", "new", "old");
        assertThat(program.home("bootstrap.fs")).isEmpty();
        assertThatThrownBy(() -> program.save(
                        "bootstrap.fs", "new", folder.resolve("no/such.fs").toString()))
                .hasMessageContaining("cannot be written");
        assertThat(program.unsaved()).containsExactly("bootstrap.fs");
    }

    @Test
    void openedSourceRunsOnThePresentSystemAndAnythingElseByItself() {
        Optional<Program> own = Optional.of(new Program(Launch.of("my.xxd", "boot.fs", "old.fs")));
        assertThat(Program.launchOf("new.fs", own)).isEqualTo(Launch.of("my.xxd", "boot.fs", "new.fs"));
        assertThat(Program.launchOf("new.fs", Optional.empty())).isEqualTo(Launch.of("planck", "new.fs"));
        assertThat(Program.launchOf("other.xxd", own)).isEqualTo(Launch.of("other.xxd"));
    }

    @Test
    void aSemicolonInAnAssemblyStringStartsNoComment() {
        assertThat(Highlighter.of("a.asm", Optional.empty())
                        .stretches("x: db ';' ; 1", Highlighter.Marks.UNREAD, List.of()))
                .extracting(stretch -> stretch.styles().get(0))
                .containsExactly("defined", "plain", "keyword", "plain", "string", "plain", "comment");
    }

    @Test
    void porthHasItsBlocksMatchedItsDepthsCountedAndItsProblemsFound() {
        Review review = new Review("a.porth", "1 dup if\n2 drop end\n+", List.of());

        assertThat(review.accents(2, Optional.of(new SourcePosition("a.porth", 1, 7, "if"))))
                .filteredOn(accent -> accent.style().equals("match"))
                .containsExactly(new Highlighter.Accent(7, 10, "match"));
        assertThat(review.depthsOn(1)).isEqualTo("1:1  dup:2  if:1");
        assertThat(review.problems()).extracting(SourceAnalysis.Finding::line).containsExactly(3);
    }

    @Test
    void aChangeOnTheDiskReplacesSavedTextButNeitherLosesNorYieldsToAnEdit(@TempDir Path folder) throws Exception {
        String saved = Files.writeString(folder.resolve("a.fs"), "1").toString();
        String edited = Files.writeString(folder.resolve("b.fs"), "2").toString();
        Program program = new Program(Launch.of("planck", saved, edited));
        program.save(saved, "saved", saved);
        program.edit(edited, "mine", "2");
        assertThat(program.changedOnDisk()).isEmpty();

        Files.writeString(Path.of(saved), "theirs");
        Files.writeString(Path.of(edited), "theirs");
        assertThat(program.changedOnDisk()).containsExactly(saved, edited);
        assertThat(program.reread().edited()).isEqualTo(Map.of(edited, "mine"));
        assertThat(program.changedOnDisk()).isEmpty();
        assertThat(program.home(edited)).isEmpty();
    }
}
