package forthscope.cli;

import forthscope.cli.terminal.Terminal;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;

@CommandLine.Command(
        name = "completion",
        description = "Print a script that makes bash or zsh complete commands and flags.",
        footer = "  source <(forthscope completion)")
final class CompletionCommand implements Runnable {
    private final Terminal terminal;
    private final Supplier<CommandLine> root;

    CompletionCommand(Terminal terminal, Supplier<CommandLine> root) {
        this.terminal = terminal;
        this.root = root;
    }

    @Override
    public void run() {
        terminal.println(AutoComplete.bash("forthscope", root.get()));
    }
}
