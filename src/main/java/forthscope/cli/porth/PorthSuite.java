package forthscope.cli.porth;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import forthscope.cli.options.TargetOptions;
import forthscope.cli.terminal.Terminal;
import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The programs that {@code porth test} and {@code porth record} work on, and the way that both run them. */
final class PorthSuite {
    private static final String SUFFIX = ".porth";
    private static final String USUAL_FOLDER = "tests";

    /** What a command does with the output of a program that ran well. It gives a line to print. */
    @FunctionalInterface
    interface Verdict {
        String on(String program, String output) throws UnusableFileException, PorthTrial.Failure;
    }

    @CommandLine.Parameters(
            paramLabel = "DIR",
            arity = "0..1",
            description =
                    "A folder of .porth files, or one of them (default: tests if it exists, or else this folder).")
    private @Nullable String place;

    @CommandLine.Option(
            names = "--max-ticks",
            paramLabel = "N",
            converter = TargetOptions.Count.class,
            description = "Fail a program that runs for more operations than this (default: ${DEFAULT-VALUE}).")
    private long maxTicks = 1_000_000_000;

    /** Tries every program, whatever became of the others, and gives the exit status. */
    int forEach(Terminal terminal, String success, Verdict verdict) throws UnusableFileException {
        List<String> programs = programs();
        int failed = 0;
        for (String program : programs) {
            try {
                terminal.println(verdict.on(program, PorthTrial.output(program, maxTicks)));
            } catch (PorthTrial.Failure | UnusableFileException e) {
                terminal.println("[FAIL] " + program + "\n" + e.getMessage());
                failed++;
            }
        }
        terminal.println((programs.size() - failed) + " " + success + ", " + failed + " failed");
        return failed == 0 ? 0 : PorthCommand.FAILURE;
    }

    private List<String> programs() throws UnusableFileException {
        File folder = new File(place != null ? place : new File(USUAL_FOLDER).isDirectory() ? USUAL_FOLDER : ".");
        if (!folder.exists()) {
            throw new UnusableFileException(folder.getPath(), "no such folder");
        }
        List<String> programs = Stream.of(Objects.requireNonNullElse(folder.listFiles(), new File[] {folder}))
                .filter(file -> file.isFile() && file.getName().endsWith(SUFFIX))
                .map(File::getPath)
                .sorted()
                .toList();
        if (programs.isEmpty()) {
            throw new UnusableFileException(folder.getPath(), "has no " + SUFFIX + " files");
        }
        return programs;
    }

    /** The file that holds a program's expected output. */
    static String expectationOf(String program) {
        return program.substring(0, program.length() - SUFFIX.length()) + ".txt";
    }

    /** A file's bytes, one char for each. */
    static String contents(String file) throws UnusableFileException {
        return new String(UserFiles.read(file), ISO_8859_1);
    }

    /** Whether the output is what a file expects. An editor or git may have given the file CRLF line ends. */
    static boolean meets(String output, String expected) {
        return output.equals(expected) || output.equals(expected.replace("\r\n", "\n"));
    }
}
