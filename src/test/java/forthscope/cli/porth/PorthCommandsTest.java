package forthscope.cli.porth;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.target.BundledSystem;
import forthscope.testing.Invocation;
import forthscope.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PorthCommandsTest {
    /** Echoes three bytes of input, prints to standard error, and exits with 7. */
    private static final String ECHO = "3 mem 0 0 syscall3  3 mem 1 1 syscall3  1 mem 2 1 syscall3  7 60 syscall1";

    @TempDir
    private Path folder;

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private static Invocation porth(String... words) {
        return Invocation.withInput(
                "abc", Stream.concat(Stream.of("porth"), Stream.of(words)).toArray(String[]::new));
    }

    @Test
    void theSamplesPassTheirTestsAndTheCheck() {
        assertThat(porth("test", "samples/porth").out()).endsWith("4 passed, 0 failed\n");
        for (BundledSystem.Sample sample :
                BundledSystem.named("porth").orElseThrow().samples()) {
            assertThat(porth("check", sample.path())).isEqualTo(new Invocation(0, "", ""));
            assertThat(Invocation.of("run", "porth", sample.path(), "--compiled"))
                    .isEqualTo(porth("sim", sample.path()));
        }
    }

    @Test
    void simPassesOnTheStreamsAndTheStatus() throws IOException {
        assertThat(porth("sim", file("echo", ECHO))).isEqualTo(new Invocation(7, "abc", "a"));
        assertThat(porth("sim", "--max-ticks", "50", file("loop.porth", "while 1 do end"))
                        .status())
                .isEqualTo(124);
    }

    @Test
    void simTellsAFaultAtItsTokenAfterTheOutputSoFar() throws IOException {
        String file = file("é a.porth", "");
        Files.writeString(Path.of(file), "1 dump\r\n  2 +", UTF_16);
        assertThat(porth("sim", file)).isEqualTo(new Invocation(1, "1\n", file + """
                :2:5: error: stack underflow: '+' takes 2 cells, and the stack has only 1
                      2 +
                        ^
                """));
    }

    @Test
    void simKeepsWritesOffTheDiskUnlessAllowed() throws IOException {
        String file = file("w.porth", "mem 120 .  0 mem 85 syscall2  1 mem 3 1 syscall3");
        assertThat(porth("sim", "--root", folder.toString(), file).status()).isZero();
        assertThat(folder.resolve("x")).doesNotExist();
        porth("sim", "--root", folder.toString(), "--allow-write", file);
        assertThat(folder.resolve("x")).hasContent("x");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sim", "com", "check"})
    void aSyntaxErrorExitsWith1AndWritesNothing(String command) throws IOException {
        String file = file("bad.porth", "1 dump if");
        Invocation result = porth(command, file);
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains(file + ":1:8: error: this 'if' has no 'end'");
        assertThat(folder.toFile().list()).containsExactly("bad.porth");
    }

    @Test
    void aFindingOfTheCheckStopsOnlyTheCheck() throws IOException {
        String file = file("odd.porth", "1 if 2 end dump");
        assertThat(porth("check", file).status()).isEqualTo(1);
        assertThat(porth("sim", file)).isEqualTo(new Invocation(0, "2\n", ""));
        assertThat(porth("com", "--no-tools", "--emulate", file).out()).endsWith("on the emulator\n2\n");
    }

    @Test
    void comRunsNasmAndLdAndThenTheProgram() throws IOException {
        Tools.requireX64Linux();
        Tools.require("nasm");
        Tools.require("ld");
        String file = file("echo.porth", ECHO);
        Invocation expected =
                new Invocation(7, """
                [INFO] Generating X.asm
                [CMD] nasm -felf64 X.asm
                [CMD] ld -o X X.o
                [CMD] X
                abc""".replace("X", folder.resolve("echo").toString()), "a");
        assertThat(porth("com", "-r", file)).isEqualTo(expected);
        Invocation direct = porth("com", "-r", "--no-tools", file);
        assertThat(direct.status()).isEqualTo(7);
        assertThat(direct.out()).doesNotContain("[CMD] nasm").endsWith("echo\nabc");
        assertThat(porth("com", "-r", file)).as("over its own files").isEqualTo(expected);
    }

    @Test
    void comTellsOfACrashThatNoShellWould() throws IOException {
        Tools.requireX64Linux();
        Invocation result = porth("com", "-r", "--no-tools", file("crash.porth", "0 ,"));
        assertThat(result.status()).isEqualTo(139);
        assertThat(result.err()).contains("segmentation fault; porth sim shows where");
    }

    @Test
    void comNamesItsFilesSoThatNoToolTakesThemForOptions() {
        assertThat(PorthOutputs.of("a.b.porth", Optional.empty()).assembly()).isEqualTo("./a.b.asm");
        assertThat(PorthOutputs.of("-d/a.porth", Optional.empty()).executable()).isEqualTo("./-d/a");
        assertThat(PorthOutputs.of("d/a.porth", Optional.of("out/")).object()).isEqualTo("out/a.o");
    }

    @Test
    void comReplacesNeitherItsSourceNorAnothersFile() throws IOException {
        String source = file("p.porth", "1 dump");
        String notes = file("p.asm", "mine");
        assertThat(porth("com", source).err()).contains("p.asm: was not written by porth com");
        assertThat(porth("com", "--force", "-o", source, source).err()).contains("is the source");
        assertThat(porth("com", "--force", file("bare", "1 dump")).status()).isEqualTo(2);
        assertThat(Path.of(notes)).hasContent("mine");
        assertThat(folder.toFile().list()).containsOnly("p.porth", "p.asm", "bare");
        assertThat(porth("com", "--force", "--no-tools", source).status()).isZero();
        assertThat(Path.of(notes)).content().contains("call    dump");
    }

    @Test
    void testSaysWhyEachProgramFails() throws IOException {
        file("differs.porth", "1 dump 2 dump");
        file("differs.txt", "1\n3\n");
        file("endless.porth", "while 1 do end");
        file("faults.porth", "drop");
        file("lonely.porth", "");
        file("windows.porth", "1 dump");
        file("windows.txt", "1\r\n");
        Invocation result = porth("test", "--max-ticks", "1000", folder.toString());
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out())
                .containsSubsequence(
                        "line 2 differs\n  expected:  \"3\\n\"\n  printed:   \"2\\n\"",
                        "does not end within --max-ticks",
                        "faults.porth:1:1: error: stack underflow",
                        "lonely.txt is missing",
                        "1 passed, 4 failed");
    }

    @Test
    void recordKeepsWhatItReplacesAndLeavesAFailingProgramsFileAlone() throws IOException {
        file("a.porth", "1 dump");
        file("a.txt", "old");
        file("a.txt.~1~", "older");
        file("b.porth", "2 dump drop");
        file("b.txt", "kept");
        file("c.porth", "mem 200 . 1 mem 1 1 syscall3");
        assertThat(porth("record", folder.toString()).status()).isEqualTo(1);
        assertThat(folder.resolve("a.txt")).hasContent("1\n");
        assertThat(folder.resolve("a.txt.~1~")).hasContent("older");
        assertThat(folder.resolve("a.txt.~2~")).hasContent("old");
        assertThat(folder.resolve("b.txt")).hasContent("kept");
        assertThat(folder.resolve("c.txt")).hasBinaryContent(new byte[] {(byte) 200});
        assertThat(porth("test", folder.toString()).out()).endsWith("2 passed, 1 failed\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            porth                  | Missing required subcommand
            porth sim absent.porth | absent.porth: no such file
            porth test absent      | absent: no such folder
            porth record config    | config: has no .porth files
            run porth              | is not a Porth program
            run planck --compiled  | is not a Porth program
            """)
    void aWrongCallExitsWith2(String line, String message) {
        Invocation result = Invocation.of(line.split(" "));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sim", "com", "check", "test", "record"})
    void eachCommandsHelpHasItsOwnExample(String command) {
        assertThat(porth(command, "--help").out()).contains("Example:\n  forthscope porth " + command);
    }
}
