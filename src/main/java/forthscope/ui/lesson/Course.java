package forthscope.ui.lesson;

import forthscope.debug.command.Answer;
import forthscope.debug.command.Commands;
import forthscope.debug.command.OriginCommands;
import forthscope.debug.origin.Chain;
import forthscope.lesson.LessonPage;
import forthscope.lesson.Place;
import forthscope.target.Launch;
import forthscope.ui.session.Session;
import forthscope.ui.session.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;

/** The view model of a lesson: the place that the class has reached, and whether the machine is there too. */
public final class Course {
    /** Where the machine is, as seen from the page. */
    public enum Standing {
        ARRIVING,
        THERE,
        AWAY
    }

    /** Puts a new machine in the session. */
    @FunctionalInterface
    public interface Loader {
        /** Calls back once the machine is loaded, which may be never. */
        void load(Launch launch, Runnable then);
    }

    private final Session session;
    private final Loader loader;
    private final ObjectProperty<Optional<Place>> place = new SimpleObjectProperty<>(Optional.empty());
    private final ObjectProperty<Standing> standing = new SimpleObjectProperty<>(Standing.AWAY);
    private final ObjectProperty<List<String>> failures = new SimpleObjectProperty<>(List.of());

    private final List<Consumer<Optional<Subject.Bytes>>> examiners = new ArrayList<>();
    private Consumer<Chain> follower = chain -> {};

    /** The place that opened the session's machine; empty if something else did. */
    private Optional<Place> opening = Optional.empty();

    /** Counts the turns, so that a late answer about an earlier one can be told apart. */
    private int turns;

    public Course(Session session, Loader loader) {
        this.session = session;
        this.loader = loader;
        session.watch(() -> {
            if (session.now().isEmpty()) {
                opening = Optional.empty();
                standing.set(Standing.AWAY);
            } else if (standing.get() == Standing.THERE && session.isRunning()) {
                standing.set(Standing.AWAY);
            } else if (standing.get() == Standing.THERE) {
                takeBearings();
            }
        });
    }

    /** Empty while no lesson is open. */
    public ReadOnlyObjectProperty<Optional<Place>> place() {
        return place;
    }

    public ReadOnlyObjectProperty<Standing> standing() {
        return standing;
    }

    /** The cues of this place that failed, each with its line. */
    public ReadOnlyObjectProperty<List<String>> failures() {
        return failures;
    }

    /** Calls back at each place with the bytes that the page's last {@code x} command names, if it has one. */
    public void onExamine(Consumer<Optional<Subject.Bytes>> examiner) {
        examiners.add(examiner);
    }

    /** Hears the answer to the last {@code origin} of each page that has one. */
    public void onOrigin(Consumer<Chain> listener) {
        follower = listener;
    }

    public boolean isOpen() {
        return place.get().isPresent();
    }

    public boolean isArriving() {
        return standing.get() == Standing.ARRIVING;
    }

    /** Reveals the answer if one is due, and otherwise turns the page. */
    public void next() {
        place.get().flatMap(Place::next).ifPresent(this::turnTo);
    }

    public void back() {
        place.get().flatMap(Place::previous).ifPresent(this::turnTo);
    }

    /** Puts the machine back as the page has it. */
    public void comeBack() {
        place.get().ifPresent(this::turnTo);
    }

    public void turnTo(Place wanted) {
        if (opening.equals(Optional.of(wanted.opening()))) {
            arrive(wanted);
        } else {
            loader.load(wanted.launch(), () -> {
                opening = Optional.of(wanted.opening());
                arrive(wanted);
            });
        }
    }

    /** Closes the lesson and leaves the machine as it is. */
    public void end() {
        turns++;
        opening = Optional.empty();
        standing.set(Standing.AWAY);
        examiners.forEach(examiner -> examiner.accept(Optional.empty()));
        place.set(Optional.empty());
    }

    private void arrive(Place wanted) {
        // A page that is still on its way is left to finish, since the next one most likely goes on from there.
        if (!isArriving()) {
            session.driver().pause();
        }
        int turn = ++turns;
        failures.set(List.of());

        standing.set(Standing.ARRIVING);
        place.set(Optional.of(wanted));
        session.driver().turnTo(wanted, failed -> {
            if (turn == turns) {
                failures.set(failed);
                examine(wanted);
                follow(wanted);
            }
        });
        takeBearings();
    }

    private void examine(Place reached) {
        int turn = turns;
        Optional<String> command = reached.cuesSoFar()
                .map(LessonPage.Cue::text)
                .filter(cue -> Commands.nameIn(cue).equals("x"))
                .reduce((earlier, later) -> later);
        session.look(
                debugger -> command.map(new Commands(debugger)::run).filter(answer -> !answer.failed()), answer -> {
                    if (turn == turns) {
                        Optional<Subject.Bytes> bytes = answer.map(Answer::json)
                                .map(json -> new Subject.Bytes(
                                        json.path("address").asLong(),
                                        json.path("bytes").size()));
                        examiners.forEach(examiner -> examiner.accept(bytes));
                    }
                });
    }

    private void follow(Place reached) {
        int turn = turns;
        reached.cues().stream()
                .map(LessonPage.Cue::text)
                .filter(cue -> Commands.nameIn(cue).equals("origin"))
                .reduce((earlier, later) -> later)
                .ifPresent(cue -> session.search(debugger -> OriginCommands.chainOf(cue, debugger), chain -> {
                    if (turn == turns) {
                        follower.accept(chain);
                    }
                }));
    }

    private void takeBearings() {
        int turn = turns;
        session.driver().askIfAt(place.get().orElseThrow(), there -> {
            if (turn == turns) {
                standing.set(there ? Standing.THERE : Standing.AWAY);
            }
        });
    }
}
