package forthscope.ui.session;

import forthscope.debug.Debugger;
import forthscope.debug.time.Supervisor;
import forthscope.machine.UnusableFileException;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Runs a twin of the guest ahead on a thread of its own, so that the timeline can show the whole run from the start.
 * The twin stops where it first waits for typing, and has no effect on the disk. It gives way to what the user is
 * waiting for: a move of the guest itself, and the window's own work.
 */
final class Forecast implements Supervisor {
    /** A few seconds. A program that runs longer is shown up to here, and further as the user runs it. */
    private static final long MOST_TICKS = 1L << 31;

    private static final long NANOS_PER_TURN = 20_000_000;

    private final Executor window;
    private final BooleanSupplier moving;
    private volatile boolean wanted = true;
    private volatile boolean windowIsFree;
    private long turnBegan;

    Forecast(Session.Loader loader, Executor window, BooleanSupplier moving, Consumer<Overview> done) {
        this.window = window;
        this.moving = moving;
        Thread thread = new Thread(() -> run(loader).ifPresent(done), "forecast");
        thread.setDaemon(true);
        thread.start();
    }

    void cancel() {
        wanted = false;
    }

    @Override
    public boolean keepRunning() {
        if (System.nanoTime() - turnBegan > NANOS_PER_TURN) {
            awaitTurn();
        }
        return wanted;
    }

    private void awaitTurn() {
        windowIsFree = false;
        Thread self = Thread.currentThread();
        window.execute(() -> {
            windowIsFree = true;
            LockSupport.unpark(self);
        });
        while (wanted && (!windowIsFree || moving.getAsBoolean())) {
            LockSupport.parkNanos(NANOS_PER_TURN);
        }
        turnBegan = System.nanoTime();
    }

    private Optional<Overview> run(Session.Loader loader) {
        try {
            awaitTurn();
            Debugger twin = new Debugger(loader.load(), 0);
            twin.setSupervisor(this);
            twin.machine().journal().aside(() -> twin.goTo(MOST_TICKS));
            return Optional.of(Overview.of(twin)).filter(run -> wanted);
        } catch (UnusableFileException changedMeanwhile) {
            return Optional.empty();
        }
    }
}
