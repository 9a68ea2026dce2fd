package forthscope.ui;

import forthscope.debug.Debugger;
import forthscope.debug.command.Commands;
import forthscope.forth.model.Quoting;
import forthscope.lesson.Place;
import forthscope.machine.UnusableFileException;
import forthscope.ui.kit.Dialogs;
import forthscope.ui.lesson.Course;
import forthscope.ui.session.Session;
import forthscope.ui.settings.RecentFiles;
import java.util.List;

/** Saves the session in the window to a file, and takes one that has been opened back to where it was saved. */
final class SavedSessions {
    static final String SUFFIX = ".fscope";

    private final Session session;
    private final Dialogs dialogs;
    private final NotesPanel notes;
    private final RecentFiles recent;
    private final Course course;

    SavedSessions(Session session, Dialogs dialogs, NotesPanel notes, RecentFiles recent, Course course) {
        this.course = course;
        this.session = session;
        this.dialogs = dialogs;
        this.notes = notes;
        this.recent = recent;
    }

    /** Asks where to save, and goes on only if the file was written. */
    void save(Runnable then) {
        dialogs.askWhereToSave("session", SUFFIX, file -> saveAs(file.getPath(), then));
    }

    void saveAs(String file, Runnable then) {
        String lesson = course.place().get().map(Place::reference).orElse("");
        session.search(
                debugger -> {
                    debugger.setLesson(lesson);
                    return new Commands(debugger).run("save " + Quoting.quote(file, '"'));
                },
                answer -> {
                    if (answer.failed()) {
                        dialogs.report("Not saved", answer.error());
                    } else {
                        notes.markSaved();
                        recent.add(file, List.of());
                        session.tell("Saved " + file);
                        then.run();
                    }
                });
    }

    /** Goes on once any new notes have been saved or given up. */
    void leave(Runnable then) {
        if (notes.isUnsaved()) {
            dialogs.ask(
                    "Save the session?",
                    "Its notes have been edited.",
                    new Dialogs.Choice("Save session…", () -> save(then)),
                    new Dialogs.Choice("Discard", then));
        } else {
            then.run();
        }
    }

    /** Does nothing unless the guest that has just been loaded is a saved session. */
    void resume() {
        session.driver().reopen(problems -> {
            session.look(Debugger::lesson, this::returnTo);
            session.look(Debugger::notes, text -> {
                notes.turnTo(text);
                if (!text.isEmpty()) {
                    notes.reveal();
                }
            });
            if (!problems.isEmpty()) {
                dialogs.report("The session is not quite as it was saved", String.join("\n", problems));
            }
        });
    }

    private void returnTo(String lesson) {
        try {
            if (!lesson.isEmpty()) {
                course.attach(Place.referredTo(lesson));
            }
        } catch (UnusableFileException e) {
            session.complain("the session's lesson is left out: " + e.getMessage());
        }
    }
}
