package forthscope.ui;

import forthscope.lesson.Lesson;
import forthscope.target.Launch;
import forthscope.ui.look.Placement;
import forthscope.ui.settings.SettingsFile;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.logging.Logger;
import javafx.application.Platform;
import javafx.scene.control.Label;
import javafx.scene.image.Image;
import javafx.stage.Stage;

/** Starts JavaFX and opens the window, or says in a line what this computer lacks. */
public final class Desktop {
    private static final int UNUSABLE = 2;
    private static final String INSTEAD = "forthscope run, batch and trace need no window";

    /** Held here because the logging system forgets a logger, and its filter, that nobody holds. */
    private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

    private static final AtomicBoolean PREPARED = new AtomicBoolean();
    private static final CompletableFuture<Boolean> STARTED = new CompletableFuture<>();

    private Desktop() {}

    /** Shows a launch, or the welcome page, and gives the exit status once the window has closed. */
    public static int open(Optional<Launch> launch, List<String> commands, Consumer<String> complain) {
        return run(window -> launch.ifPresent(wanted -> window.start(wanted, commands)), complain);
    }

    /** The same for a lesson. */
    public static int teach(Lesson lesson, Consumer<String> complain) {
        return run(window -> window.teach(lesson), complain);
    }

    /** Starts JavaFX in the background, unless that has been done. What goes wrong is told when a window is wanted. */
    public static void prepare() {
        if (PREPARED.getAndSet(true)) {
            return;
        }
        Thread starter = new Thread(Desktop::startToolkit, "toolkit");
        starter.setDaemon(true);
        starter.start();
    }

    private static void startToolkit() {
        // JavaFX prefers the module path, and says so at each start from a single jar.
        JAVAFX_LOG.setFilter(
                entry -> !String.valueOf(entry.getMessage()).startsWith("Unsupported JavaFX configuration"));
        muteTheWarningOfUnsafe();
        try {
            Platform.startup(() -> {});
            STARTED.complete(true);
        } catch (RuntimeException | LinkageError e) {
            STARTED.completeExceptionally(e);
            return;
        }
        // The first control would wait for the default style sheet to be read, and the first text for the fonts.
        Platform.runLater(() -> new Label().getFont());
    }

    private static int run(Consumer<MainWindow> first, Consumer<String> complain) {
        prepare();
        List<Syllabus.Entry> syllabus = Syllabus.read();
        CompletableFuture<Integer> status = new CompletableFuture<>();
        try {
            STARTED.join();
            Platform.runLater(() -> {
                try {
                    show(first, syllabus, status);
                } catch (RuntimeException | LinkageError e) {
                    status.completeExceptionally(e);
                }
            });
            return status.join();
        } catch (RuntimeException | LinkageError e) {
            complain.accept(advice(e));
            return UNUSABLE;
        }
    }

    /**
     * From 24 on, Java warns that JavaFX 21 draws through {@code Unsafe}; the JavaFX that does not needs a newer Java
     * than 17. A jar cannot carry the flag that allows it, so the warning is marked as given.
     */
    private static void muteTheWarningOfUnsafe() {
        try {
            Field warned = Class.forName("sun.misc.Unsafe").getDeclaredField("memoryAccessWarned");
            warned.setAccessible(true);
            warned.setBoolean(null, true);
        } catch (ReflectiveOperationException | RuntimeException noSuchWarning) {
            // An older Java says nothing.
        }
    }

    private static void show(
            Consumer<MainWindow> first, List<Syllabus.Entry> syllabus, CompletableFuture<Integer> status) {
        Stage stage = new Stage();
        stage.getIcons()
                .add(new Image(Objects.requireNonNull(Desktop.class.getResource("icon.png"))
                        .toString()));
        MainWindow window = new MainWindow(stage, SettingsFile.ofThisUser(), syllabus);
        Thread.currentThread().setUncaughtExceptionHandler((thread, e) -> window.reportBug(e));
        first.accept(window);
        stage.setOnHidden(event -> status.complete(0));
        Placement.show(stage);
    }

    private static String advice(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String reason = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        if (reason.contains("DISPLAY")) {
            return "there is no display for the window; start one (or use xvfb-run)\n" + INSTEAD;
        }
        if (cause instanceof LinkageError
                || cause instanceof UnsupportedOperationException
                || reason.contains("toolkit")) {
            return "the window needs GTK 3 (on Debian: apt install libgtk-3-0 libxtst6 fonts-dejavu-core)\n" + INSTEAD;
        }
        return "the window could not start: " + cause + "\n" + INSTEAD;
    }
}
