package forthscope.cli.course;

import forthscope.cli.options.TargetOptions;
import forthscope.cli.terminal.Terminal;
import forthscope.debug.Debugger;
import forthscope.debug.trace.Level;
import forthscope.lesson.Lesson;
import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import forthscope.target.files.UserFiles;
import forthscope.ui.handout.Handouts;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "handout",
        description = "Write a lesson, or a stretch of a guest's run, as one HTML file that replays in a browser.",
        footer = {
            "  forthscope handout samples/lessons/1a-words.md -o words.html",
            "  forthscope handout planck samples/planck/fib.fs --steps 200 -o fib.html"
        })
public final class HandoutCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final List<String> arguments;

    @CommandLine.Mixin
    private Scene scene = new Scene();

    @CommandLine.Option(
            names = "--steps",
            paramLabel = "N",
            converter = TargetOptions.Count.class,
            description =
                    "How many steps (default: " + Handouts.USUAL_STEPS + "; at most " + Handouts.MOST_STEPS + ").")
    private @Nullable Long steps;

    @CommandLine.Option(
            names = "--level",
            paramLabel = "LEVEL",
            description = "The size of a step: own (the default for a program), line, token, word or instruction.")
    private @Nullable Level level;

    public HandoutCommand(Terminal terminal, List<String> arguments) {
        this.terminal = terminal;
        this.arguments = arguments;
    }

    @Override
    public Integer call() throws UnusableFileException {
        scene.requireSuffix("html|htm");
        Launch launch = scene.target.launch(arguments, false);
        UserFiles.write(scene.output, Lesson.isOne(launch.target()) ? lesson(launch) : stretch(launch));
        return 0;
    }

    private byte[] lesson(Launch launch) throws UnusableFileException {
        if (!launch.files().isEmpty() || !scene.lines.isEmpty() || steps != null || level != null) {
            throw new UnusableFileException(
                    launch.target(), "a lesson is handed out whole; it takes no FILE, -e, --steps or --level");
        }
        Lesson lesson = Lesson.read(launch.target());
        lesson.missingImages().forEach(terminal::complain);
        return Handouts.of(lesson);
    }

    private byte[] stretch(Launch launch) throws UnusableFileException {
        long count = Objects.requireNonNullElse(steps, (long) Handouts.USUAL_STEPS);
        Handouts.admit(count);
        Debugger debugger = scene.reach(launch, terminal);
        Level step = level != null ? level : Handouts.stepFor(debugger);
        if (step == Level.OWN && debugger.machine().tick() == 0) {
            debugger.start();
        }
        return Handouts.of(debugger, Handouts.titleOf(launch), step, count);
    }
}
