package forthscope.debug.breakpoint;

import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.List;
import java.util.function.IntSupplier;

/**
 * Leaves a sensor alone at the stops that are not its own. Recording a bootstrap stops the machine at every character,
 * and asking each breakpoint each time would cost as much as the run.
 *
 * <p>The sensor must fire only at its traps and deadlines, and change them only there, at an edit, or with the
 * dictionary.
 */
final class TrapFilter implements Sensor {
    private final Sensor sensor;
    private final Machine machine;
    private final IntSupplier dictionaryChanges;
    private int armedFor;
    private long due = -1;
    private Traps traps = Traps.NONE;
    private List<Watch> watches = List.of();

    TrapFilter(Sensor sensor, Machine machine, IntSupplier dictionaryChanges) {
        this.sensor = sensor;
        this.machine = machine;
        this.dictionaryChanges = dictionaryChanges;
        rearm();
    }

    @Override
    public boolean sense(List<Event> events) {
        if (machine.tick() != due
                && armedFor == dictionaryChanges.getAsInt()
                && !traps.breakpoints().contains(machine.pc())
                && !isWatched(events)
                && machine.journal().editsAt(machine.tick()).isEmpty()) {
            return false;
        }
        rearm();
        return sensor.sense(events);
    }

    @Override
    public Traps traps() {
        if (armedFor != dictionaryChanges.getAsInt()) {
            rearm();
        }
        return traps;
    }

    @Override
    public long deadline(long now) {
        due = sensor.deadline(now);
        return due;
    }

    private boolean isWatched(List<Event> events) {
        for (Event event : events) {
            for (Watch watch : watches) {
                if (watch.matches(event)) {
                    return true;
                }
            }
        }
        return false;
    }

    @SuppressWarnings("ReferenceEquality") // Sensors promise the same object until their traps change.
    private void rearm() {
        armedFor = dictionaryChanges.getAsInt();
        Traps wanted = sensor.traps();
        if (traps != wanted) {
            traps = wanted;
            watches = List.copyOf(traps.watches());
        }
    }
}
