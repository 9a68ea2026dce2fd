package forthscope.debug.origin;

import forthscope.debug.Debugger;
import forthscope.debug.expression.Vocabulary;
import forthscope.debug.inferior.DebugException;
import forthscope.forth.model.Stack;
import forthscope.machine.Event;
import forthscope.machine.Register;
import forthscope.machine.Sensor;
import forthscope.machine.Transcript;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import forthscope.machine.flow.DataFlow;
import forthscope.machine.flow.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Answers "where did this come from?" of the present. It leaves the machine where it is. */
public final class OriginSearch {
    private static final int MOST_STEPS = 200;

    private static final Traps EVERY_READ = Traps.watching(List.of(Watch.reads(0, Long.MAX_VALUE / 2)));

    private final Scene scene;
    private final long now;

    public OriginSearch(Debugger debugger) {
        this.scene = new Scene(debugger);
        this.now = debugger.machine().tick();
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

    /** The byte that became the one at an offset of the output, which must be kept. */
    public Datum printed(long offset) {
        Transcript output = scene.machine.journal().output();
        long tick = output.tickOf(offset).orElseThrow();
        long first = output.lengthAt(tick - 1);
        byte[] text = output.bytes(first, output.lengthAt(tick));
        List<Event> events = new ArrayList<>();
        scene.debugger.past().replay(tick - 1, tick, () -> Sensor.of(EVERY_READ, events::addAll));
        return scene.at(
                        tick - 1,
                        () -> scene.machine instanceof DataFlow flow
                                ? flow.nextPrinted().map(register -> Datum.in(scene.machine, register))
                                : Optional.<Datum>empty())
                .or(() -> scene.at(tick, () -> bufferOf(text, events).map(start -> bytes(start + offset - first, 1))))
                .orElseThrow(() -> new DebugException(
                        "it is not known where the service of tick " + tick + " took that byte from"));
    }

    /** Of the memory that a service has just read, the stretch that it printed. */
    private Optional<Long> bufferOf(byte[] text, List<Event> events) {
        // A primitive reads its arguments from the stack first, and the service its buffer last.
        return events.stream()
                .flatMap(event -> event instanceof Event.Access read && read.length() >= text.length
                        ? Stream.of(read.address())
                        : Stream.empty())
                .filter(start -> Arrays.equals(text, scene.machine.memory().peekBytes(start, text.length)))
                .reduce((earlier, later) -> later);
    }

    /** The chain of a value of any recorded tick. */
    public Chain follow(Datum datum) {
        if (datum.tick() > scene.debugger.timeline().frontier() || !scene.holds(datum, datum.tick())) {
            throw new DebugException("the run has been changed, and that value is no longer in it");
        }
        return scene.at(datum.tick(), () -> {
            Scene then = datum.tick() == now ? scene : new Scene(scene.debugger);
            return new Chain(datum, new Wording(then).value(datum), new Follower(then).follow(datum, MOST_STEPS));
        });
    }

    /** The newest step alone. */
    public Chain.Link lastMove(Datum datum) {
        return new Follower(scene).follow(datum, 1).get(0);
    }
}
