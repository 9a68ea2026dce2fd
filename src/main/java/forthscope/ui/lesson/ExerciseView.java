package forthscope.ui.lesson;

import static java.util.Objects.requireNonNull;

import forthscope.debug.engine.ErrorLog;
import forthscope.lesson.Place;
import forthscope.lesson.exercise.Examiner;
import forthscope.lesson.exercise.Exercise;
import forthscope.lesson.exercise.Mark;
import forthscope.lesson.exercise.Try;
import forthscope.lesson.exercise.Verdict;
import forthscope.machine.UnusableFileException;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.Session;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** An exercise's tries, the button that checks them, and how each went. */
final class ExerciseView {
    private final Session session;
    private final Course course;
    private final Place place;
    private final Exercise exercise;
    private final Examiner examiner;
    private final VBox tries = Styles.styled(new VBox(), "tries");
    private final Button check = Styles.named(
            Styles.styled(Styles.button("Check", this::check), "accent"),
            "Run your program, and then each try  (Ctrl+Enter)");
    private final Label score = Styles.label("", "score");
    private final VBox node;

    /** The button is not disabled meanwhile, or the keyboard would pass to the one that starts over. */
    private boolean checking;

    ExerciseView(Session session, Course course, Place place) {
        this.session = session;
        this.course = course;
        this.place = place;
        this.exercise = place.current().exercise().orElseThrow();
        this.examiner = new Examiner(exercise);
        check.setId("check");
        Button again = Styles.named(
                Styles.button("Start over", this::startOver), "Put the lesson's own text back; Ctrl+Z undoes that");
        node = Styles.styled(new VBox(Styles.styled(new FlowPane(check, again, score), "checking"), tries), "exercise");
        showUntried();
        score.setText(
                course.progress()
                                .of(place.lesson().key())
                                .solved()
                                .contains(place.current().title())
                        ? "✓ Solved before"
                        : "");
    }

    Region node() {
        return node;
    }

    /** Marks the editor's text on a machine and a thread of its own, so the window's machine stays as it is. */
    void check() {
        if (checking) {
            return;
        }
        try {
            String text = course.answer(exercise);
            course.keepDraft();
            checking = true;
            score.setText("Checking…");
            CompletableFuture.supplyAsync(() -> examiner.mark(text))
                    .thenAcceptAsync(verdicts -> show(verdicts), Platform::runLater)
                    .exceptionally(bug -> {
                        Platform.runLater(() -> session.complain(ErrorLog.report(bug)));
                        return null;
                    });
        } catch (UnusableFileException e) {
            session.complain(requireNonNull(e.getMessage()));
        }
    }

    private void show(List<Verdict> verdicts) {
        Mark mark = new Mark(exercise.file(), verdicts);
        checking = false;
        score.setText(mark.isFull() ? "✓ All pass" : mark.passed() + " of " + verdicts.size() + " pass");
        tries.getChildren().clear();
        String told = "";
        for (Verdict verdict : verdicts) {
            VBox row = row(verdict.passed() ? "✓" : "✗", verdict.attempt(), verdict.passed() ? "passed" : "failed");
            if (!verdict.passed()) {
                String why = Styles.prose(verdict.explanation());
                Hyperlink link = Styles.named(
                        Styles.link(why.equals(told) ? "the same" : why, () -> replay(verdict)),
                        "Open the debugger at this try");
                link.setWrapText(true);
                link.setMinHeight(Region.USE_PREF_SIZE);
                link.setAccessibleText(verdict.attempt().spelling() + ": " + why);
                row.getChildren().add(link);
                row.getChildren().get(0).setOnMouseClicked(event -> link.fire());
                told = why;
            }
            tries.getChildren().add(row);
        }
        if (mark.isFull()
                && course.place()
                        .get()
                        .filter(at -> at.lesson().equals(place.lesson()))
                        .isPresent()) {
            course.note(old -> old.solving(place.current().title()));
        }
    }

    private void showUntried() {
        tries.getChildren()
                .setAll(exercise.tries().stream()
                        .map(attempt -> row("○", attempt, "untried"))
                        .toList());
    }

    private static VBox row(String sign, Try attempt, String style) {
        return Styles.styled(new VBox(Prose.plain(sign + " " + attempt.spelling(), "attempt")), style);
    }

    private void replay(Verdict verdict) {
        try {
            Examiner.Replay replay = Examiner.replay(exercise, course.answer(exercise), verdict);
            course.host().load(replay.launch(), () -> session.driver().script(replay.commands()));
        } catch (UnusableFileException e) {
            session.complain(requireNonNull(e.getMessage()));
        }
    }

    private void startOver() {
        try {
            course.host().edit(exercise.file(), exercise.starter());
            score.setText("");
            showUntried();
        } catch (UnusableFileException e) {
            session.complain(requireNonNull(e.getMessage()));
        }
    }
}
