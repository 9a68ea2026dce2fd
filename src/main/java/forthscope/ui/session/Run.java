package forthscope.ui.session;

import static java.util.Objects.requireNonNull;

import forthscope.debug.Debuggee;
import forthscope.debug.Debugger;
import forthscope.debug.command.Commands;
import forthscope.debug.engine.Engine;
import forthscope.debug.explain.Footprint;
import forthscope.debug.inferior.DebugException;
import forthscope.forth.Forth;
import forthscope.lesson.Player;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One launch of a guest: its debugger, the thread that owns it, and the way back to the window's thread. */
final class Run implements Engine.Observer {
    private final Session session;
    private final Executor window;
    private final Debugger debugger;
    private final Commands commands;
    private final SnapshotTaker snapshots;
    private final Player player;
    private final Engine engine = new Engine(this);

    /** The newest snapshot that the window has not yet taken. A slow window misses frames; it never lags. */
    private final AtomicReference<@Nullable Snapshot> undrawn = new AtomicReference<>();

    // The engine's thread.
    private Optional<Footprint> footprint = Optional.empty();
    private volatile boolean moving;

    // The window's thread.
    private int unfinished;
    private boolean closed;
    private Optional<Forecast> forecast = Optional.empty();

    Run(Debuggee debuggee, Session session, Executor window) {
        this.session = session;
        this.window = window;
        this.debugger = new Debugger(debuggee);
        this.commands = new Commands(debugger);
        this.snapshots = new SnapshotTaker(debugger);
        this.player = new Player(debugger);
        debugger.setSupervisor(engine);
        debugger.stopAtHandledFaults();
    }

    /** The state before any work has been handed to the engine. */
    Snapshot first() {
        return snapshots.take(false, footprint);
    }

    /** Has a twin of the guest run ahead, for the timeline. */
    void foresee(Session.Loader twin) {
        if (debugger.forth().filter(Forth::readsTokens).isPresent()
                && debugger.debuggee().saved().isEmpty()) {
            forecast = Optional.of(new Forecast(
                    twin, window, () -> moving, whole -> post(() -> adjust(unused -> snapshots.foresee(whole)))));
        }
    }

    Commands commands() {
        return commands;
    }

    Player player() {
        return player;
    }

    /** Does something at once, even in mid-run, and shows what it changed. */
    void adjust(Consumer<Debugger> change) {
        submit(Engine.Kind.GLANCE, () -> {
            change.accept(debugger);
            publish();
        });
    }

    /** Moves or edits the machine when its turn comes, and shows where that ended. */
    void travel(Consumer<Debugger> journey) {
        travelIf(unused -> true, journey);
    }

    /** The same, if it is still wanted by then. */
    void travelIf(Predicate<Debugger> wanted, Consumer<Debugger> journey) {
        submit(Engine.Kind.TURN, () -> {
            if (!wanted.test(debugger)) {
                return;
            }
            footprint = Optional.empty();
            moving = true;
            try {
                journey.accept(debugger);
            } finally {
                moving = false;
                engine.regardless(() -> footprint = Optional.of(Footprint.ofLastMove(debugger)));
                publish();
            }
        });
    }

    <T> void ask(Engine.Kind kind, Function<Debugger, T> question, Consumer<T> answer) {
        submit(kind, () -> {
            T result = question.apply(debugger);
            post(() -> answer.accept(result));
        });
    }

    /** Asks when there is nothing else to do, if it is still wanted. The answer is empty if the user cancelled. */
    <T> void askWhenIdle(BooleanSupplier wanted, Function<Debugger, T> question, Consumer<Optional<T>> answer) {
        submit(Engine.Kind.CHORE, () -> {
            try {
                if (wanted.getAsBoolean()) {
                    T result = question.apply(debugger);
                    post(() -> answer.accept(Optional.of(result)));
                }
            } catch (DebugException cancelled) {
                if (!engine.gaveWay()) {
                    post(() -> answer.accept(Optional.empty()));
                }
            }
        });
    }

    /** Does something on the window's thread, unless another run has taken this one's place by then. */
    void post(Runnable action) {
        window.execute(() -> {
            if (!closed) {
                action.run();
            }
        });
    }

    int unfinished() {
        return unfinished;
    }

    void interrupt() {
        engine.interrupt();
    }

    void close() {
        closed = true;
        forecast.ifPresent(Forecast::cancel);
        engine.close();
    }

    @Override
    public void running() {
        if (undrawn.get() == null) {
            publish();
        }
    }

    @Override
    public void searching(double fractionDone) {
        post(() -> session.setProgress(OptionalDouble.of(fractionDone)));
    }

    @Override
    public void failed(String message) {
        post(() -> session.complain(message));
    }

    @Override
    public void finished() {
        post(() -> {
            unfinished--;
            session.setProgress(OptionalDouble.empty());
        });
    }

    private void submit(Engine.Kind kind, Runnable work) {
        unfinished++;
        engine.submit(kind, work);
    }

    private void publish() {
        if (undrawn.getAndSet(snapshots.take(moving, footprint)) == null) {
            post(() -> session.show(requireNonNull(undrawn.getAndSet(null))));
        }
    }
}
