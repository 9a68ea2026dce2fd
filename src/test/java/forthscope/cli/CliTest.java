package forthscope.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import forthscope.testing.Invocation;
import forthscope.testing.Session;
import forthscope.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CliTest {
    @TempDir
    private Path folder;

    private String file(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes).toString();
    }

    private static String expected(String sample) throws IOException {
        return Files.readString(Path.of("samples/" + sample + ".txt"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"planck/fib", "planck/sieve", "planck/selftest"})
    void eachPlanckSamplePrintsItsExpectedOutputAndNothingElse(String sample) throws IOException {
        assertThat(Invocation.of("run", "planck", "samples/" + sample + ".fs"))
                .isEqualTo(new Invocation(0, expected(sample), ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sector/hello", "sector/fizzbuzz", "sector/quine"})
    void eachSectorSampleEndsTheTeletypeStreamWithItsOutput(String sample) throws IOException {
        String last = Files.readString(Path.of("samples/" + sample + ".fs"))
                .strip()
                .lines()
                .reduce((a, b) -> b)
                .orElseThrow();
        String stream = Invocation.of("run", "sector", "samples/" + sample + ".fs")
                .out()
                .replace("\r", "");
        assertThat(stream.strip()).endsWith(last + " " + expected(sample).stripTrailing());
    }

    @Test
    void theScreenCanBePrintedInPlaceOfTheStream() {
        assertThat(Invocation.withInput("oops\n", "run", "sector", "--bare", "--screen")
                        .out())
                .isEqualTo("\noops !!\n");
    }

    @Test
    void wordsAfterTwoDashesAreTheGuests() throws IOException {
        assertThat(Invocation.of("run", "planck", "--", "samples/planck/fib.fs", "--bare")
                        .out())
                .isEqualTo(expected("planck/fib"));
    }

    @Test
    void thePromptSurvivesAMistake() {
        Invocation run = Invocation.withInput("1 oops\n2 .\n", "run", "planck");
        assertThat(run.out()).isEqualTo("2 ");
        assertThat(run.err()).contains("oops");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void theBootstrapReachesItsPromptWithinItsAllowance() {
        assertThat(Session.atPrompt("planck", "").prompt()).isLessThan(200_000_000);
    }

    @Test
    void theExportedKernelFitsInOneKibibyteAndRunsUnderQemu() throws IOException {
        Path kernel = folder.resolve("planck");
        assertThat(Invocation.of("export", "planck", "-o", kernel.toString()).status())
                .isZero();
        assertThat(Files.size(kernel)).isLessThanOrEqualTo(1024);
        byte[] hello = Files.readAllBytes(Path.of("samples/planck/hello.fs"));
        assertThat(Tools.run(folder, hello, "qemu-i386", kernel.toString()).output())
                .isEqualTo(expected("planck/hello"));
        String program = Files.readString(Path.of("bootstrap/planck/bootstrap.fs"))
                + Files.readString(Path.of("samples/planck/fib.fs"));
        assertThat(Tools.run(folder, program.getBytes(UTF_8), "qemu-i386", kernel.toString())
                        .output())
                .isEqualTo(expected("planck/fib"));
    }

    @Test
    void anExportedFloppyBoots() throws IOException {
        Path floppy = folder.resolve("a.img");
        Invocation.of("export", "sector", "--floppy", "-o", floppy.toString());
        assertThat(Files.size(floppy)).isEqualTo(1_474_560);
        assertThat(Invocation.withInput("x\n", "run", floppy.toString(), "--screen")
                        .out())
                .contains("x !!");
    }

    @Test
    void anUnknownCharacterIsToldInForthTerms() throws IOException {
        String program = file("bad.fs", "kAtZ".getBytes(UTF_8));
        Invocation run = Invocation.of("run", "planck", "--bare", program);
        assertThat(run.status()).isEqualTo(139);
        assertThat(run.out()).isEqualTo("A");
        assertThat(run.err())
                .contains(
                        "Segmentation fault: read of 0x00000004",
                        "in f (find)",
                        "called from (outer loop) +1",
                        "'Z' at " + program + ":1:4",
                        "No word has that name");
    }

    @ParameterizedTest
    @CsvSource({"k*Q, 42", "CCC-/, 136"})
    void theExitStatusSaysHowTheRunEnded(String program, int status) {

        assertThat(Invocation.withInput(program, "run", "planck", "--bare", "--max-ticks", "9_000")
                        .status())
                .isEqualTo(status);
    }

    @Test
    void anEndlessLoopEndsAtTheLimitWithStatus124() {
        Invocation run = Invocation.withInput(
                "h@ih@!kjfh@C+!k0k4-h@CC++!x", "run", "planck", "--bare", "--max-ticks", "900_000");
        assertThat(run.status()).isEqualTo(124);
        assertThat(run.err()).contains("limit of 900000 ticks");
    }

    @Test
    void theSectorPassesItsSelfTest() {
        assertThat(Invocation.of("run", "sector", "samples/sector/selftest.fs").out())
                .contains("96 passed, 0 failed");
    }

    @Test
    void batchAnswersEachCommandWithOneObjectAndGoesOnAfterAFailure() {
        Invocation batch = Invocation.withInput(
                "kAt",
                "batch",
                "planck",
                "--bare",
                "--json",
                "-e",
                "token",
                "-e",
                "see nope",
                "-e",
                "continue",
                "-e",
                "output");
        List<JsonNode> answers = batch.json();
        assertThat(answers.get(0).fieldNames())
                .toIterable()
                .contains("tick", "stop", "registers", "data", "return", "word", "here", "latest", "source", "digest");
        assertThat(answers.get(1).toString()).isEqualTo("{\"error\":\"there is no word nope at this tick\"}");
        assertThat(answers.get(2).get("stop").asText()).isEqualTo("exited");
        assertThat(answers.get(3).get("output").asText()).isEqualTo("A");
        assertThat(batch.status()).isEqualTo(1);
    }

    @Test
    void standardInputIsStillThereInANewFuture() {
        Invocation batch = Invocation.withInput(
                "kAt",
                "batch",
                "planck",
                "--bare",
                "-e",
                "continue",
                "-e",
                "goto 1",
                "-e",
                "set edi = 1",
                "-e",
                "continue",
                "-e",
                "output");
        assertThat(batch.out()).endsWith("\nA\n");
    }

    @Test
    void aScriptThatTypesFindsTheGuestWaiting() {
        List<JsonNode> answers = Invocation.of(
                        "batch",
                        "planck",
                        "--bare",
                        "--json",
                        "-e",
                        "continue",
                        "-e",
                        "type \"kBt\"",
                        "-e",
                        "continue",
                        "-e",
                        "output")
                .json();
        assertThat(answers.get(0).get("stop").asText()).isEqualTo("input");
        assertThat(answers.get(3).get("output").asText()).isEqualTo("B");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run nowhere.elf           | nowhere.elf: no such file
            run plank                 | plank: no such file, and not a bundled system
            run planck samples        | samples: is a folder, not a file
            run samples/planck/fib.fs | samples/planck/fib.fs: is Forth source
            debug pom.xml             | pom.xml: is not an ELF file
            run planck bootstrap/sector/sector.bin | bootstrap/sector/sector.bin: is not text
            run planck --root nowhere | nowhere: no such folder
            run planck --max-ticks x  | Invalid value for option '--max-ticks'
            run planck --screen       | --screen is for the PC
            batch planck              | Missing required option: '-e=COMMAND'
            export planck -o no/where | no/where: cannot be written: no such folder
            export planck -o x --floppy | planck: is not a boot sector
            """)
    void aWrongCallOrAnUnusableFileGetsOneLineAndStatusTwo(String words, String message) {
        Invocation call = Invocation.of(words.split(" "));
        assertThat(call.err()).startsWith("forthscope: " + message).hasLineCount(1);
        assertThat(call.status()).isEqualTo(2);
        assertThat(call.out()).isEmpty();
    }

    @Test
    void aSampleMayBeNamedAsOnWindows() {
        assertThat(Invocation.of("batch", "sector", ".\\samples\\sector\\hello.fs", "-e", "until sector/hello.fs:1")
                        .out())
                .contains("hello.fs:");
    }
}
