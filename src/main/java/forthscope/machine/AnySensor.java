package forthscope.machine;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Several sensors as one. */
final class AnySensor implements Sensor {
    private record Both(StepListener first, StepListener second) implements StepListener {
        @Override
        public boolean step() {
            boolean stops = first.step();
            return second.step() || stops;
        }

        @Override
        public LongPredicate landmarks() {
            LongPredicate own = first.landmarks();
            return own.equals(second.landmarks()) ? own : own.or(second.landmarks());
        }
    }

    private final Sensor[] sensors;
    private final Traps[] parts;
    private Traps union = Traps.NONE;

    AnySensor(List<? extends Sensor> sensors) {
        this.sensors = sensors.toArray(Sensor[]::new);
        this.parts = new Traps[this.sensors.length];
        Arrays.fill(parts, Traps.NONE);
    }

    @Override
    public boolean sense(List<Event> events) {
        boolean fired = false;
        for (Sensor sensor : sensors) {
            fired |= sensor.sense(events);
        }
        return fired;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The contract of traps(): this runs at every stop.
    public Traps traps() {
        boolean changed = false;
        for (int i = 0; i < sensors.length; i++) {
            Traps part = sensors[i].traps();
            changed |= part != parts[i];
            parts[i] = part;
        }
        if (changed) {
            union = Arrays.stream(parts).reduce(Traps.NONE, Traps::and);
        }
        return union;
    }

    @Override
    public @Nullable StepListener listener() {
        StepListener all = null;
        for (Sensor sensor : sensors) {
            StepListener next = sensor.listener();
            if (next != null) {
                all = all == null ? next : new Both(all, next);
            }
        }
        return all;
    }

    @Override
    public long deadline(long now) {
        long deadline = Long.MAX_VALUE;
        for (Sensor sensor : sensors) {
            deadline = Math.min(deadline, sensor.deadline(now));
        }
        return deadline;
    }
}
