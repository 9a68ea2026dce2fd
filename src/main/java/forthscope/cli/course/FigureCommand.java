package forthscope.cli.course;

import forthscope.cli.terminal.Terminal;
import forthscope.debug.Debugger;
import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import forthscope.ui.handout.Handouts;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "figure",
        description = "Write a pane as SVG or PNG, for a slide. It needs no display.",
        footer = "  forthscope figure planck samples/planck/fib.fs -e 'until word fib' --pane diagram -o fib.svg")
public final class FigureCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final List<String> arguments;

    @CommandLine.Mixin
    private Scene scene = new Scene();

    @CommandLine.Option(
            names = "--pane",
            required = true,
            paramLabel = "NAME",
            description = "A pane, as a lesson's show names it.")
    private String pane = "";

    public FigureCommand(Terminal terminal, List<String> arguments) {
        this.terminal = terminal;
        this.arguments = arguments;
    }

    @Override
    public Integer call() throws UnusableFileException {
        scene.requireSuffix("svg|png");
        Debugger debugger = scene.reach(scene.target.launch(arguments, false), terminal);
        UserFiles.write(
                scene.output, Handouts.figure(debugger, pane, scene.lines, UserFiles.hasSuffix(scene.output, "png")));
        return 0;
    }
}
