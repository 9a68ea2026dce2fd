package forthscope.cli.terminal;

import forthscope.debug.time.Supervisor;
import forthscope.machine.Machine;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Looks after a long run on behalf of whoever started it: shows its progress if they are watching, and ends it at the
 * next safe point when they press Ctrl-C.
 */
public final class Attendant implements Supervisor {

    /** A run that has been silent this long gets a line of progress, redrawn a few times a second. */
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(2);

    private static final long REDRAW = TimeUnit.MILLISECONDS.toNanos(200);

    private final Terminal terminal;
    private final Machine machine;
    private final BooleanSupplier input;
    private long nextDraw;

    /** Takes the way to get the guest more input, as {@link Supervisor#supplyInput} does. */
    public Attendant(Terminal terminal, Machine machine, BooleanSupplier input) {
        this.terminal = terminal;
        this.machine = machine;
        this.input = input;
    }

    @Override
    public boolean keepRunning() {
        terminal.flush();
        return show(() -> String.format(Locale.ROOT, "running: tick %,d", machine.tick()));
    }

    @Override
    public boolean keepSearching(double fractionDone) {
        return show(() -> "searching the past: " + (int) (100 * fractionDone) + "%");
    }

    @Override
    public boolean supplyInput() {
        return input.getAsBoolean();
    }

    private boolean show(Supplier<String> progress) {
        long now = System.nanoTime();
        if (now - terminal.lastActive() > PATIENCE && now - nextDraw >= 0) {
            nextDraw = now + REDRAW;
            terminal.showProgress(progress.get() + " (Ctrl-C stops)");
        }
        return !terminal.isInterrupted();
    }
}
