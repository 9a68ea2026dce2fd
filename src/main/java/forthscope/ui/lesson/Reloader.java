package forthscope.ui.lesson;

import static java.util.Objects.requireNonNull;

import forthscope.lesson.Lesson;
import forthscope.lesson.Place;
import forthscope.machine.UnusableFileException;
import forthscope.ui.source.Stamps;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javafx.application.Platform;

/** Reads the lesson again each time that its author saves it, and stays on the page. */
final class Reloader {
    /** Looking, unlike a watch service, works on every file system and through an editor's renaming. */
    private static final Executor SOON = CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, Platform::runLater);

    private final Course course;
    private final Consumer<String> refused;
    private Stamps stamps = new Stamps();
    private boolean looking;

    /** {@code refused} is told why a new text cannot be read. The old one then stays. */
    Reloader(Course course, Consumer<String> refused) {
        this.course = course;
        this.refused = refused;
        course.place()
                .addListener((value, old, place) -> place.ifPresent(at -> {
                    if (!old.map(Place::lesson).equals(Optional.of(at.lesson()))) {
                        stamps = new Stamps();
                        stamps.note(at.lesson().file());
                    }
                    if (!looking) {
                        look();
                    }
                }));
    }

    private void look() {
        looking = course.isOpen();
        course.place().get().ifPresent(at -> {
            SOON.execute(this::look);
            if (!stamps.changed().isEmpty()) {
                stamps.note(at.lesson().file());
                try {
                    course.turnTo(Lesson.read(at.lesson().file()).at(at.page(), at.revealed()));
                } catch (UnusableFileException e) {
                    refused.accept(requireNonNull(e.getMessage()));
                }
            }
        });
    }
}
