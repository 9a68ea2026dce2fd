package forthscope.lesson;

import forthscope.debug.command.Commands;
import forthscope.lesson.exercise.Exercise;
import forthscope.lesson.exercise.Try;
import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.commonmark.node.Node;

/** A page while it is being read: its text, and the lines of its {@code forthscope} blocks sorted by what they say. */
final class PageDraft {
    /** A page's part before its question, or after it. */
    static final class Half {
        final List<Node> text = new ArrayList<>();
        final List<LessonPage.Cue> cues = new ArrayList<>();
        final List<LessonPage.Pointer> marks = new ArrayList<>();
    }

    /** The panes whose rows {@code mark} can point at. */
    private static final List<String> MARKABLE = List.of(
            "source", "thread", "code", "registers", "data", "return", "dictionary", "calls", "variables", "building");

    final String title;
    final int line;
    final Half asking = new Half();
    final Half answering = new Half();
    final List<String> panes = new ArrayList<>();
    final List<Try> tries = new ArrayList<>();
    Optional<LessonPage.Cue> opening = Optional.empty();
    Optional<LessonPage.Cue> exercise = Optional.empty();
    long limit = Exercise.USUAL_LIMIT;

    private final String file;
    private final List<String> answers = new ArrayList<>();
    private Optional<String> layout = Optional.empty();
    private Optional<String> question = Optional.empty();

    PageDraft(String file, String title, int line) {
        this.file = file;
        this.title = title;
        this.line = line;
    }

    /** The part that is being read. */
    Half half() {
        return question.isEmpty() ? asking : answering;
    }

    /** Takes one line of a {@code forthscope} block. */
    void direct(LessonPage.Cue cue) throws UnusableFileException {
        String verb = Commands.nameIn(cue.text());
        String rest = cue.text().substring(verb.length()).strip();
        switch (verb) {
            case "", "#" -> {}
            case "open" -> {
                check(
                        opening.isEmpty() && asking.cues.isEmpty() && question.isEmpty(),
                        cue,
                        "open comes first on its page, and once");
                opening = Optional.of(new LessonPage.Cue(cue.line(), rest));
            }
            case "show" -> {
                for (String pane : rest.split("[\\s,]+", -1)) {
                    check(
                            LessonPage.PANES.contains(pane),
                            cue,
                            "there is no pane \"" + pane + "\"; there are " + String.join(", ", LessonPage.PANES));
                    panes.add(pane);
                }
            }
            case "layout" -> {
                check(rest.matches("program|forth|machine"), cue, "the layouts are program, forth and machine");
                layout = Optional.of(rest);
            }
            case "mark" -> {
                String[] parts = rest.split("\\s+", 2);
                check(
                        parts.length == 2 && MARKABLE.contains(parts[0]),
                        cue,
                        "write mark PANE TEXT, with one of " + String.join(", ", MARKABLE));
                half().marks.add(new LessonPage.Pointer(parts[0], parts[1]));
            }
            case "predict" -> {
                check(question.isEmpty(), cue, "a page asks for one prediction at most");
                question = Optional.of(rest.isEmpty() ? "What will be on the stack?" : rest);
            }
            case "answer" -> {
                check(question.isPresent() && !rest.isEmpty(), cue, "answer TEXT follows a predict");
                answers.add(rest);
            }
            case "exercise", "try", "limit" -> set(verb, rest, cue);
            default -> {
                check(!verb.equals("save"), cue, "a lesson may not write files");
                half().cues.add(cue);
            }
        }
    }

    private void set(String verb, String rest, LessonPage.Cue cue) throws UnusableFileException {
        if (verb.equals("exercise")) {
            check(
                    exercise.isEmpty() && rest.matches("\\S+"),
                    cue,
                    "a page has one exercise at most, as in \"exercise square.fs\"");
            exercise = Optional.of(new LessonPage.Cue(cue.line(), rest));
            return;
        }
        check(exercise.isPresent(), cue, verb + " follows an exercise, as in \"exercise square.fs\"");
        if (verb.equals("limit")) {
            check(
                    rest.replaceAll("[_,]", "").matches("[1-9]\\d{0,8}"),
                    cue,
                    "limit takes a number of ticks below a billion");
            limit = Long.parseLong(rest.replaceAll("[_,]", ""));
        } else {
            Optional<Try> attempt = Try.parse(cue.line(), rest);
            check(attempt.isPresent(), cue, "write try TEXT -> CELLS, or try TEXT prints \"OUTPUT\"");
            tries.add(attempt.orElseThrow());
        }
    }

    Stream<LessonPage.Cue> cues() {
        return Stream.concat(asking.cues.stream(), answering.cues.stream());
    }

    LessonPage page(Optional<Launch> launch, Optional<Exercise> set) {
        List<String> shown = set.isPresent() && !panes.contains("source")
                ? Stream.concat(Stream.of("source"), (panes.isEmpty() ? List.of("data", "console") : panes).stream())
                        .toList()
                : List.copyOf(panes);
        return new LessonPage(
                title,
                List.copyOf(asking.text),
                launch,
                layout,
                shown,
                List.copyOf(asking.marks),
                List.copyOf(asking.cues),
                question.map(asked -> new LessonPage.Prediction(
                        asked,
                        List.copyOf(answers),
                        List.copyOf(answering.marks),
                        List.copyOf(answering.cues),
                        List.copyOf(answering.text))),
                set);
    }

    void check(boolean holds, LessonPage.Cue cue, String otherwise) throws UnusableFileException {
        if (!holds) {
            throw new UnusableFileException(file + ":" + cue.line(), otherwise);
        }
    }
}
