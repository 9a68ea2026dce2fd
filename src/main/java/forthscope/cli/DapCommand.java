package forthscope.cli;

import forthscope.cli.terminal.Terminal;
import forthscope.dap.DapServer;
import picocli.CommandLine;

@CommandLine.Command(
        name = "dap",
        description =
                "Serve an editor by the Debug Adapter Protocol, on standard input and output. The editor starts this.",
        footer = "  forthscope dap")
final class DapCommand implements Runnable {
    private final Terminal terminal;

    DapCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        if (terminal.interactive()) {
            terminal.complain("dap is for an editor to start; at a terminal, you may want forthscope shell");
        }
        DapServer.serve(terminal.in(), terminal.out());
    }
}
