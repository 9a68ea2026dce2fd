package forthscope.cli;

import forthscope.cli.options.TargetOptions;
import forthscope.cli.terminal.Ending;
import forthscope.cli.terminal.Terminal;
import forthscope.debug.inferior.DebugException;
import forthscope.machine.Machine;
import forthscope.machine.Stop;
import forthscope.machine.UnusableFileException;
import forthscope.target.Guest;
import forthscope.target.Launch;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** Runs the bare machine, recording nothing but its input. If it faults, a replay under the debugger finds out why. */
@CommandLine.Command(
        name = "run",
        description = "Run a guest without a window: its output and its exit status are this command's.",
        footer = "  forthscope run planck samples/planck/fib.fs")
final class RunCommand implements Callable<Integer> {

    private final Terminal terminal;
    private final List<String> arguments;

    @CommandLine.Mixin
    private TargetOptions target = new TargetOptions();

    @CommandLine.Option(
            names = "--screen",
            description = "On the PC, print the final screen instead of the teletype stream.")
    private boolean screen;

    RunCommand(Terminal terminal, List<String> arguments) {
        this.terminal = terminal;
        this.arguments = arguments;
    }

    @Override
    public Integer call() throws UnusableFileException {
        Launch launch = target.launch(arguments, terminal.interactive());
        Guest guest = launch.start();

        Machine machine = guest.machine();
        if (!screen) {
            machine.journal().output().setSink(terminal::write);
        } else if (machine.screen().isEmpty()) {
            throw new DebugException("--screen is for the PC, and " + launch.target() + " has no screen");
        }
        Stop stop = terminal.run(machine, launch.options().maxTicks());
        machine.screen().filter(last -> screen).ifPresent(last -> terminal.println(last.text()));
        return Ending.report(terminal, guest, stop);
    }
}
