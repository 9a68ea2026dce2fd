package forthscope.cli.porth;

import forthscope.cli.terminal.Terminal;
import forthscope.machine.UnusableFileException;
import java.io.File;
import java.util.concurrent.Callable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "test",
        description = "Run each program simulated and compiled, and compare its output with the .txt beside it.",
        footer = "  forthscope porth test samples/porth")
final class PorthTestCommand implements Callable<Integer> {
    private final Terminal terminal;

    @CommandLine.Mixin
    private PorthSuite suite = new PorthSuite();

    PorthTestCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws UnusableFileException {
        return suite.forEach(terminal, "passed", (program, output) -> {
            String file = PorthSuite.expectationOf(program);
            if (!new File(file).exists()) {
                throw new PorthTrial.Failure(file + " is missing; porth record writes it");
            }
            String expected = PorthSuite.contents(file);
            if (!PorthSuite.meets(output, expected)) {
                throw PorthTrial.difference("expected", expected, "printed", output);
            }
            return "[PASS] " + program;
        });
    }
}
