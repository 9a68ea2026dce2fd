package forthscope.debug.origin;

import forthscope.debug.Debugger;
import forthscope.debug.expression.Vocabulary;
import forthscope.debug.inferior.DebugException;
import forthscope.forth.model.Stack;
import forthscope.machine.Register;
import forthscope.machine.flow.Location;
import java.util.List;

/** Answers "where did this come from?" of the present. It leaves the machine where it is. */
public final class OriginSearch {
    private static final int MOST_STEPS = 200;

    private final Scene scene;

    public OriginSearch(Debugger debugger) {
        this.scene = new Scene(debugger);
    }

    /** The cell {@code n} below the top of the whole of a stack. */
    public Datum cell(Stack stack, long n) {
        Vocabulary.slot(stack, n);
        return Datum.in(scene.machine, scene.stacks.orElseThrow().cellOf(stack, n));
    }

    public Datum register(Register register) {
        return Datum.in(scene.machine, Location.of(register));
    }

    /** At most eight bytes. */
    public Datum bytes(long address, long length) {
        for (long at : List.of(address, address + length - 1)) {
            if (!scene.machine.memory().isMapped(at)) {
                throw new DebugException("0x%x is not mapped".formatted(at));
            }
        }
        return Datum.in(scene.machine, Location.inMemory(address, length));
    }

    /** The value that starts at an address: a cell if one was last stored there, otherwise a byte. */
    public Datum at(long address) {
        Datum first = bytes(address, 1);
        Location cell = Location.inMemory(address, scene.debugger.inferior().cellSize());
        boolean whole = scene.log
                .lastWrite(first.location(), first.tick(), 0)
                .filter(write -> write.flow().to().equals(cell) && !new ByteWords(scene).isStoring(write.tick() - 1))
                .isPresent();
        return whole ? bytes(address, cell.length()) : first;
    }

    public Chain follow(Datum datum) {
        return new Chain(datum, new Wording(scene).value(datum), new Follower(scene).follow(datum, MOST_STEPS));
    }

    /** The newest step alone. */
    public Chain.Link lastMove(Datum datum) {
        return new Follower(scene).follow(datum, 1).get(0);
    }
}
