package forthscope.draft.inner;

import forthscope.draft.probe.Trace;
import forthscope.forth.model.Cells;
import forthscope.machine.Register;
import java.util.List;

/** What one word did: the registers before and after it, and what it wrote. */
public record Effect(Trace.Tick before, Trace.Tick after, List<Trace.Access> accesses) {
    static Effect of(List<Trace.Tick> ticks) {
        return new Effect(
                ticks.get(0),
                ticks.get(ticks.size() - 1),
                ticks.subList(0, ticks.size() - 1).stream()
                        .flatMap(tick -> tick.accesses().stream())
                        .toList());
    }

    long moved(Register register, Cells cells) {
        return cells.signed(after.register(register) - before.register(register));
    }

    List<Trace.Access> writes() {
        return accesses.stream().filter(Trace.Access::isWrite).toList();
    }

    /** Whether the first thing that it did at an address was to read. */
    boolean reads(long address) {
        return accesses.stream()
                .filter(access -> access.address() == address)
                .limit(1)
                .anyMatch(access -> !access.isWrite());
    }
}
