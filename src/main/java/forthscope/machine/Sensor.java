package forthscope.machine;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Notices a kind of moment in a run: a breakpoint's, or the end of a step. Whoever drives the machine arms the
 * sensor's traps, runs no further than its deadline, and asks it to look after every stop, whatever caused it.
 *
 * <p>A sensor serves one stretch of forward running; after a {@link Machine#restore} a new one is made.
 */
@FunctionalInterface
public interface Sensor {
    Sensor NONE = events -> false;

    /** Whether the machine is now at such a moment. The events are those of the tick that has just run. */
    boolean sense(List<Event> events);

    /** What must be armed. Drivers compare by identity, so return the same object until it changes. */
    default Traps traps() {
        return Traps.NONE;
    }

    /** The next tick to look at even if no trap fires; it must be later than {@code now}. */
    default long deadline(long now) {
        return Long.MAX_VALUE;
    }

    /**
     * Whoever must be shown the steps between the stops. Only the debugger's own sensors have one, and only for a
     * {@link StepStream}. Drivers ask after every stop.
     */
    default @Nullable StepListener listener() {
        return null;
    }

    /** A sensor with fixed traps. */
    static Sensor of(Traps traps, Predicate<List<Event>> test) {
        return new Sensor() {
            @Override
            public boolean sense(List<Event> events) {
                return test.test(events);
            }

            @Override
            public Traps traps() {
                return traps;
            }
        };
    }

    /** A sensor that looks at every tick. */
    static Sensor everyTick(BooleanSupplier test) {
        return new Sensor() {
            @Override
            public boolean sense(List<Event> events) {
                return test.getAsBoolean();
            }

            @Override
            public long deadline(long now) {
                return now + 1;
            }
        };
    }

    /** A sensor that fires when any of these does. Each of them sees every stop. */
    static Sensor any(List<? extends Sensor> sensors) {
        return sensors.size() == 1 ? sensors.get(0) : new AnySensor(sensors);
    }

    /** This sensor, firing only if the test, made each time that it would, passes too. */
    default Sensor onlyIf(BooleanSupplier test) {
        Sensor inner = this;
        return new Sensor() {
            @Override
            public boolean sense(List<Event> events) {
                return inner.sense(events) && test.getAsBoolean();
            }

            @Override
            public Traps traps() {
                return inner.traps();
            }

            @Override
            public long deadline(long now) {
                return inner.deadline(now);
            }

            @Override
            public @Nullable StepListener listener() {
                return inner.listener();
            }
        };
    }
}
