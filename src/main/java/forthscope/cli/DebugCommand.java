package forthscope.cli;

import forthscope.cli.options.TargetOptions;
import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "debug",
        description = "Open the window, paused at tick 0.",
        footer = "  forthscope debug planck samples/planck/fib.fs -e 'break word fib' -e continue")
final class DebugCommand implements Callable<Integer> {
    private final Window window;
    private final List<String> arguments;

    @CommandLine.Mixin
    private TargetOptions target = new TargetOptions();

    @CommandLine.Option(names = "-e", paramLabel = "COMMAND", description = "Run this command first; may be repeated.")
    private List<String> commands = new ArrayList<>();

    DebugCommand(Window window, List<String> arguments) {
        this.window = window;
        this.arguments = arguments;
    }

    @Override
    public Integer call() throws UnusableFileException {
        window.prepare();
        Launch launch = target.launch(arguments, true);
        launch.start().debuggee(); // An unusable file is told here, in a line, rather than in a window.
        return window.open(Optional.of(launch), commands);
    }
}
