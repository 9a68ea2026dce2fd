package forthscope.porth;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Stop;
import forthscope.porth.text.Diagnostic;
import forthscope.porth.text.Op;
import forthscope.target.BundledSystem;
import forthscope.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The compiler that is written in Porth, held to the one that is written in Java. All of it runs on the emulator. */
class SelfHostingTest {
    private static final Path SOURCE = Path.of("bootstrap/porth/porth.porth");

    @TempDir
    private static Path folder;

    private static String source;

    /** As it compiles itself. */
    private static byte[] compiler;

    @BeforeAll
    static void bootstrap() throws IOException {
        source = Files.readString(SOURCE);
        compiler = executable(run(Runs.program(source).compile().executable(), source));
    }

    private static Tools.Result run(byte[] executable, String input) {
        return new forthscope.testing.Program(64, executable).run(folder, input.getBytes(UTF_8));
    }

    private static byte[] executable(Tools.Result compilation) {
        assertThat(compilation.errors()).isEmpty();
        assertThat(compilation.status()).isZero();
        return compilation.output().getBytes(ISO_8859_1);
    }

    private static void assertCompilesRightly(String text) {
        Runs.Outcome expected = Runs.finish(text, false);
        assertThat(run(executable(run(compiler, text)), ""))
                .as(text)
                .isEqualTo(new Tools.Result(((Stop.Exited) expected.stop()).status(), expected.output(), ""));
    }

    @Test
    void itCompilesItselfToTheSameBytesOnTheHost() {
        Tools.Result again = new forthscope.testing.Program(64, compiler).runOnPeer(folder, source.getBytes(UTF_8));
        assertThat(executable(again)).isEqualTo(compiler);
    }

    @Test
    void itPassesTheStaticCheck() {
        assertThat(Analysis.of(Syntax.parse("porth.porth", source)).findings()).isEmpty();
    }

    @Test
    void eachOfItsMacrosHasAStackCommentAndADescription() {
        assertThat(source.lines().filter(line -> line.startsWith("macro ")))
                .isNotEmpty()
                .allMatch(line -> line.matches(".* // \\( .*-- .*\\)  \\S.*"));
    }

    @Test
    void everySamplePrintsWhatItShould() throws IOException {
        for (BundledSystem.Sample sample :
                BundledSystem.named("porth").orElseThrow().samples()) {
            byte[] program = executable(run(compiler, Files.readString(Path.of(sample.path()))));
            assertThat(run(program, "").output())
                    .isEqualTo(Files.readString(Path.of(sample.path().replace(".porth", ".txt"))));
        }
    }

    @Test
    void randomProgramsDoWhatTheyDoInTheSimulator() {
        for (int seed = 0; seed < Integer.getInteger("fuzz.rounds", 40); seed++) {
            assertCompilesRightly(RandomProgram.of(seed));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "// nothing",
                "+5 dump 007 dump 1_000 dump -0 dump 0x0 dump",
                "1 dump//2 dump\r3\tdump\r\n",
                "-9223372036854775808 dump 9223372036854775807 dump",
                "mem dump mem 639999 + , dump",
                "macro 2x dup + end macro -_1 2x end macro 0x end 4 -_1 0x dump"
            })
    void soDoTheCornersOfTheLanguage(String text) {
        assertCompilesRightly(text);
    }

    @Test
    void blocksNestDeeply() {
        assertCompilesRightly("1 if ".repeat(1000) + "7 dump" + " end".repeat(1000));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 dunp                  | unknown word: dunp
            1__0                    | unknown word: 1__0
            1_                      | unknown word: 1_
            9223372036854775808     | this does not fit in 64 bits: 9223372036854775808
            -9223372036854775809    | this does not fit in 64 bits: -9223372036854775809
            92233720368547758080    | this does not fit in 64 bits: 92233720368547758080
            0x10000000000000000     | this does not fit in 64 bits: 0x10000000000000000
            1 if                    | this has no end: if
            while 1 do              | this has no end: while
            end                     | there is nothing for this to close: end
            1 if else else end      | there is no if for this: else
            1 if 1 do end           | there is no while for this: do
            while 1 end             | the while has no do before this: end
            1 "a                    | no closing quote: "a
            "a"b                    | a space must follow the closing quote: "a"
            "\\q"                   | unknown escape: "\\q"
            'ab'                    | a character must be one byte: 'ab'
            macro                   | this needs a name: macro
            macro a                 | this has no end: macro
            macro a a end           | unknown word: a
            macro a else end        | there is no if for this: else
            macro 5 end             | a macro cannot have this name: 5
            macro a end macro a end | there is already a macro of this name: a
            1 if macro a end end    | a macro cannot be defined inside a block: macro
            """)
    void aMistakeGetsItsLineAndNoExecutable(String line, String message) {
        String text = "1 dump // \"\n".repeat(11) + line + "\n\n";
        assertThat(run(compiler, text)).isEqualTo(new Tools.Result(1, "", "line 12: " + message + "\n"));
        assertThat(Syntax.parse("f", text).errors())
                .extracting(Diagnostic::line)
                .containsOnly(12);
    }

    @Test
    void itRefusesJustThoseDamagedProgramsThatTheOtherCompilerRefuses() {
        int rounds = Integer.getInteger("fuzz.rounds", 60);
        List<Boolean> verdicts = new ArrayList<>();
        for (int seed = 0; seed < rounds; seed++) {
            String text = FuzzTest.damaged(seed).replaceAll("[^\\p{ASCII}]", "z");
            verdicts.add(Syntax.parse("f", text).errors().isEmpty());
            assertThat(run(compiler, text).status() == 0).as(text).isEqualTo(verdicts.get(seed));
        }
        assertThat(verdicts).contains(true, false);
    }

    @Test
    void noMacroCanTakeTheNameOfAWord() {
        for (String word : Op.WORDS.keySet()) {
            assertThat(run(compiler, "macro " + word + " end").errors())
                    .endsWith("cannot have this name: " + word + "\n");
        }
    }
}
