package forthscope.debug;

import forthscope.forth.Forth;
import forthscope.forth.source.MacroUse;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Traps;
import java.util.List;
import java.util.Optional;

/** Where {@code next} and {@code finish} end in a program with macros. A macro never uses itself, so addresses tell. */
final class MacroGoals {
    private final Debugger debugger;
    private final Machine machine;

    MacroGoals(Debugger debugger) {
        this.debugger = debugger;
        this.machine = debugger.machine();
    }

    /** A sensor that fires at the end of a move, if that goes over or out of a macro. */
    Optional<Sensor> forward(Move move) {
        if (!concerns(move)) {
            return Optional.empty();
        }
        Optional<MacroUse> ahead = MacroUse.at(debugger.symbols(), machine.pc());
        boolean over =
                move == Move.NEXT || (ahead.isPresent() && debugger.halt().isAtWordBreakpoint());
        return (over ? ahead : innermost(machine.pc())).map(use -> arriving(use.end()));
    }

    /** The tick at which the same move ends, backward. */
    Optional<Long> backward(Move move) {
        if (!concerns(move)) {
            return Optional.empty();
        }
        long before = machine.tick() - 1;
        return (move == Move.NEXT ? justLeft() : innermost(machine.pc()))
                .map(use -> debugger.past().last(0, before, () -> arriving(use.start())));
    }

    private boolean concerns(Move move) {
        return (move == Move.NEXT || move == Move.FINISH)
                && debugger.forth().flatMap(Forth::tokens).isPresent();
    }

    /** The use whose {@code end} was the last token to run. Code that lies just after a use is also jumped to. */
    private Optional<MacroUse> justLeft() {
        long now = machine.pc();
        long last = debugger.past().at(Math.max(0, machine.tick() - 1), machine::pc);
        return innermost(last).filter(use -> use.end() == now);
    }

    private Optional<MacroUse> innermost(long address) {
        return MacroUse.around(debugger.symbols(), address).stream().findFirst();
    }

    private Sensor arriving(long address) {
        return Sensor.of(Traps.at(List.of(address)), events -> machine.pc() == address);
    }
}
