package forthscope.cli;

import forthscope.cli.options.TargetOptions;
import forthscope.cli.terminal.Terminal;
import forthscope.debug.Debugger;
import forthscope.debug.command.Commands;
import forthscope.debug.inferior.DebugException;
import forthscope.gdb.GdbServer;
import forthscope.machine.UnusableFileException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "gdb",
        description = "Serve a guest to one gdb on this computer. Its input and output stay with this command.",
        footer = {"  forthscope gdb planck samples/planck/fib.fs", "  gdb -ex 'target remote 127.0.0.1:1234'"})
final class GdbCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final List<String> arguments;

    @CommandLine.Mixin
    private TargetOptions target = new TargetOptions();

    @CommandLine.Option(
            names = "--port",
            paramLabel = "N",
            description = "The port on the loopback address; 0 picks a free one (default: ${DEFAULT-VALUE}).")
    private int port = 1234;

    GdbCommand(Terminal terminal, List<String> arguments) {
        this.terminal = terminal;
        this.arguments = arguments;
    }

    @Override
    public Integer call() throws UnusableFileException {
        Debugger debugger = new Debugger(
                target.launch(arguments, terminal.interactive()).start().debuggee());
        new Commands(debugger).resume().forEach(terminal::complain);
        debugger.machine().journal().output().setSink((channel, bytes) -> {
            terminal.write(channel, bytes);
            terminal.flush();
        });
        try (GdbServer server = new GdbServer(debugger, port)) {
            terminal.complain(
                    "listening on %1$s; connect with: gdb -ex 'target remote %1$s'".formatted(server.address()));
            server.serve(terminal::read);
        } catch (IOException e) {
            throw new DebugException("cannot serve gdb: " + e.getMessage());
        }
        terminal.reportNotes(debugger.machine());
        return 0;
    }
}
