package forthscope.debug.breakpoint;

import forthscope.debug.expression.Expression;
import forthscope.debug.inferior.DebugException;
import forthscope.debug.inferior.Inferior;
import forthscope.machine.Event;
import forthscope.machine.Sensor;
import forthscope.machine.Traps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntSupplier;

/** The user's breakpoints, and the ticks at which each has stopped the run. They may change while the machine runs. */
public final class Breakpoints {
    private final Inferior inferior;
    private final NavigableMap<Integer, Breakpoint> byNumber = new TreeMap<>();
    private final Map<Integer, NavigableSet<Long>> hits = new HashMap<>();
    private int lastNumber;
    private int changes;

    public Breakpoints(Inferior inferior) {
        this.inferior = inferior;
    }

    public List<Breakpoint> all() {
        return List.copyOf(byNumber.values());
    }

    public Breakpoint add(Trigger trigger, Optional<Expression> condition) {
        trigger.sensor(inferior); // Throws now, rather than in mid-run, if the guest cannot have such a breakpoint.
        Breakpoint breakpoint = new Breakpoint(++lastNumber, trigger, condition, true);
        put(breakpoint);
        return breakpoint;
    }

    /** Removes the breakpoints that have this trigger, or sets one if there are none. */
    public void toggle(Trigger trigger) {
        if (byNumber.values().removeIf(breakpoint -> breakpoint.trigger().equals(trigger))) {
            changes++;
        } else {
            add(trigger, Optional.empty());
        }
    }

    public void remove(int number) {
        byNumber.remove(get(number).number());
        changes++;
    }

    public void setEnabled(int number, boolean enabled) {
        Breakpoint old = get(number);
        put(new Breakpoint(number, old.trigger(), old.condition(), enabled));
    }

    /** The ticks at which a breakpoint has stopped the run, in order; stopping at one again does not count twice. */
    public List<Long> hits(Breakpoint breakpoint) {
        return List.copyOf(hits.getOrDefault(breakpoint.number(), Collections.emptyNavigableSet()));
    }

    /** Removes them all, and starts their numbers again. */
    public void clear() {
        byNumber.clear();
        hits.clear();
        lastNumber = 0;
        changes++;
    }

    public boolean anyEnabled() {
        return byNumber.values().stream().anyMatch(Breakpoint::enabled);
    }

    /** Whether the run must be examined for mistakes as it goes. */
    public boolean watchesMistakes() {
        return byNumber.values().stream()
                .anyMatch(breakpoint -> breakpoint.enabled() && breakpoint.trigger() instanceof Trigger.Mistake);
    }

    public void recordHits(List<Breakpoint> fired, long tick) {
        fired.forEach(breakpoint -> hits.computeIfAbsent(breakpoint.number(), number -> new TreeSet<>())
                .add(tick));
    }

    public void forgetAfter(long tick) {
        hits.values().forEach(ticks -> ticks.tailSet(tick, false).clear());
    }

    /** A sensor for all the enabled breakpoints. */
    public Armed arm() {
        return new Armed();
    }

    private Breakpoint get(int number) {
        Breakpoint breakpoint = byNumber.get(number);
        if (breakpoint == null) {
            throw new DebugException("there is no breakpoint " + number);
        }
        return breakpoint;
    }

    private void put(Breakpoint breakpoint) {
        byNumber.put(breakpoint.number(), breakpoint);
        changes++;
    }

    /** Senses the breakpoints, keeping up with changes to them, and remembers which fired at the last stop. */
    public final class Armed implements Sensor {
        private final List<Breakpoint> fired = new ArrayList<>();
        private Sensor all = Sensor.NONE;
        private int armedFor = -1;

        public List<Breakpoint> fired() {
            return fired.stream()
                    .sorted(Comparator.comparingInt(Breakpoint::number))
                    .toList();
        }

        @Override
        public boolean sense(List<Event> events) {
            fired.clear();
            return current().sense(events);
        }

        @Override
        public Traps traps() {
            return current().traps();
        }

        @Override
        public long deadline(long now) {
            return current().deadline(now);
        }

        private Sensor current() {
            if (armedFor != changes) {
                armedFor = changes;
                IntSupplier dictionaryChanges = inferior.forth()
                        .<IntSupplier>map(forth -> forth.definitions()::changes)
                        .orElse(() -> 0);
                List<Sensor> sensors = new ArrayList<>(sensors(false));
                List<Sensor> trapped = sensors(true);
                if (!trapped.isEmpty()) {
                    sensors.add(new TrapFilter(Sensor.any(trapped), inferior.machine(), dictionaryChanges));
                }
                all = Sensor.any(sensors);
            }
            return all;
        }

        private List<Sensor> sensors(boolean needingATrap) {
            return byNumber.values().stream()
                    .filter(breakpoint ->
                            breakpoint.enabled() && breakpoint.trigger().needsATrap() == needingATrap)
                    .map(this::sensor)
                    .toList();
        }

        private Sensor sensor(Breakpoint breakpoint) {
            return breakpoint.trigger().sensor(inferior).onlyIf(() -> holds(breakpoint) && fired.add(breakpoint));
        }

        private boolean holds(Breakpoint breakpoint) {
            return breakpoint.condition().map(Expression::holds).orElse(true);
        }
    }
}
