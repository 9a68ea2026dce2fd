package forthscope.target.assembly;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import forthscope.machine.UnusableFileException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Assembles a source file with the user's NASM, in a scratch folder. */
public final class Nasm {
    private static final int PATIENCE_SECONDS = 30;
    private static final int ERRORS_SHOWN = 10;
    private static final Pattern MESSAGE = Pattern.compile("(.+?):(\\d{1,9}): (?:error|fatal): (.*)");

    /** A source that exports an entry point is for the linker; any other is a flat image, such as a boot sector. */
    private static final Pattern LINKED = Pattern.compile("(?im)^\\s*\\[?global\\s+_start\\b");

    private static final Pattern LONG_MODE =
            Pattern.compile("(?im)^[^;]*\\b(bits\\s+64|syscall|r[abcd]x|r[sd]i|r[sb]p)\\b");

    /** The image, and the text of its listing. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    public record Output(byte[] image, String listing) {}

    private final String file;
    private final String text;
    private final Path scratch;

    private Nasm(String file, String text, Path scratch) {
        this.file = file;
        this.text = text;
        this.scratch = scratch;
    }

    /** Assembles a text, whose includes are looked for beside the file that it came from. */
    public static Output assemble(String file, String text) throws UnusableFileException {
        try (ScratchFolder scratch = new ScratchFolder()) {
            return new Nasm(file, text, scratch.path()).build();
        } catch (IOException e) {
            throw new UnusableFileException(file, "cannot be assembled: " + e.getMessage());
        }
    }

    private Output build() throws IOException, UnusableFileException {
        Files.writeString(scratch.resolve("source.asm"), text);
        boolean linked = LINKED.matcher(text).find();
        boolean wide = LONG_MODE.matcher(text).find();
        String folder = requireNonNull(Path.of(file).toAbsolutePath().getParent()) + File.separator;
        String format = linked ? (wide ? "elf64" : "elf32") : "bin";
        run("nasm", "-f", format, "-I", folder, "-l", "listing", "-o", linked ? "object" : "image", "source.asm");
        if (linked) {
            run("ld", "-m", wide ? "elf_x86_64" : "elf_i386", "-o", "image", "object");
        }
        return new Output(
                Files.readAllBytes(scratch.resolve("image")),
                new String(Files.readAllBytes(scratch.resolve("listing")), UTF_8));
    }

    private void run(String... command) throws IOException, UnusableFileException {
        Path log = scratch.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(scratch.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        Process process;
        try {
            process = builder.start();
        } catch (IOException missing) {
            String from = command[0].equals("ld") ? "binutils" : "nasm";
            throw new UnusableFileException(
                    file,
                    "needs " + command[0] + ", which is not installed (on Debian: apt install " + from
                            + "; on macOS: brew install " + from + ")");
        }
        try {
            if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw new UnusableFileException(
                        file, command[0] + " did not finish in " + PATIENCE_SECONDS + " seconds");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnusableFileException(file, "assembling was interrupted");
        } finally {
            process.destroyForcibly();
        }
        if (process.exitValue() != 0) {
            throw errors(command[0], new String(Files.readAllBytes(log), UTF_8));
        }
    }

    private UnusableFileException errors(String tool, String log) {
        List<String> lines = text.lines().toList();
        List<UnusableFileException.Mistake> mistakes = new ArrayList<>();
        StringBuilder report = new StringBuilder(tool + " found errors");
        for (String message : log.lines()
                .filter(line -> !line.contains("warning:"))
                .limit(ERRORS_SHOWN)
                .toList()) {
            report.append('\n').append(message.replace("source.asm", file));
            Matcher parts = MESSAGE.matcher(message);
            int line = parts.matches() && parts.group(1).equals("source.asm") ? Integer.parseInt(parts.group(2)) : 0;
            if (line >= 1 && line <= lines.size()) {
                mistakes.add(new UnusableFileException.Mistake(line, parts.group(3)));
                report.append("\n    ").append(lines.get(line - 1).strip());
            }
        }
        return new UnusableFileException(file, report.toString(), mistakes);
    }
}
