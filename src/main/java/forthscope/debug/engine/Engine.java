package forthscope.debug.engine;

import static java.util.Objects.requireNonNull;

import forthscope.debug.inferior.DebugException;
import forthscope.debug.time.Supervisor;
import java.util.Iterator;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** The one thread that touches a debugger. Any thread may hand it work. */
public final class Engine implements Supervisor {
    private static final long FRAME_NANOS = TimeUnit.SECONDS.toNanos(1) / 40;

    /** Work that ends sooner is never shown as under way, so that stepping does not make the window flicker. */
    private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(120);

    /** How a job gets on with others. */
    public enum Kind {
        /** Leaves the machine where it is and replays nothing, so it is served even in mid-run. */
        GLANCE,
        /** Waits its turn, and is called off by {@link Engine#interrupt}. */
        TURN,
        /** Runs only while nothing else is wanted, and starts again if something was. */
        CHORE
    }

    /** Hears, on the engine's thread, how work is going. */
    public interface Observer {
        /** The machine is running, and may be looked at. */
        void running();

        void searching(double fractionDone);

        void failed(String message);

        /** A job is over, whether it was done, failed or was called off. */
        void finished();
    }

    private record Job(Kind kind, int epoch, Runnable work) {}

    private static final Job WAKE_UP = new Job(Kind.GLANCE, 0, () -> {});

    private final Observer observer;
    private final BlockingQueue<Job> jobs = new LinkedBlockingQueue<>();
    private final Queue<Job> chores = new ConcurrentLinkedQueue<>();
    private final AtomicInteger epoch = new AtomicInteger();
    private final Thread thread = new Thread(this::serve, "debugger");

    private Job current = WAKE_UP;
    private long nextReport;
    private boolean gaveWay;

    public Engine(Observer observer) {
        this.observer = observer;
        thread.setDaemon(true);
        thread.start();
    }

    public void submit(Kind kind, Runnable work) {
        Job job = new Job(kind, epoch.get(), work);
        if (kind == Kind.CHORE) {
            chores.add(job);
        }
        jobs.add(kind == Kind.CHORE ? WAKE_UP : job);
    }

    /** Pauses the run or cancels the search, and drops whatever waits for its turn. */
    public void interrupt() {
        epoch.incrementAndGet();
    }

    public void close() {
        interrupt();
        thread.interrupt();
    }

    /** Does a part of the current job that must be carried through even if the job has been called off. */
    public void regardless(Runnable work) {
        Job outer = current;
        current = WAKE_UP;
        try {
            work.run();
        } finally {
            current = outer;
        }
    }

    /** Whether the current chore was cut short for other work, and so will be run again. */
    public boolean gaveWay() {
        return gaveWay;
    }

    @Override
    public boolean keepRunning() {
        for (Iterator<Job> waiting = jobs.iterator(); waiting.hasNext(); ) {
            Job job = waiting.next();
            if (job.kind == Kind.GLANCE) {
                waiting.remove();
                carryOut(job);
            }
        }
        if (isReportDue()) {
            observer.running();
        }
        return !isCalledOff(current);
    }

    @Override
    public boolean keepSearching(double fractionDone) {
        if (current.kind != Kind.GLANCE && isReportDue()) {
            observer.searching(fractionDone);
        }
        boolean calledOff = isCalledOff(current);
        gaveWay = !calledOff && current.kind == Kind.CHORE && !jobs.isEmpty();
        return !calledOff && !gaveWay;
    }

    private void serve() {
        try {
            while (!Thread.interrupted()) {
                Job chore = jobs.isEmpty() ? chores.poll() : null;
                current = chore != null ? chore : jobs.take();
                nextReport = System.nanoTime() + PATIENCE_NANOS;
                gaveWay = false;
                carryOut(current);
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private void carryOut(Job job) {
        try {
            if (job.kind != Kind.TURN || !isCalledOff(job)) {
                job.work.run();
            }
        } catch (DebugException e) {
            observer.failed(requireNonNull(e.getMessage()));
        } catch (RuntimeException | Error e) { // The thread must outlive any job, or the user could not even save.
            observer.failed(ErrorLog.report(e));
        }
        if (gaveWay) {
            chores.add(job);
        } else if (!job.equals(WAKE_UP)) {
            observer.finished();
        }
    }

    private boolean isCalledOff(Job job) {
        return job.kind != Kind.GLANCE && job.epoch != epoch.get();
    }

    private boolean isReportDue() {
        long now = System.nanoTime();
        boolean due = now - nextReport >= 0;
        if (due) {
            nextReport = now + FRAME_NANOS;
        }
        return due;
    }
}
