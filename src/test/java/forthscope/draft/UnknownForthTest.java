package forthscope.draft;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.forth.record.Scout;
import forthscope.machine.Symbols;
import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import forthscope.testing.Invocation;
import forthscope.testing.Nasm;
import forthscope.testing.Session;
import forthscope.testing.TinyElf;
import forthscope.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drafts a Forth that no bundled profile recognises, and guests that cannot be drafted. */
class UnknownForthTest {
    private static final String SOURCE = """
            : one twin lose ;
            : second top twin lose lose ;  : third one second ;
            : fourth third ; : the-fifth fourth one ; the-fifth
            : sixth top lose ; : seventh sixth ; seventh
            """;

    @TempDir
    Path folder;

    private String elf(String name, byte[] code) throws IOException {
        return Files.write(folder.resolve(name), TinyElf.of(0x400000, code).bytes())
                .toString();
    }

    private String contrary() throws IOException {
        try (var source = getClass().getResourceAsStream("contrary.asm")) {
            String code = new String(source.readAllBytes(), UTF_8).replaceAll(";.*", "");
            return elf("contrary", Nasm.assemble(folder, 32, 0x400000, code));
        }
    }

    private String source() throws IOException {
        return Files.writeString(folder.resolve("words.fs"), SOURCE).toString();
    }

    @Test
    void whatNoNameTellsIsFoundByObservation() throws IOException {
        Invocation run = Invocation.of("profile", contrary(), source());
        assertThat(run.err()).contains("the draft fits, and finds 7 words");
        assertThat(run.out().lines())
                .contains(
                        "threading = \"direct\"",
                        "prologue = \"e9 >4\"",
                        "compiles-at-zero = true",
                        "ip = \"ebx\"",
                        "w = \"edi\"",
                        "sp = \"esp\"",
                        "rp = \"edx\"",
                        "tos = \"ebp\"",
                        "fields = [\"link\", \"length-and-flags\", \"name\", \"align\"]",
                        "immediate = 0x40",
                        "length-mask = 0x1f",
                        "last-link = 0x01",
                        "latest = 0x40e000",
                        "here = 0x40e004",
                        "state = 0x40e008",
                        "cursor = 0x40e00c",
                        "cursor-holds = \"pointer\"",
                        "exit = \"out\"",
                        "literal = \"say\\\"\\\\\"");
    }

    @Test
    void theDebuggerReadsTheGuestThroughItsDraft() throws IOException {
        String draft = folder.resolve("contrary.toml").toString();
        String guest = contrary();
        assertThat(Invocation.of("profile", guest, source(), "-o", draft).out()).isEmpty();
        Invocation run =
                Invocation.of("batch", guest, source(), "--profile", draft, "-e", "continue", "-e", "see third");
        assertThat(run.out()).as(run.err()).containsSubsequence("third", "one", "second", "out");
    }

    @Test
    void aProfileThatDoesNotFitNamesTheKeyAndTheAddress() throws IOException {
        String wrong = Invocation.of("profile", contrary()).out().replace("latest = 0x40e000", "latest = 0x50e000");
        Invocation run = Invocation.of(
                "batch",
                contrary(),
                "--profile",
                Files.writeString(folder.resolve("wrong.toml"), wrong).toString(),
                "-e",
                "words");
        assertThat(run.err()).contains("does not fit", "addresses.latest: 0x50e000 is not mapped");
    }

    @Test
    void aSymbolGoesBeforeANumberAndNoNameCanBreakTheFile() throws IOException, UnusableFileException {
        Launch launch = Launch.of(contrary());
        ProfileDraft draft = ProfileDraft.of(
                "odd\nname = \"",
                new Scout(launch.start().machine(), new Symbols(Map.of("newest", 0x40e000L), List.of())),
                List.of(),
                () -> launch.start().machine(),
                Long.MAX_VALUE);
        assertThat(draft.fits()).as(draft.verdict()).isTrue();
        assertThat(draft.toml().lines()).contains("latest = { symbol = \"newest\" }", "name = \"odd?name = \\\"\"");
    }

    @Test
    void aStackThatNoProfileCanDescribeIsUnknownAndRaisesNoAlarm() throws IOException {
        Tools.require("nasm");
        Tools.require("ld");
        Path program = Files.writeString(folder.resolve("sum.fs"), ": sum 1 2 dup + + drop ; sum\n");
        Invocation run =
                Invocation.of("check", "src/test/resources/forthscope/draft/two-cached.asm", program.toString());
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("a stack of this Forth is unknown");
    }

    @Test
    void itOpensWithNoFlag() throws IOException {
        Session session = Session.of(Launch.of(contrary(), source())).runTo("one");
        assertThat(session.backtrace()).startsWith("one", "third", "fourth", "the-fifth");
        assertThat(session.see("third")).containsExactly("one", "second", "out");
    }

    @Test
    void aForthWithNothingToCompileIsToldSo() {
        Invocation run = Invocation.of("profile", "planck", "--bare");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("added none", "waited for input", "give it a FILE");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ebfe", "0f0b", "31db31c040cd80"})
    void aProgramThatSpinsFaultsOrExitsIsNoForth(String code) throws IOException {
        Invocation run = Invocation.of("profile", elf("other", HexFormat.of().parseHex(code)));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("does not look like a Forth");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void neitherTheGuestNorTheDraftMayOverwriteAFile() throws IOException {
        Path finished = Files.writeString(folder.resolve("mine.toml"), "finished by hand");
        assertThat(Invocation.of("profile", "sector", "-o", finished.toString()).err())
                .contains("exists already");
        assertThat(finished).hasContent("finished by hand");
        assertThat(Invocation.of("profile", "sforth", "--allow-write").err()).contains("does not take --allow-write");
    }
}
