package forthscope.ui.session;

import forthscope.debug.Debugger;
import forthscope.debug.time.Supervisor;
import forthscope.machine.UnusableFileException;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Runs a twin of the guest ahead on a thread of its own, so that the timeline can show the whole run from the start.
 * The twin stops where it first waits for typing, and has no effect on the disk.
 */
final class Forecast implements Supervisor {
    /** A few seconds. A program that runs longer is shown up to here, and further as the user runs it. */
    private static final long MOST_TICKS = 1L << 31;

    private volatile boolean wanted = true;

    Forecast(Session.Loader loader, Consumer<Overview> done) {
        Thread thread = new Thread(() -> run(loader).ifPresent(done), "forecast");
        thread.setDaemon(true);
        thread.start();
    }

    void cancel() {
        wanted = false;
    }

    @Override
    public boolean keepRunning() {
        return wanted;
    }

    private Optional<Overview> run(Session.Loader loader) {
        try {
            Debugger twin = new Debugger(loader.load(), 0);
            twin.setSupervisor(this);
            twin.machine().journal().aside(() -> twin.goTo(MOST_TICKS));
            return Optional.of(Overview.of(twin)).filter(run -> wanted);
        } catch (UnusableFileException changedMeanwhile) {
            return Optional.empty();
        }
    }
}
