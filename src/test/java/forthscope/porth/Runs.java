package forthscope.porth;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import forthscope.machine.Machine;
import forthscope.machine.Stop;
import forthscope.machine.UnusableFileException;
import forthscope.porth.text.Diagnostic;
import forthscope.target.Launch;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Ways to start and finish a program given as text. */
final class Runs {
    static final String FILE = "test.porth";

    /** What a run printed, one char for each byte, and why it stopped. */
    record Outcome(String output, Stop stop) {}

    private Runs() {}

    static Program program(String text) {
        try {
            return Syntax.parse(FILE, text).program();
        } catch (UnusableFileException e) {
            throw new AssertionError(e.getMessage(), e);
        }
    }

    static Launch launch(String text, boolean compiled) {
        return Launch.of(FILE).withText(FILE, text).withOptions(Launch.Options.DEFAULT.withCompiled(compiled));
    }

    static Machine start(String text, boolean compiled) {
        try {
            return launch(text, compiled).start().machine();
        } catch (UnusableFileException e) {
            throw new AssertionError(e.getMessage(), e);
        }
    }

    static Outcome finish(String text, boolean compiled) {
        Machine machine = start(text, compiled);
        machine.journal().input().end(0);
        Stop stop = machine.run(50_000_000);
        return new Outcome(printed(machine), stop);
    }

    static String printed(Machine machine) {
        return new String(machine.journal().output().bytes(0, Long.MAX_VALUE), ISO_8859_1);
    }

    /** A program in which each macro, on a line of its own, uses the one before it twice. */
    static String doublings(int count) {
        return "macro m0 end\n"
                + IntStream.range(0, count)
                        .mapToObj(n -> "macro m%d m%d m%d end\n".formatted(n + 1, n, n))
                        .collect(Collectors.joining())
                + "m" + count;
    }

    static List<String> describe(List<Diagnostic> diagnostics) {
        return diagnostics.stream()
                .map(it -> it.line() + ":" + it.column() + " " + it.message())
                .toList();
    }
}
