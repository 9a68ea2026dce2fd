package forthscope.cli;

import forthscope.cli.terminal.Terminal;
import forthscope.lesson.Lesson;
import forthscope.lesson.Player;
import forthscope.machine.UnusableFileException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "lesson",
        description = "Open a lesson in the window, or check that each of its pages holds.",
        footer = "  forthscope lesson samples/lessons/2-first-word.md")
final class LessonCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final Window window;

    @CommandLine.Parameters(paramLabel = "FILE", description = "A lesson in Markdown.")
    private String file = "";

    @CommandLine.Option(names = "--check", description = "Play it without a window; status 1 if a page does not hold.")
    private boolean check;

    LessonCommand(Terminal terminal, Window window) {
        this.terminal = terminal;
        this.window = window;
    }

    @Override
    public Integer call() throws UnusableFileException {
        Lesson lesson = Lesson.read(file);
        if (!check) {
            return window.teach(lesson);
        }
        lesson.missingImages().forEach(terminal::complain);
        List<String> failures = Player.check(lesson);
        failures.forEach(terminal::complain);
        if (failures.isEmpty()) {
            terminal.println(file + ": all " + lesson.pages().size() + " pages hold");
        }
        return failures.isEmpty() ? 0 : 1;
    }
}
