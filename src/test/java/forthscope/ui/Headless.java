package forthscope.ui;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.debug.breakpoint.Breakpoint;
import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import forthscope.ui.kit.Sheet;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A session with no window. The test's own thread stands in for the window's. */
public final class Headless implements AutoCloseable {
    private final BlockingQueue<Runnable> posted = new LinkedBlockingQueue<>();

    /** The changes in the past that are waiting for the user's yes. */
    public final List<Runnable> questions = new ArrayList<>();

    public final Session session = new Session(posted::add, questions::add);

    public Headless(Launch launch, String... commands) throws UnusableFileException {
        load(launch, List.of());
        run(commands);
    }

    /** Loads a launch in place of the present one, and waits for that. */
    public void load(Launch launch, List<Breakpoint> breakpoints) throws UnusableFileException {
        List<UnusableFileException> failures = new ArrayList<>();
        session.load(Session.Loader.of(launch), breakpoints, new Session.Outcome(() -> {}, () -> {}, failures::add));
        await(session::isIdle);
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
    }

    /** Planck's kernel alone, reading this text. */
    public static Headless kernel(String text, String... commands) throws UnusableFileException {
        return new Headless(bare(text), commands);
    }

    public static Launch bare(String text) {
        return Launch.of("planck", "test.fs")
                .withText("test.fs", text)
                .withOptions(Launch.Options.DEFAULT.withBare(true));
    }

    /** Planck, some way into its bootstrap. */
    public static Headless planck(String... commands) throws UnusableFileException {
        return new Headless(Launch.of("planck"), commands);
    }

    public static List<String> lines(Sheet sheet) {
        return sheet.rows().stream()
                .map(row -> row.text().strip().replaceAll(" +", " "))
                .toList();
    }

    public Snapshot run(String... commands) {
        session.driver().script(List.of(commands));
        return settle();
    }

    public Snapshot settle() {
        return until(session::isIdle);
    }

    public Snapshot until(BooleanSupplier condition) {
        await(condition);
        return now();
    }

    private void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        try {
            while (!condition.getAsBoolean()) {
                Runnable next = posted.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
                assertThat(next)
                        .as("something from the debugger's thread in time")
                        .isNotNull();
                next.run();
            }
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    public Snapshot now() {
        return session.now().orElseThrow();
    }

    @Override
    public void close() {
        session.close();
    }
}
