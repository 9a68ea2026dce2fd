package forthscope.target;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import forthscope.testing.Fuzzer;
import forthscope.testing.Invocation;
import forthscope.testing.Session;
import forthscope.testing.Sources;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of file that a user can name, damaged: it runs, or is refused in a line. */
class DamagedFilesTest {
    private static final int TRIALS = 15;

    /** A guest that is no Forth is scouted and probed in vain, which takes most of a second. */
    private static final int SLOW_TRIALS = 3;

    private static final List<String> COMMANDS = List.of(
            "step 3",
            "next",
            "continue",
            "state",
            "words",
            "backtrace",
            "disassemble",
            "see :",
            "trace",
            "reverse-step");

    @TempDir
    private Path folder;

    private static byte[] bundled(String name) throws IOException {
        return Files.readAllBytes(Path.of("bootstrap", name));
    }

    /** Debugs a target while one file, which may be the target itself, holds each mutation in turn. */
    private void fuzz(String name, byte[] sound, UnaryOperator<byte[]> packing, String... target) throws Exception {
        Files.write(folder.resolve("s.bin"), bundled("sector/sector.bin"));
        String[] words = Stream.of(
                        Stream.of("batch", "--max-ticks", "20000"),
                        Stream.of(target)
                                .map(word -> word.contains(".")
                                        ? folder.resolve(word).toString()
                                        : word),
                        COMMANDS.stream().flatMap(command -> Stream.of("-e", command)))
                .flatMap(Function.identity())
                .toArray(String[]::new);
        Fuzzer.run(name, sound, name.endsWith(".img") || name.endsWith(".com") ? SLOW_TRIALS : TRIALS, bytes -> {
            Files.write(folder.resolve(name), packing.apply(bytes));
            Invocation batch = Invocation.withInput(": a ; a\n", words);
            assertThat(batch.status()).as(batch.err()).isLessThanOrEqualTo(2);
            assertThat(batch.err()).doesNotContain("Exception", "internal error");
            if (batch.status() == 2) {
                assertThat(batch.err())
                        .startsWith("forthscope: ")
                        .contains(folder.toString())
                        .hasLineCount(1);
            }
            return batch.status() < 2;
        });
    }

    @ParameterizedTest
    @CsvSource({
        "planck/planck.xxd, a.xxd, a.xxd",
        "sector/sector.bin, a.bin, a.bin",
        "sforth/kernel.elf, a.elf, a.elf",
        "sector/sector.lst, s.lst, s.bin",
        "sector/profile.toml, a.toml, s.bin --profile a.toml"
    })
    void aBundledFile(String original, String name, String target) throws Exception {
        fuzz(name, bundled(original), bytes -> bytes, target.split(" ", -1));
    }

    @Test
    void commentedHex() throws Exception {
        String hex = HexFormat.ofDelimiter(" ")
                .formatHex(bundled("sector/sector.bin"))
                .replaceAll(".{24}", "$0# eight bytes\n");
        fuzz("a.hex", hex.getBytes(UTF_8), bytes -> bytes, "a.hex");
    }

    @ParameterizedTest
    @CsvSource({"pc/devices.asm, a.img", "dos/calls.asm, a.com"})
    void aGuestThatUsesTheDevicesOrDos(String source, String name) throws Exception {
        new Sources(folder)
                .run("nasm -o " + name + " "
                        + Path.of("src/test/resources/forthscope", source).toAbsolutePath());
        byte[] code = Files.readAllBytes(folder.resolve(name));
        boolean boots = name.endsWith("img");
        fuzz(name, code, bytes -> bytes, (boots ? name + " --as floppy" : name + " --root ./").split(" ", -1));
    }

    @Test
    void aSavedSession() throws Exception {
        Path file = folder.resolve("a.fscope");
        Session.bare("sector", ": dup sp@ @ ;\n")
                .run("break word :", "continue", "bookmark here", "set ax = 1", "stepi 9", "save " + file);
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            fuzz(
                    "a.fscope",
                    new ObjectMapper().readTree(in).toPrettyString().getBytes(UTF_8),
                    DamagedFilesTest::packed,
                    "a.fscope");
        }
    }

    private static byte[] packed(byte[] json) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
