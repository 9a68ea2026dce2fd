package forthscope.ui.lesson;

import forthscope.debug.command.Commands;
import forthscope.debug.command.OriginCommands;
import forthscope.debug.origin.Chain;
import forthscope.lesson.Lesson;
import forthscope.lesson.LessonPage;
import forthscope.lesson.Place;
import forthscope.lesson.Player;
import forthscope.lesson.exercise.Examiner;
import forthscope.lesson.exercise.Exercise;
import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import forthscope.ui.session.Session;
import forthscope.ui.session.Subject;
import forthscope.ui.settings.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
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

    /** What a lesson needs of the window. */
    public interface Host {
        /** Puts a new machine in the session, and calls back once it is loaded, which may be never. */
        void load(Launch launch, Runnable then);

        /** Makes room for a page that has no machine. */
        void showText();

        /** The user's text for one of the program's files, if it is not what the disk has. */
        Optional<String> text(String file);

        /** Puts a text in a file's editor, as if it had been typed. */
        void edit(String file, String text);

        void openFile(String file);
    }

    private record Draft(Exercise exercise, String text) {}

    private final Session session;
    private final Host host;
    private final Progress progress;
    private final ObjectProperty<Optional<Place>> place = new SimpleObjectProperty<>(Optional.empty());
    private final ObjectProperty<Standing> standing = new SimpleObjectProperty<>(Standing.AWAY);
    private final ObjectProperty<List<String>> failures = new SimpleObjectProperty<>(List.of());
    private final List<Consumer<Optional<Subject.Bytes>>> examiners = new ArrayList<>();
    private Consumer<Chain> follower = chain -> {};
    private BiConsumer<String, String> answered = (question, answer) -> {};

    /** The place that opened the session's machine; empty if something else did. */
    private Optional<Place> opening = Optional.empty();

    /** What was last stored. A page of text leaves it in the editor. */
    private Optional<Draft> kept = Optional.empty();

    /** Counts the turns, so that a late answer about an earlier one can be told apart. */
    private int turns;

    public Course(Session session, Host host, Progress progress) {
        this.session = session;
        this.host = host;
        this.progress = progress;
        session.watch(() -> {
            opening = opening.filter(unused -> session.now().isPresent());
            if (standing.get() != Standing.THERE && session.now().isPresent()) {
                return;
            }
            if (place.get().filter(at -> !at.usesMachine()).isEmpty()) {
                if (session.now().isEmpty() || session.isRunning()) {
                    standing.set(Standing.AWAY);
                } else {
                    takeBearings();
                }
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

    public Progress progress() {
        return progress;
    }

    /** Calls back on arriving at each place, with the bytes that the page's last {@code x} command names. */
    public void onExamine(Consumer<Optional<Subject.Bytes>> examiner) {
        examiners.add(examiner);
    }

    /** Hears the answer to a page's last question: the chain for {@code origin}, and for any other its text. */
    public void onAnswer(Consumer<Chain> chains, BiConsumer<String, String> texts) {
        follower = chains;
        answered = texts;
    }

    public boolean isOpen() {
        return place.get().isPresent();
    }

    public boolean isArriving() {
        return standing.get() == Standing.ARRIVING;
    }

    /** Whether its last page has been reached, and all its exercises solved. */
    public static boolean isDone(Lesson lesson, Progress progress) {
        Progress.Standing reached = progress.of(lesson.key());
        return reached.ended()
                && lesson.pages().stream()
                        .allMatch(page ->
                                page.exercise().isEmpty() || reached.solved().contains(page.title()));
    }

    /** Opens a lesson where it was left, or at its start if it is done. */
    public void resume(Lesson lesson) {
        turnTo(lesson.at(
                isDone(lesson, progress) ? 0 : progress.of(lesson.key()).page(), false));
    }

    /** Shows a page beside a machine that did not come from it, such as a saved session's. */
    public void attach(Place at) {
        end();
        place.set(Optional.of(at));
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

    /** Goes on to the lesson that follows, or else closes this one. */
    public void finish() {
        place.get().flatMap(at -> at.lesson().sequel()).ifPresentOrElse(host::openFile, this::end);
    }

    public void turnTo(Place wanted) {
        if (keepDraft().isPresent()) {
            opening = Optional.empty(); // The editor holds the student's text, and other pages want the lesson's.
        }
        if (!wanted.usesMachine()) {
            turns++;
            failures.set(List.of());
            standing.set(Standing.THERE);
            host.showText();
            reach(wanted);
        } else if (opening.equals(Optional.of(wanted.opening()))) {
            arrive(wanted);
        } else {
            host.load(wanted.launch(), () -> {
                opening = Optional.of(wanted.opening());
                arrive(wanted);
            });
        }
    }

    /** Closes the lesson and leaves the machine as it is. */
    public void end() {
        keepDraft();
        turns++;
        opening = Optional.empty();
        standing.set(Standing.AWAY);
        examiners.forEach(examiner -> examiner.accept(Optional.empty()));
        place.set(Optional.empty());
    }

    /** Stores the student's text of this page's exercise. Gives its file, if the editor has nothing newer. */
    public Optional<String> keepDraft() {
        place.get()
                .ifPresent(here -> here.current()
                        .exercise()
                        .ifPresent(exercise -> edited(exercise)
                                .filter(text -> draft().isPresent()
                                        || !text.equals(
                                                exercise.launch().edited().get(exercise.file())))
                                .filter(text ->
                                        note(old -> old.drafting(here.current().title(), text)))
                                .ifPresent(text -> kept = Optional.of(new Draft(exercise, text)))));
        return kept.filter(draft -> edited(draft.exercise).equals(Optional.of(draft.text)))
                .map(draft -> draft.exercise.file());
    }

    /** The text to be marked: the editor's, or else the one that was stored or given. */
    String answer(Exercise exercise) throws UnusableFileException {
        Optional<String> text = edited(exercise).or(this::draft);
        return text.isPresent() ? text.get() : exercise.starter();
    }

    Host host() {
        return host;
    }

    /** Changes the record of the lesson that is open, and says whether it could be written. */
    boolean note(UnaryOperator<Progress.Standing> change) {
        try {
            progress.change(place.get().orElseThrow().lesson().key(), change);
            return true;
        } catch (UnusableFileException e) {
            session.complain("your progress is not kept: " + e.getMessage());
            return false;
        }
    }

    private Optional<String> edited(Exercise exercise) {
        return host.text(exercise.file()).map(Examiner::withoutTry);
    }

    private Optional<String> draft() {
        return place.get()
                .map(at ->
                        progress.of(at.lesson().key()).drafts().get(at.current().title()));
    }

    private void reach(Place wanted) {
        place.set(Optional.of(wanted));
        note(old -> old.at(wanted.page(), wanted.next().isEmpty()));
    }

    private void arrive(Place wanted) {
        // A page that is still on its way is left to finish, since the next one most likely goes on from there.
        if (!isArriving()) {
            session.driver().pause();
        }
        int turn = ++turns;
        failures.set(List.of());
        standing.set(Standing.ARRIVING);
        reach(wanted);
        wanted.current().exercise().ifPresent(exercise -> draft().ifPresent(text -> host.edit(exercise.file(), text)));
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
        session.look(debugger -> Subject.examinedBy(reached.cuesSoFar().map(LessonPage.Cue::text), debugger), bytes -> {
            if (turn == turns) {
                examiners.forEach(examiner -> examiner.accept(bytes));
            }
        });
    }

    private void follow(Place reached) {
        int turn = turns;
        Player.lastQuestion(reached.cuesSoFar().map(LessonPage.Cue::text))
                .ifPresent(cue -> session.<Runnable>search(
                        debugger -> {
                            if (Commands.nameIn(cue).equals("origin")) {
                                Chain chain = OriginCommands.chainOf(cue, debugger);
                                return () -> follower.accept(chain);
                            }
                            String answer = new Commands(debugger).run(cue).text();
                            return () -> answered.accept(cue, answer);
                        },
                        show -> {
                            if (turn == turns) {
                                show.run();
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
