package forthscope.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import forthscope.target.files.Computer;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Runs the outside programs that tests compare with. A missing one skips the test, or fails it under CI. */
public final class Tools {
    /** Far beyond any real run: it only keeps a hung program from hanging the build. */
    private static final int PATIENCE_SECONDS = 120;

    /** What a program did; its output is read as Latin-1, one character a byte. */
    public record Result(int status, String output, String errors) {}

    private Tools() {}

    public static void require(String tool) {
        if (!Computer.has(tool) && !new File(tool).canExecute()) {
            String reason = tool + " is not installed";
            if ("true".equals(System.getenv("CI"))) {
                fail(reason);
            }
            abort(reason);
        }
    }

    /** For a test that runs a guest on the real processor. */
    public static void requireX64Linux() {
        if (!Computer.isX64Linux()) {
            abort("this is not x86-64 Linux");
        }
    }

    /** Runs a tool in a scratch folder with the given standard input. */
    public static Result run(Path folder, byte[] input, String... command) {
        require(command[0]);
        try {
            Path in = Files.write(Files.createTempFile(folder, "tool", ".in"), input);
            Path out = Files.createTempFile(folder, "tool", ".out");
            Path err = Files.createTempFile(folder, "tool", ".err");
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectInput(in.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                process.destroyForcibly();
                fail(command[0] + " did not finish");
            }
            return new Result(
                    process.exitValue(), Files.readString(out, ISO_8859_1), Files.readString(err, ISO_8859_1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
