package forthscope.lesson.exercise;

import static java.util.Objects.requireNonNull;

import forthscope.debug.engine.ErrorLog;
import forthscope.debug.inferior.DebugException;
import forthscope.forth.model.Quoting;
import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Marks one text after another against an exercise. Each gets the machine as the bootstrap left it, can open no file,
 * and is stopped at the exercise's limit. It belongs to one thread.
 */
public final class Examiner {
    /** Porth leaves this on top if it came to the end of the try. */
    private static final long END_MARK = 0x5eed_1e55;

    /** Ends the line that a replay adds to a Porth program. */
    private static final String ADDED = "  // added by the check\n";

    private final Exercise exercise;

    /** A Forth that has read all that comes before the program, and the tick at which it asked for more. */
    private Optional<Sitting> booted = Optional.empty();

    private long prompt;

    public Examiner(Exercise exercise) {
        this.exercise = exercise;
    }

    /** A verdict for each try. Whatever goes wrong is a failure, and leaves nothing behind for the next text. */
    public List<Verdict> mark(String text) {
        try {
            return exercise.isWholeProgram() ? markWhole(text) : markAtPrompt(text);
        } catch (UnusableFileException e) {
            return Verdict.failAll(
                    exercise,
                    e.mistakes().stream()
                            .findFirst()
                            .map(first -> "line " + first.line() + ": " + first.message())
                            .orElse(requireNonNull(e.getMessage())));
        } catch (DebugException e) {
            return Verdict.failAll(exercise, requireNonNull(e.getMessage()));
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            booted = Optional.empty();
            return Verdict.failAll(exercise, ErrorLog.report(e));
        }
    }

    /** What shows a try in a debugger: a launch, and the commands that lead to where it went wrong or began. */
    public record Replay(Launch launch, List<String> commands) {}

    public static Replay replay(Exercise exercise, String text, Verdict verdict) throws UnusableFileException {
        String typed = verdict.attempt().text();
        List<String> toFinding = List.of("until mistake");
        if (exercise.isWholeProgram()) {
            String line = exercise.file() + ":" + (text.lines().count() + 1);
            return new Replay(
                    exercise.with(typed.isEmpty() ? text : ended(text) + typed + ADDED),
                    verdict.finding().isPresent() ? toFinding : typed.isEmpty() ? List.of() : List.of("until " + line));
        }
        List<String> typing = typed.isEmpty() ? List.of() : List.of("type " + Quoting.quote(typed + "\n", '"'));
        List<String> commands = (verdict.finding().isPresent()
                        ? Stream.of(typing, List.of("start"), toFinding)
                        : typed.isEmpty()
                                ? Stream.of(List.of("start"))
                                : Stream.of(List.of("start", "continue"), typing, List.of("into")))
                .flatMap(List::stream)
                .toList();
        return new Replay(exercise.with(text), commands);
    }

    /** A text without the line that a replay has added to it. */
    public static String withoutTry(String text) {
        return text.replaceAll("(?m)^.*" + Pattern.quote(ADDED), "");
    }

    private List<Verdict> markAtPrompt(String text) throws UnusableFileException {
        Sitting sitting = exercise.isLastInput() ? atPrompt() : new Sitting(exercise, exercise.with(text));
        if (exercise.isLastInput()) {
            sitting.typeProgram(prompt, ended(text));
        }
        Outcome program = sitting.run();
        Optional<String> broken = program.abnormal().or(sitting::unfinished);
        long ready = sitting.tick();
        List<Verdict> verdicts = new ArrayList<>();
        Optional<String> finding = broken.flatMap(unused -> sitting.finding());
        for (Try attempt : exercise.tries()) {
            if (broken.isPresent() && !(attempt.text().isEmpty() && program.exited())) {
                verdicts.add(new Verdict(attempt, broken.map(why -> "the program " + why), finding));
            } else if (attempt.text().isEmpty()) {
                verdicts.add(judge(attempt, program.withoutExit(), Optional.empty(), sitting));
            } else {
                sitting.type(ready, attempt.text() + "\n");
                verdicts.add(judge(attempt, sitting.run(), Optional.of(program), sitting));
            }
        }
        return verdicts;
    }

    private List<Verdict> markWhole(String text) throws UnusableFileException {
        Sitting alone = new Sitting(exercise, exercise.with(text));
        Outcome program = alone.run().withoutExit();
        List<Verdict> verdicts = new ArrayList<>();
        for (Try attempt : exercise.tries()) {
            if (program.abnormal().isPresent()) {
                verdicts.add(Verdict.fail(
                        attempt, "the program " + program.abnormal().get()));
            } else if (attempt.text().isEmpty()) {
                verdicts.add(judge(attempt, program, Optional.empty(), alone));
            } else {
                verdicts.add(markAppended(attempt, text, program));
            }
        }
        return verdicts;
    }

    private Verdict markAppended(Try attempt, String text, Outcome program) {
        try {
            Sitting sitting =
                    new Sitting(exercise, exercise.with(ended(text) + attempt.text() + "\n" + END_MARK + "\n"));
            return judge(attempt, sitting.run().after(program, END_MARK), Optional.of(program), sitting);
        } catch (UnusableFileException e) {
            return Verdict.fail(
                    attempt,
                    e.mistakes().stream()
                            .findFirst()
                            .map(UnusableFileException.Mistake::message)
                            .orElse(requireNonNull(e.getMessage())));
        }
    }

    private Sitting atPrompt() throws UnusableFileException {
        if (booted.isEmpty()) {
            Sitting sitting = new Sitting(exercise, exercise.with(""));
            sitting.boot();
            prompt = sitting.tick();
            booted = Optional.of(sitting);
        }
        return booted.get();
    }

    private static Verdict judge(Try attempt, Outcome outcome, Optional<Outcome> program, Sitting sitting) {
        Optional<String> failure = outcome.abnormal()
                .map(why -> "it " + why)
                .or(() -> attempt.prints().isPresent()
                        ? outcome.misprint(attempt.prints().get())
                        : outcome.wrongStack(
                                attempt.cells().stream().map(sitting::value).toList()));
        return failure.isEmpty()
                ? sitting.blunder()
                        .map(found -> new Verdict(
                                attempt, Optional.of("its answer is right, but only by luck"), Optional.of(found)))
                        .orElse(Verdict.pass(attempt))
                : new Verdict(
                        attempt,
                        failure.map(why -> why + program.map(Outcome::legacy).orElse("")),
                        sitting.finding());
    }

    private static String ended(String text) {
        return text.isEmpty() || text.endsWith("\n") ? text : text + "\n";
    }
}
