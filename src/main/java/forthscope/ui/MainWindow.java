package forthscope.ui;

import static java.util.Objects.requireNonNull;

import forthscope.debug.Move;
import forthscope.debug.breakpoint.Breakpoint;
import forthscope.debug.engine.ErrorLog;
import forthscope.lesson.Lesson;
import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import forthscope.ui.kit.Dialogs;
import forthscope.ui.kit.Styles;
import forthscope.ui.layout.Layout;
import forthscope.ui.lesson.Course;
import forthscope.ui.look.Look;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import forthscope.ui.settings.Recent;
import forthscope.ui.settings.RecentFiles;
import forthscope.ui.settings.Settings;
import forthscope.ui.settings.SettingsFile;
import forthscope.ui.source.Program;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.input.DragEvent;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.stage.Stage;

/** The window. It shows the welcome page or the workbench, and sees that no edit is lost on the way between them. */
final class MainWindow implements Course.Host {

    private final Stage stage;
    private final Dialogs dialogs;
    private final Session session;
    private final Workbench workbench;
    private final Course course;
    private final Classroom classroom;
    private final Look look;
    private final RecentFiles recent;
    private final SavedSessions sessions;
    private final Preferences preferences;
    private final List<Syllabus.Entry> syllabus;
    private final BorderPane root = new BorderPane();
    private final Node welcome;
    private Optional<Program> program = Optional.empty();

    MainWindow(Stage stage, SettingsFile settingsFile) {
        this(stage, settingsFile, Syllabus.read());
    }

    MainWindow(Stage stage, SettingsFile settingsFile, List<Syllabus.Entry> syllabus) {
        this.syllabus = syllabus;
        Settings settings = settingsFile.read();
        this.stage = stage;
        stage.setScene(new Scene(root));
        stage.setTitle("Forthscope");
        dialogs = new Dialogs(stage);
        look = new Look(stage, settings);
        recent = new RecentFiles(settings.recent());
        session = new Session(
                Platform::runLater,
                change -> dialogs.ask(
                        "Change the past?",
                        "All that came after this moment will be forgotten: output, typing and bookmarks.",
                        new Dialogs.Choice("Start a new future", change)));
        course = new Course(session, this, settingsFile.progress());
        classroom = new Classroom(this);
        workbench = new Workbench(session, dialogs, course, this::rerun, this::useProfile);
        sessions = new SavedSessions(session, dialogs, workbench.notes, recent, course);

        welcome = new WelcomePage(this).node();
        course.place().addListener((value, old, place) -> {
            if (place.isEmpty() && program.isEmpty()) {
                turnTo(program);
            }
        });
        preferences = new Preferences(settingsFile, settings, this);
        look.presenting.addListener((value, old, on) -> workbench.arrangement.setPresenting(on));
        root.setTop(top());
        root.setCenter(welcome);
        acceptDrops();
        stage.setOnCloseRequest(event -> {
            event.consume();
            quit();
        });
    }

    private Node top() {
        Moves moves = new Moves(session, workbench.level, workbench.speed);
        Keymap keys = new Keymap(session);
        keys.listenTo(stage.getScene());
        Node menus = new Menus(this, moves, keys).node();
        look.presenting.addListener((value, old, on) -> Styles.showIf(!on, menus));
        return Styles.styled(new HBox(menus, new Toolbar(session, moves, workbench, look).node()), "top");
    }

    private void acceptDrops() {
        root.addEventFilter(DragEvent.DRAG_OVER, event -> {
            if (event.getDragboard().hasFiles()) {
                event.acceptTransferModes(TransferMode.COPY);
            }
        });
        root.addEventFilter(DragEvent.DRAG_DROPPED, event -> {
            if (event.getDragboard().hasFiles()) {
                File file = event.getDragboard().getFiles().get(0);
                event.setDropCompleted(true);
                Platform.runLater(() -> openFile(file.getPath()));
            }
        });
    }

    Session session() {
        return session;
    }

    Workbench workbench() {
        return workbench;
    }

    Dialogs dialogs() {
        return dialogs;
    }

    Look look() {
        return look;
    }

    Course course() {
        return course;
    }

    Classroom classroom() {
        return classroom;
    }

    Stage stage() {
        return stage;
    }

    String title() {
        return program.map(Program::title).orElse("");
    }

    RecentFiles recent() {
        return recent;
    }

    SavedSessions sessions() {
        return sessions;
    }

    List<Syllabus.Entry> syllabus() {
        return syllabus;
    }

    /** Loads a launch in place of whatever is there, and carries out some commands. */
    void start(Launch launch, List<String> commands) {
        if (!stage.isShowing()) {
            // Styling and painting the welcome page would hold up the program that replaces it.
            root.setCenter(WelcomePage.notice(session));
        }
        start(launch, () -> session.driver().script(commands));
    }

    private void start(Launch launch, Runnable then) {
        session.load(
                Session.Loader.of(launch, session::workingOut),
                List.of(),
                new Session.Outcome(
                        () -> {
                            course.end();
                            turnTo(Optional.of(new Program(launch)));
                        },
                        () -> {
                            workbench.open(layoutFor(launch));
                            workbench.draft.introduce();
                            session.foresee(Session.Loader.of(launch));
                            recent.add(launch.target(), launch.files());
                            sessions.resume();
                            then.run();
                        },
                        reporting("That cannot be opened", failure -> mend(new Program(launch), failure))));
    }

    void teach(Lesson lesson) {
        recent.add(lesson.file(), List.of());
        course.resume(lesson);
    }

    /** Opens a lesson, a program for the present system, a saved session or a system, as the file's name suggests. */
    @Override
    public void openFile(String file) {
        if (Lesson.isOne(file)) {
            try {
                teach(Lesson.read(file));
            } catch (UnusableFileException e) {
                reporting("That lesson cannot be opened", unused -> false).accept(e);
            }
        } else {
            open(Program.launchOf(file, system()));
        }
    }

    void reopen(Recent file) {
        if (Lesson.isOne(file.target())) {
            openFile(file.target());
        } else {
            open(Launch.of(file.target()).withFiles(file.files()));
        }
    }

    void open(Launch launch) {
        leave(() -> start(launch, () -> {
            if (workbench.arrangement.layout().get() == Layout.PROGRAM
                    && !launch.target().endsWith(SavedSessions.SUFFIX)) {
                session.driver().script(List.of("start"));
            }
        }));
    }

    /** A program is whatever follows a bootstrap, be that a bundled one or the first file. */
    private Layout layoutFor(Launch launch) {
        Snapshot first = session.now().orElseThrow();
        long inputs = first.sources().texts().stream()
                .filter(text -> first.symbols().sources().stream()
                        .noneMatch(code -> code.name().equals(text.name())))
                .count();
        return Layout.opening(
                first, inputs > 0, inputs > 1 || !launch.arguments().isEmpty());
    }

    void chooseFile() {
        dialogs.fileToOpen("Open a program, a system, a lesson or a session")
                .ifPresent(file -> openFile(file.getPath()));
    }

    void newProgram() {
        leave(() -> start(Program.blank(system()), workbench.source::editProgram));
    }

    /** Runs the program again as it now reads, with the same breakpoints. */
    void rerun() {
        List<Breakpoint> kept = session.now().map(Snapshot::breakpoints).orElse(List.of());
        session.load(
                Session.Loader.of(program.orElseThrow().reread(), session::workingOut),
                kept,
                new Session.Outcome(
                        () -> {
                            workbench.why.clear();
                            root.setCenter(workbench.node());
                        },
                        () -> {
                            session.foresee(
                                    Session.Loader.of(program.orElseThrow().launch()));
                            workbench.notes.handOver();
                            session.driver().move(Move.CONTINUE, Move.Direction.FORWARD);
                        },
                        reporting("That cannot be run", workbench.source::showMistakes)));
    }

    private void useProfile(String file) {
        system().map(Program::launch)
                .ifPresent(launch ->
                        leave(() -> start(launch.withOptions(launch.options().withProfile(file)), () -> {})));
    }

    void showWelcome() {
        leave(() -> {
            session.close();
            course.end();
            turnTo(Optional.empty());
        });
    }

    void quit() {
        leave(() -> {
            preferences.save();
            session.close();
            stage.hide();
        });
    }

    void reportBug(Throwable e) {
        session.complain(ErrorLog.report(e));
    }

    /** A lesson's machine is made just as {@code lesson --check} makes it, so that the two agree. */
    @Override
    public void load(Launch launch, Runnable then) {
        leave(() -> session.load(
                () -> launch.start().debuggee(),
                List.of(),
                new Session.Outcome(
                        () -> turnTo(Optional.of(new Program(launch))),
                        then,
                        reporting("That page cannot be opened", workbench.source::showMistakes))));
    }

    @Override
    public void showText() {
        root.setCenter(workbench.node());
    }

    @Override
    public Optional<String> text(String file) {
        return program.map(known -> known.launch().edited().get(file));
    }

    @Override
    public void edit(String file, String text) {
        workbench.source.edit(file, text);
    }

    /** The program whose system a new one would run on. A saved session takes no other. */
    private Optional<Program> system() {
        return program.filter(known -> !known.launch().target().endsWith(SavedSessions.SUFFIX));
    }

    /** Opens the editor alone on a program that cannot be built. Says whether the failure names lines to mend. */
    private boolean mend(Program broken, UnusableFileException failure) {
        if (broken.textAtFault(failure).isEmpty()) {
            return false;
        }
        course.end();
        session.close();
        turnTo(Optional.of(broken));
        root.setCenter(workbench.source.mend(failure));
        return true;
    }

    /** Tells the user of a failure in a dialog, unless it can be shown in its file. */
    private Consumer<UnusableFileException> reporting(String headline, Predicate<UnusableFileException> showInFile) {
        return failure -> {
            if (!showInFile.test(failure)) {
                if (root.getCenter() instanceof Label) {
                    root.setCenter(welcome);
                }
                dialogs.report(headline, requireNonNull(failure.getMessage()));
            }
        };
    }

    private void turnTo(Optional<Program> next) {
        program = next;
        workbench.source.turnTo(next);
        workbench.memory.mark(Optional.empty());
        workbench.why.clear();
        workbench.notes.turnTo("");
        root.setCenter(next.isPresent() ? workbench.node() : welcome);
        stage.setTitle(next.map(known -> known.title() + " – ").orElse("") + "Forthscope");
    }

    /** Goes on once every edit and every note has been saved or given up. */
    private void leave(Runnable then) {
        leaveProgram(() -> sessions.leave(then));
    }

    private void leaveProgram(Runnable then) {
        List<String> unsaved = new ArrayList<>(program.map(Program::unsaved).orElse(List.of()));
        course.keepDraft().ifPresent(unsaved::remove);
        if (unsaved.isEmpty()) {
            then.run();
            return;
        }
        dialogs.ask(
                "Save your changes?",
                String.join(", ", unsaved) + (unsaved.size() == 1 ? " has" : " have") + " been edited.",
                new Dialogs.Choice("Save", () -> {
                    if (workbench.source.saveAll()) {
                        then.run();
                    }
                }),
                new Dialogs.Choice("Discard", then));
    }
}
