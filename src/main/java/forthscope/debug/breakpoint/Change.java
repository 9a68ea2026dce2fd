package forthscope.debug.breakpoint;

import forthscope.debug.expression.Expression;
import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Traps;
import java.util.List;

/**
 * Fires at the first tick at which an expression has another value, or gains or loses its value. One that reads only
 * memory is watched there, at full speed; any other is worked out at every tick.
 */
final class Change implements Sensor {
    private final Expression expression;
    private final Machine machine;
    private Expression.Sample last;
    private Traps traps = Traps.NONE;
    private boolean watched;

    Change(Expression expression, Machine machine) {
        this.expression = expression;
        this.machine = machine;
        this.last = expression.sample();
        arm();
    }

    @Override
    public boolean sense(List<Event> events) {
        Expression.Sample before = last;
        last = expression.sample();
        if (!last.memory().equals(before.memory())) {
            arm();
        }
        return !last.value().equals(before.value());
    }

    @Override
    public Traps traps() {
        return traps;
    }

    /** A service may map or unmap memory, which no watch hears of. */
    @Override
    public long deadline(long now) {
        return watched && machine.pendingService().isEmpty() ? Long.MAX_VALUE : now + 1;
    }

    /** What the machine itself keeps in memory, such as the PC's clock, changes with no instruction's write. */
    private void arm() {
        watched = expression.readsOnlyMemory()
                && last.memory().stream()
                        .noneMatch(watch -> machine.areas().stream().anyMatch(area -> area.contains(watch.address())));
        traps = watched ? Traps.watching(last.memory()).and(Traps.SERVICES) : Traps.NONE;
    }
}
