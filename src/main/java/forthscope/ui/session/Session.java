package forthscope.ui.session;

import static java.util.Objects.requireNonNull;

import forthscope.debug.Debuggee;
import forthscope.debug.Debugger;
import forthscope.debug.breakpoint.Breakpoint;
import forthscope.debug.engine.Engine;
import forthscope.debug.engine.ErrorLog;
import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;

/**
 * What all the panes share: the latest snapshot, what the user has picked, and the way to ask the debugger. It
 * outlives each launch, and belongs to the window's thread.
 */
public final class Session {
    /** A line for the status bar. */
    public record Notice(String text, boolean error) {
        public static final Notice NONE = new Notice("", false);
    }

    private final Executor window;
    private final Driver driver;
    private final List<Runnable> watchers = new ArrayList<>();
    private final ObjectProperty<Notice> notice = new SimpleObjectProperty<>(Notice.NONE);
    private final ObjectProperty<OptionalDouble> progress = new SimpleObjectProperty<>(OptionalDouble.empty());

    private final BooleanProperty playing = new SimpleBooleanProperty();

    private @Nullable Run run;
    private @Nullable Thread loading;
    private Optional<Snapshot> now = Optional.empty();
    private Optional<Subject> picked = Optional.empty();
    private long version;

    /**
     * Makes a session with nothing loaded.
     *
     * @param window runs things on the window's thread
     * @param askToDiscardFuture asks whether a change in the past is meant, and runs what it is given if so
     */
    public Session(Executor window, Consumer<Runnable> askToDiscardFuture) {
        this.window = window;
        this.driver = new Driver(this, askToDiscardFuture);
    }

    /** Makes a guest. This may run an assembler, so it is called on a thread of its own. */
    @FunctionalInterface
    public interface Loader {
        Debuggee load() throws UnusableFileException;

        /** For a launch with a person at its console. */
        static Loader of(Launch launch) {
            return of(launch, part -> {});
        }

        /** The same, telling which part of a profile is being worked out. */
        static Loader of(Launch launch, Consumer<String> progress) {
            return () -> launch.withOptions(launch.options().withTerminal(true))
                    .start(progress)
                    .debuggee();
        }
    }

    /** Hears, on the window's thread, how a load went. It hears nothing if a later load or a close overtook it. */
    public record Outcome(Runnable replacing, Runnable started, Consumer<UnusableFileException> failed) {}

    /**
     * Starts a guest, paused at tick 0, with these breakpoints. The old one stays until then, and for good if the new
     * one cannot start. {@code replacing} is run once the old guest has gone and before the new one is shown.
     */
    public void load(Loader loader, List<Breakpoint> breakpoints, Outcome outcome) {
        Thread thread = new Thread(
                () -> {
                    Thread self = Thread.currentThread();
                    Runnable result = attempt(loader, breakpoints, outcome);
                    window.execute(() -> {
                        if (self.equals(loading)) {
                            loading = null;
                            tell("");
                            result.run();
                        }
                    });
                },
                "loader");
        loading = thread;
        tell("Opening…");
        thread.setDaemon(true);
        thread.start();
    }

    /** Loads a guest, and gives what the window's thread is to do next. */
    /** Tells the user, from the loader's thread, which part of a profile is being worked out. */
    public void workingOut(String part) {
        Thread self = Thread.currentThread();
        window.execute(() -> {
            if (self.equals(loading)) {
                tell("This Forth is new. Working out " + part + "…");
            }
        });
    }

    private Runnable attempt(Loader loader, List<Breakpoint> breakpoints, Outcome outcome) {
        try {
            Debuggee debuggee = loader.load();
            return () -> {
                close();
                outcome.replacing().run();
                Run started = new Run(debuggee, this, window);
                run = started;
                version++;
                show(started.first());
                driver.restore(breakpoints);
                outcome.started().run();
            };
        } catch (UnusableFileException e) {
            return () -> outcome.failed().accept(e);
        } catch (RuntimeException | Error e) {
            UnusableFileException bug = new UnusableFileException("Forthscope", ErrorLog.report(e));
            return () -> outcome.failed().accept(bug);
        }
    }

    public void close() {
        loading = null;
        playing.set(false);
        if (run != null) {
            run.close();
        }
        run = null;
        now = Optional.empty();
        picked = Optional.empty();
        notice.set(Notice.NONE);
        progress.set(OptionalDouble.empty());
        changed();
    }

    /** Shows the whole run on the timeline, once a twin of the guest has made it in the background. */
    public void foresee(Loader twin) {
        run().foresee(twin);
    }

    public Driver driver() {
        return driver;
    }

    /** Empty while nothing is loaded. */
    public Optional<Snapshot> now() {
        return now;
    }

    /** Changes with each move and edit, and so tells whether an answer about the present still holds. */
    public long version() {
        return version;
    }

    /** Calls back whenever there is a new snapshot or a new pick. */
    public void watch(Runnable watcher) {
        watchers.add(watcher);
    }

    /** What the user has clicked since the last move, for every pane to show. */
    public Optional<Subject> picked() {
        return picked;
    }

    public void pick(Subject subject) {
        picked = Optional.of(subject);
        changed();
    }

    public void unpick() {
        picked = Optional.empty();
        changed();
    }

    public ReadOnlyObjectProperty<Notice> notice() {
        return notice;
    }

    public void tell(String text) {
        notice.set(new Notice(text, false));
    }

    public void complain(String text) {
        notice.set(new Notice(text, true));
    }

    /** How far a long search has come; empty when there is none. */
    public ReadOnlyObjectProperty<OptionalDouble> progress() {
        return progress;
    }

    /** Whether steps are following one another by themselves. Any move of the user's own puts an end to that. */
    public BooleanProperty playing() {
        return playing;
    }

    public boolean isRunning() {
        return now.filter(Snapshot::running).isPresent();
    }

    /** Whether every request has been answered. */
    public boolean isIdle() {
        return loading == null && (run == null || run.unfinished() == 0);
    }

    /** Asks a quick question about the present, even in mid-run. */
    public <T> void look(Function<Debugger, T> question, Consumer<T> answer) {
        run().ask(Engine.Kind.GLANCE, question, answer);
    }

    /** Pauses, and asks a question that may replay the past. */
    public <T> void search(Function<Debugger, T> question, Consumer<T> answer) {
        paused().ask(Engine.Kind.TURN, question, answer);
    }

    Run run() {
        return requireNonNull(run, "nothing is loaded");
    }

    /** The run, told to pause if it is under way. */
    Run paused() {
        playing.set(false);
        if (isRunning()) {
            run().interrupt();
        }
        return run();
    }

    void setProgress(OptionalDouble fraction) {
        progress.set(fraction);
    }

    void show(Snapshot snapshot) {
        if (now.filter(snapshot::isSameMomentAs).isEmpty()) {
            version++;
            // What is picked in mid-run stays, or it would be gone with the next frame.
            picked = isRunning() && snapshot.running() ? picked : Optional.empty();
        }
        if (!snapshot.running()
                && !notice.get().error()
                && now.filter(old -> old.tick() != snapshot.tick()).isPresent()) {
            notice.set(Notice.NONE); // It would hide why the machine has stopped.
        }
        now = Optional.of(snapshot);
        changed();
    }

    private void changed() {
        watchers.forEach(Runnable::run);
    }
}
