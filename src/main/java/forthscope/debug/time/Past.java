package forthscope.debug.time;

import forthscope.debug.inferior.DebugException;
import forthscope.machine.Checkpoint;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;

/** Searches and replays the recorded run. Each method leaves the machine where it was, even if it is cancelled. */
public final class Past {
    /** No such tick. */
    public static final long NEVER = -1;

    /** Most searches end within a word or two, so the first stretch is short; each next one is this much longer. */
    private static final long FIRST_STRETCH = 128;

    private static final long GROWTH = 8;
    private static final long LONGEST_STRETCH = 4 * Timeline.SPACING;

    private final Machine machine;
    private final Timeline timeline;
    private final Supplier<Supervisor> supervisor;
    private boolean brief;

    public Past(Machine machine, Timeline timeline, Supplier<Supervisor> supervisor) {
        this.machine = machine;
        this.timeline = timeline;
        this.supervisor = supervisor;
    }

    /** Visits a recorded tick and looks at the machine there. */
    public <T> T at(long tick, Supplier<T> look) {
        return excursion(() -> 0, () -> {
            timeline.seek(Math.min(tick, timeline.frontier()));
            return look.get();
        });
    }

    /** Does some work whose replays are too short to be worth showing or cancelling. */
    public <T> T briefly(Supplier<T> work) {
        boolean outer = brief;
        brief = true;
        try {
            return work.get();
        } finally {
            brief = outer;
        }
    }

    /** Visits recorded ticks, in ascending order, and looks at the machine at each. */
    public void visit(List<Long> ticks, Runnable look) {
        excursion(() -> 0, () -> {
            for (long tick : ticks) {
                timeline.seek(Math.min(tick, timeline.frontier()));
                look.run();
            }
            return ticks;
        });
    }

    /**
     * Replays the recorded ticks after {@code from} up to {@code to} under a sensor that is made at {@code from}. The
     * replay ends early if the sensor fires.
     */
    public void replay(long from, long to, Supplier<Sensor> sensor) {
        long end = Math.min(to, timeline.frontier());
        excursion(() -> (double) (machine.tick() - from) / Math.max(1, end - from), () -> {
            timeline.seek(Math.min(from, end));
            return timeline.advance(end, sensor.get());
        });
    }

    /** Runs the machine in a trial: until the sensor fires ({@code TRAP}), or for so many ticks. */
    @FunctionalInterface
    public interface Runner {
        Stop run(long ticks, Sensor sensor);
    }

    /** Lets some work change and run the machine, and then undoes it all. Gives what the guest printed meanwhile. */
    public byte[] trial(Consumer<Runner> work) {
        return excursion(() -> 0, () -> machine.journal().aside(() -> work.accept(timeline::runAside)));
    }

    /** The last tick after {@code floor} and up to {@code ceiling} at which a sensor fires, or {@link #NEVER}. */
    public long last(long floor, long ceiling, Supplier<Sensor> sensors) {
        return last(floor, ceiling, sensors, end -> end);
    }

    /** The same for the last write that a watch traps. Stretches that left its pages alone are not replayed. */
    public long lastWrite(long floor, long ceiling, Watch watch) {
        Sensor sensor = Sensor.of(
                Traps.watching(List.of(watch)), events -> events.stream().anyMatch(watch::matches));
        return last(floor, ceiling, () -> sensor, end -> timeline.unwrittenSince(end, watch));
    }

    /** {@code quietSince} gives a tick from which the sensor is known not to fire up to another. */
    private long last(long floor, long ceiling, Supplier<Sensor> sensors, LongUnaryOperator quietSince) {
        long[] end = {ceiling};
        return excursion(() -> (double) (ceiling - end[0]) / Math.max(1, ceiling - floor), () -> {
            for (long stretch = FIRST_STRETCH; end[0] > floor; stretch = Math.min(LONGEST_STRETCH, stretch * GROWTH)) {
                long start = Math.max(floor, startOf(end[0], stretch));
                long found = lastWithin(start, end[0], sensors);
                if (found != NEVER) {
                    return found;
                }
                end[0] = quietSince.applyAsLong(start);
            }
            return NEVER;
        });
    }

    /**
     * Replays ever longer stretches that end at {@code end}, until one is long enough to answer a question.
     *
     * @param attempt given a stretch's first tick, with the machine there, runs to the end and answers if it can
     */
    public long widening(long end, LongUnaryOperator attempt) {
        long[] start = {end};
        return excursion(() -> 1 - (double) start[0] / Math.max(1, end), () -> {
            long answer = NEVER;
            for (long stretch = FIRST_STRETCH; answer == NEVER && start[0] > 0; stretch *= GROWTH / 2) {
                start[0] = startOf(end, stretch);
                timeline.seek(start[0]);
                answer = attempt.applyAsLong(start[0]);
            }
            return answer;
        });
    }

    private long startOf(long end, long stretch) {
        long start = Math.max(0, end - stretch);
        return stretch < Timeline.SPACING ? start : timeline.landing(start);
    }

    private long lastWithin(long start, long end, Supplier<Sensor> sensors) {
        timeline.seek(start);
        Sensor sensor = sensors.get();
        long found = NEVER;
        while (timeline.advance(end, sensor) == Stop.Paused.TRAP) {
            found = machine.tick();
        }
        return found;
    }

    private <T> T excursion(DoubleSupplier progress, Supplier<T> work) {
        Checkpoint home = machine.checkpoint();
        try {
            return timeline.supervised(
                    () -> brief || supervisor.get().keepSearching(Math.max(0, progress.getAsDouble())),
                    () -> false,
                    work);
        } catch (Timeline.Interrupted cancelled) {
            throw new DebugException("cancelled");
        } finally {
            machine.restore(home);
        }
    }
}
