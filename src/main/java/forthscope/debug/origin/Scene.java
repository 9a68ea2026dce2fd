package forthscope.debug.origin;

import forthscope.debug.Debugger;
import forthscope.forth.Forth;
import forthscope.forth.code.Operation;
import forthscope.forth.view.ForthView;
import forthscope.machine.Machine;
import forthscope.machine.flow.Location;
import java.util.Optional;
import java.util.function.Supplier;

/** The run that one question is about, and the small things that each part of the answer asks of it. */
final class Scene {
    final Debugger debugger;
    final Machine machine;
    final Optional<Forth> forth;
    final Optional<Stacks> stacks;
    final FlowLog log;

    Scene(Debugger debugger) {
        this.debugger = debugger;
        this.machine = debugger.machine();
        this.forth = debugger.forth();
        this.stacks = forth.map(Stacks::new);
        this.log = new FlowLog(debugger, stacks);
    }

    <T> T at(long tick, Supplier<T> look) {
        return debugger.past().at(tick, look);
    }

    /** Whether a value was in its place at another tick too. */
    boolean holds(Datum datum, long tick) {
        return at(tick, () -> Datum.in(machine, datum.location()).bits() == datum.bits());
    }

    boolean isCachedTop(Location location) {
        return stacks.isPresent() && stacks.get().isCachedTop(location);
    }

    Home homeOf(Location location, long tick) {
        if (isCachedTop(location)) {
            return new Home(Home.Kind.DATA_STACK, log.at(tick).depth());
        }
        if (!location.isInMemory()) {
            return new Home(Home.Kind.REGISTER, location.space() == Location.Space.FLAGS ? -1 : location.start());
        }
        return stacks.map(known -> known.homeOf(location.start(), log.at(tick)))
                .orElseGet(() -> new Home(Home.Kind.MEMORY, location.start()));
    }

    /** Whether a value is the operand of a literal in a thread. */
    boolean isLiteral(Datum datum) {
        long address = datum.location().start();
        return forth.isPresent()
                && homeOf(datum.location(), datum.tick()).is(Home.Kind.MEMORY)
                && at(datum.tick(), () -> {
                    ForthView view = forth.get().view();
                    return view.threadAt(address).stream()
                            .flatMap(word -> view.decompile(word).stream())
                            .anyMatch(line -> line.kind() == Operation.Kind.LITERAL
                                    && line.contains(address)
                                    && address > line.address());
                });
    }
}
