package forthscope.cli;

import forthscope.cli.options.TargetOptions;
import forthscope.cli.terminal.Attendant;
import forthscope.cli.terminal.PipedInput;
import forthscope.cli.terminal.Terminal;
import forthscope.debug.Debugger;
import forthscope.debug.command.Answer;
import forthscope.debug.command.Commands;
import forthscope.machine.UnusableFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "batch",
        description =
                "Carry out debugger commands without a window, and print their answers. The command help lists them.",
        footer = "  forthscope batch planck samples/planck/fib.fs -e 'break word fib' -e continue -e state")
final class BatchCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final List<String> arguments;

    @CommandLine.Mixin
    private TargetOptions target = new TargetOptions();

    @CommandLine.Option(
            names = "-e",
            required = true,
            paramLabel = "COMMAND",
            description = "A command; may be repeated.")
    private List<String> lines = new ArrayList<>();

    @CommandLine.Option(names = "--json", description = "Answer each command with one JSON object on one line.")
    private boolean json;

    BatchCommand(Terminal terminal, List<String> arguments) {
        this.terminal = terminal;
        this.arguments = arguments;
    }

    @Override
    public Integer call() throws UnusableFileException {
        Debugger debugger = new Debugger(target.launch(arguments, false).start().debuggee());
        debugger.setSupervisor(
                new Attendant(terminal, debugger.machine(), new PipedInput(terminal, debugger.machine(), lines)));
        Commands commands = new Commands(debugger);
        commands.resume().forEach(terminal::complain);
        boolean failed = false;
        for (String line : lines) {
            Answer answer = commands.run(line);
            if (terminal.isInterrupted()) {
                return terminal.reportInterrupt(debugger.machine());
            }
            failed |= answer.failed();
            print(line, answer);
        }
        terminal.reportNotes(debugger.machine());
        return failed ? 1 : 0;
    }

    private void print(String line, Answer answer) {
        if (json) {
            terminal.println(answer.json().toString());
        } else if (answer.failed()) {
            terminal.complain(line + ": " + answer.error());
        } else if (!answer.text().isEmpty()) {
            terminal.println(answer.text());
        }
    }
}
