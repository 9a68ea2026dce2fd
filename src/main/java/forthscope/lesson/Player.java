package forthscope.lesson;

import forthscope.debug.Debugger;
import forthscope.debug.Halt;
import forthscope.debug.Notebook;
import forthscope.debug.command.Answer;
import forthscope.debug.command.Commands;
import forthscope.debug.inferior.DebugException;
import forthscope.machine.UnusableFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Puts one debugger in the state of any place in a lesson that uses its machine. The user may wander off in between:
 * if they have, the cues are played again from the start, so a page always looks as its author saw it.
 */
public final class Player {
    /** All that a user can change. */
    private record Standing(Place place, Notebook notebook, Halt halt, int inputs) {}

    private final Debugger debugger;
    private final Commands commands;
    private Optional<Standing> left = Optional.empty();

    /** Takes a debugger that was started from {@link Place#launch()}. */
    public Player(Debugger debugger) {
        this.debugger = debugger;
        this.commands = new Commands(debugger);
    }

    /** Plays a whole lesson without a window, and gives each thing that went wrong, with its line. */
    public static List<String> check(Lesson lesson) throws UnusableFileException {
        List<String> failures = new ArrayList<>();
        tour(lesson, (place, debugger, failed) -> failures.addAll(failed));
        return failures;
    }

    /** Is shown each place of a lesson, with its machine if it uses one, and what went wrong in its cues. */
    @FunctionalInterface
    public interface Visitor {
        void visit(Place place, Optional<Debugger> debugger, List<String> failures) throws UnusableFileException;
    }

    /** Plays a whole lesson, from place to place. */
    public static void tour(Lesson lesson, Visitor visitor) throws UnusableFileException {
        Player player = null;
        for (Place place : lesson.places()) {
            if (!place.usesMachine()) {
                visitor.visit(place, Optional.empty(), List.of());
                continue;
            }
            if (player == null || place.equals(place.opening())) {
                player = new Player(new Debugger(place.launch().start().debuggee()));
            }
            visitor.visit(place, Optional.of(player.debugger), player.moveTo(place));
        }
    }

    /** The last of some commands that asks why. Its answer is what the Why pane shows. */
    public static Optional<String> lastQuestion(Stream<String> commands) {
        return commands.filter(command -> Commands.nameIn(command).matches("origin|explain|who-.*"))
                .reduce((earlier, later) -> later);
    }

    /** Goes to a place, and gives what went wrong in its own cues. */
    public List<String> moveTo(Place place) {
        Optional<Place> before = Stream.iterate(
                        place.previous(), Optional::isPresent, at -> at.flatMap(Place::previous))
                .map(Optional::orElseThrow)
                .filter(Place::usesMachine)
                .findFirst();
        if (!before.map(this::isAt).orElse(false) || place.equals(place.opening())) {
            debugger.reset();
            for (Place at = place.opening(); !at.equals(place); at = at.next().orElseThrow()) {
                play(at);
            }
        }
        List<String> failures = play(place);
        debugger.setLesson(place.reference());
        left = Optional.of(standing(place));
        return failures;
    }

    /** Whether the debugger is just as this place left it. */
    public boolean isAt(Place place) {
        return left.equals(Optional.of(standing(place)));
    }

    private Standing standing(Place place) {
        return new Standing(
                place,
                Notebook.of(debugger),
                debugger.halt(),
                debugger.machine().journal().input().console().length());
    }

    private List<String> play(Place place) {
        List<String> failures = new ArrayList<>();
        Causes causes = new Causes(debugger);
        for (LessonPage.Cue cue : place.cues()) {
            failureOf(cue)
                    .ifPresent(what -> failures.add(place.lesson().file() + ":" + cue.line() + ": " + cue.text() + ": "
                            + what + causes.tell()));
            causes.note(cue);
            if (debugger.halt().isPause()) {
                throw new DebugException("the lesson was paused on its way to this page");
            }
        }
        return failures;
    }

    private Optional<String> failureOf(LessonPage.Cue cue) {
        if (!Expectation.isOne(cue)) {
            return Optional.of(commands.run(cue.text())).filter(Answer::failed).map(Answer::error);
        }
        try {
            return new Expectation(debugger).disappointment(cue);
        } catch (DebugException e) {
            return Optional.ofNullable(e.getMessage());
        }
    }
}
