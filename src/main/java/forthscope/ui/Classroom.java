package forthscope.ui;

import static java.util.Objects.requireNonNull;

import forthscope.debug.engine.ErrorLog;
import forthscope.debug.inferior.DebugException;
import forthscope.debug.trace.Level;
import forthscope.lesson.Lesson;
import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import forthscope.ui.handout.Handouts;
import forthscope.ui.kit.Action;
import forthscope.ui.kit.Styles;
import forthscope.ui.lesson.Reference;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import java.io.File;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;

/** What the window does for a teacher and a class, beyond the lesson's own pane: handouts and references. */
final class Classroom {
    private static final String SUFFIX = ".html";

    private final MainWindow window;
    private final Session session;

    Classroom(MainWindow window) {
        this.window = window;
        this.session = window.session();
    }

    Menu export(Keymap keys) {
        return new Menu(
                "Export",
                null,
                keys.item(new Action(
                        "This lesson as a handout…",
                        "",
                        window.course()::isOpen,
                        () -> window.dialogs()
                                .askWhereToSave(
                                        new File(window.course()
                                                        .place()
                                                        .get()
                                                        .orElseThrow()
                                                        .lesson()
                                                        .file())
                                                .getName()
                                                .replaceFirst("\\.\\w+$", ""),
                                        SUFFIX,
                                        file -> exportLesson(file.getPath())))),
                keys.loaded("The next steps as a handout…", "", this::askForStretch));
    }

    MenuItem reference(Keymap keys, String title, String key, String file) {
        return keys.always(title, key, () -> {
            try {
                Reference.show(file, window.stage());
            } catch (UnusableFileException e) {
                window.dialogs().report("That cannot be shown", requireNonNull(e.getMessage()));
            }
        });
    }

    /** The lesson is read and played afresh, on a thread of its own. */
    void exportLesson(String file) {
        String lesson = window.course().place().get().orElseThrow().lesson().file();
        session.tell("Writing " + file + "…");
        Thread writer = new Thread(
                () -> {
                    Optional<String> failure = write(file, () -> Handouts.of(Lesson.read(lesson)));
                    Platform.runLater(() -> report(file, failure));
                },
                "handout");
        writer.setDaemon(true);
        writer.start();
    }

    /** Steps of the toolbar's size, from the present, to which the machine then returns. */
    void exportStretch(String file, long steps) {
        Snapshot now = session.now().orElseThrow();
        Level step = now.forth().isPresent() ? window.workbench().level.get() : Level.INSTRUCTION;
        String title = window.title();
        session.search(debugger -> write(file, () -> Handouts.of(debugger, title, step, steps)), failure -> {
            session.driver().goTo(now.tick());
            session.search(debugger -> failure, unused -> report(file, failure));
        });
    }

    private void askForStretch() {
        window.dialogs()
                .askText(
                        "How many steps?",
                        "From here, of the size that the toolbar shows; at most " + Styles.count(Handouts.MOST_STEPS),
                        String.valueOf(Handouts.USUAL_STEPS),
                        answer -> {
                            String digits = answer.replaceAll("[_,]", "");
                            if (digits.matches("\\d{1,9}") && Long.parseLong(digits) <= Handouts.MOST_STEPS) {
                                window.dialogs()
                                        .askWhereToSave(
                                                "handout",
                                                SUFFIX,
                                                file -> exportStretch(file.getPath(), Long.parseLong(digits)));
                            } else {
                                window.dialogs()
                                        .report(
                                                "Not written",
                                                answer + " is not a number of steps up to "
                                                        + Styles.count(Handouts.MOST_STEPS) + ".");
                            }
                        });
    }

    private interface Making {
        byte[] make() throws UnusableFileException;
    }

    private static Optional<String> write(String file, Making handout) {
        try {
            UserFiles.write(file, handout.make());
            return Optional.empty();
        } catch (UnusableFileException | DebugException e) {
            return Optional.of(requireNonNull(e.getMessage()));
        } catch (RuntimeException e) {
            return Optional.of(ErrorLog.report(e));
        }
    }

    private void report(String file, Optional<String> failure) {
        session.tell(failure.isEmpty() ? "Saved " + file : "");
        failure.ifPresent(why -> window.dialogs().report("Not written", why));
    }
}
