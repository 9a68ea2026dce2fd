package forthscope.cli.course;

import static java.util.Objects.requireNonNull;

import forthscope.cli.terminal.Terminal;
import forthscope.debug.inferior.DebugException;
import forthscope.lesson.Lesson;
import forthscope.lesson.exercise.Examiner;
import forthscope.lesson.exercise.Exercise;
import forthscope.lesson.exercise.Mark;
import forthscope.lesson.exercise.Verdict;
import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "grade",
        description = "Mark submissions with the checks of a lesson's exercise. Status 1 unless all pass.",
        footer = "  forthscope grade samples/lessons/1a-words.md submissions --csv")
public final class GradeCommand implements Callable<Integer> {
    private final Terminal terminal;

    @CommandLine.Parameters(index = "0", paramLabel = "LESSON", description = "A lesson in Markdown.")
    private String file = "";

    @CommandLine.Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "FILE",
            description = "A submission, or a folder of them.")
    private List<String> submissions = new ArrayList<>();

    @CommandLine.Option(
            names = "--page",
            paramLabel = "N",
            description = "The exercise's page, if the lesson has several.")
    private @Nullable Integer page;

    @CommandLine.Option(names = "--json", description = "Print one JSON object for each file.")
    private boolean json;

    @CommandLine.Option(names = "--csv", description = "Print a table for a spreadsheet.")
    private boolean csv;

    public GradeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws UnusableFileException {
        if (json && csv) {
            throw new DebugException("give --json or --csv, not both");
        }
        Exercise exercise = exerciseOf(Lesson.read(file));
        Examiner examiner = new Examiner(exercise);
        List<String> files = new ArrayList<>();
        for (String name : submissions) {
            files.addAll(filesIn(name));
        }
        if (csv) {
            terminal.println(Mark.CSV_HEADER);
        }
        boolean full = true;
        for (String submission : files) {
            Mark mark = new Mark(submission, mark(submission, exercise, examiner));
            terminal.println(json ? mark.json() : csv ? mark.csv() : mark.text());
            full &= mark.isFull();
        }
        return full ? 0 : 1;
    }

    private static List<Verdict> mark(String submission, Exercise exercise, Examiner examiner) {
        try {
            return examiner.mark(UserFiles.readText(submission));
        } catch (UnusableFileException e) {
            return Verdict.failAll(exercise, requireNonNull(e.getMessage()));
        }
    }

    private Exercise exerciseOf(Lesson lesson) throws UnusableFileException {
        List<Integer> pages = IntStream.rangeClosed(1, lesson.pages().size())
                .filter(number -> lesson.pages().get(number - 1).exercise().isPresent())
                .boxed()
                .toList();
        if (pages.isEmpty()) {
            throw new UnusableFileException(file, "has no exercise");
        }
        String where = pages.stream().map(String::valueOf).collect(Collectors.joining(", "));
        if (page == null ? pages.size() > 1 : !pages.contains(page)) {
            throw new UnusableFileException(
                    file,
                    (page == null ? "has several exercises" : "has no exercise on page " + page)
                            + "; give --page with one of " + where);
        }
        return lesson.pages()
                .get((page == null ? pages.get(0) : page) - 1)
                .exercise()
                .orElseThrow();
    }

    /** A link in a folder of submissions could lead to another student's file, so none is followed. */
    private static List<String> filesIn(String name) throws UnusableFileException {
        if (!new File(name).isDirectory()) {
            return List.of(name);
        }
        Path folder = Path.of(name);
        try (Stream<Path> all = Files.walk(folder.resolve("."))) {
            List<String> files = all.filter(path -> Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS))
                    .map(path -> folder.resolve(".").relativize(path))
                    .filter(path -> !path.toString().matches("(?s)(.*[/\\\\])?(\\.|__MACOSX).*"))
                    .map(path -> folder.resolve(path).toString())
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new UnusableFileException(name, "holds no files");
            }
            return files;
        } catch (IOException | UncheckedIOException e) {
            throw new UnusableFileException(name, "cannot be listed: " + e.getMessage());
        }
    }
}
