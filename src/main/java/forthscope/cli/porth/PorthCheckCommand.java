package forthscope.cli.porth;

import forthscope.cli.terminal.Terminal;
import forthscope.machine.UnusableFileException;
import forthscope.porth.Analysis;
import forthscope.porth.Syntax;
import forthscope.porth.text.Diagnostic;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "check",
        description = {
            "Check programs without running them. Prints nothing if all is well.",
            "Finds underflow, branches that leave different stacks, loops that grow or shrink the stack, and misused"
                    + " pointers."
        },
        footer = "  forthscope porth check samples/porth/rule110.porth")
final class PorthCheckCommand implements Callable<Integer> {
    private final Terminal terminal;

    @CommandLine.Parameters(paramLabel = "FILE", arity = "1..*", description = "Porth programs.")
    private List<String> files = new ArrayList<>();

    PorthCheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws UnusableFileException {
        int status = 0;
        for (String file : files) {
            Syntax syntax = PorthCommand.read(file);
            List<Diagnostic> findings = Analysis.of(syntax).findings();
            if (!findings.isEmpty()) {
                status = PorthCommand.fail(terminal, syntax.report(findings));
            }
        }
        return status;
    }
}
