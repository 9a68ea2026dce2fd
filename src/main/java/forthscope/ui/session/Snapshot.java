package forthscope.ui.session;

import forthscope.debug.Halt;
import forthscope.debug.breakpoint.Breakpoint;
import forthscope.debug.breakpoint.Trigger;
import forthscope.debug.explain.Footprint;
import forthscope.debug.inferior.Naming;
import forthscope.forth.source.Reading;
import forthscope.forth.source.SourceText;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import forthscope.machine.Architecture;
import forthscope.machine.MemorySnapshot;
import forthscope.machine.Register;
import forthscope.machine.Screen;
import forthscope.machine.Symbols;
import forthscope.machine.Watch;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Predicate;

/**
 * All that the window draws of one moment. Immutable, though its Forth view must be read from one thread only.
 *
 * @param halt why the machine last stopped; stale while it runs
 * @param forth empty if no profile recognises the guest
 * @param readerCells how many cells on top of the data stack belong to the system that is reading or waiting
 * @param cameFrom the tick at which the last move started
 * @param footprint what the last move did; empty while the machine runs
 * @param screen empty if the machine has none
 */
public record Snapshot(
        long tick,
        boolean running,
        Halt halt,
        Registers registers,
        MemorySnapshot memory,
        Optional<ForthView> forth,
        Optional<ProgramState> program,
        int readerCells,
        long cameFrom,
        Optional<Footprint> footprint,
        CodeListing code,
        Sources sources,
        Scrollback console,
        Optional<Screen> screen,
        Places places,
        Overview overview) {

    /** A longer move changes nearly all that is in sight, and marking it would say nothing. */
    private static final long LONGEST_MARKED = 1 << 21;

    /** The processor's state; {@code values} are in the architecture's order. */
    public record Registers(Architecture architecture, List<Long> values, long pc) {}

    /** The texts that the guest reads, and how far it has come. */
    public record Sources(List<SourceText> texts, Optional<Reading.Progress> progress) {}

    /** What addresses are called, and how the machine's programmers write them. */
    public record Places(Naming naming, LongFunction<String> spelling, boolean segmented) {}

    /** What the last move did to some bytes. */
    public enum Touch {
        NONE,
        READ,
        WRITTEN
    }

    /** The Forth, unless it is a language without a dictionary and a return stack. */
    public Optional<ForthView> words() {
        return forth.flatMap(ForthView::withWords);
    }

    /** The program's view, unless the language has no words. */
    public Optional<ProgramView> programView() {
        return words().flatMap(forth -> program).map(ProgramState::view);
    }

    /** Whether the program was compiled from its tokens before it ran, as Porth is. */
    public boolean runsTokens() {
        return forth.isPresent() && words().isEmpty();
    }

    public Symbols symbols() {
        return places.naming.symbols();
    }

    /** The line of the program's own source that the next instruction came from. */
    public Optional<Symbols.Line> nextLine() {
        return symbols().lineAt(registers.pc);
    }

    /**
     * The address before which a breakpoint stops, whether it was set there or on a line of the program's own source.
     */
    public Optional<Long> addressOf(Trigger trigger) {
        if (trigger instanceof Trigger.Run run) {
            return run.addressIn(symbols());
        }
        if (trigger instanceof Trigger.Line line) {
            return line.addressIn(symbols());
        }
        return trigger instanceof Trigger.Address place ? Optional.of(place.address()) : Optional.empty();
    }

    public boolean isInPast() {
        return tick < overview.frontier();
    }

    public boolean isWaitingForInput() {
        return hasStoppedFor(Halt.Kind.INPUT);
    }

    public boolean hasStoppedFor(Halt.Kind kind) {
        return !running && halt.kind() == kind;
    }

    public List<Breakpoint> breakpoints() {
        return List.copyOf(overview.hits().keySet());
    }

    /** The breakpoint whose trigger passes a test, an enabled one for choice. */
    public Optional<Breakpoint> breakpoint(Predicate<Trigger> test) {
        return overview.hits().keySet().stream()
                .filter(breakpoint -> test.test(breakpoint.trigger()))
                .max(Comparator.comparing(Breakpoint::enabled));
    }

    /** The footprint, if the move was short enough for its changes to be worth marking. */
    public Optional<Footprint> changes() {
        return footprint.filter(move -> Math.abs(tick - cameFrom) <= LONGEST_MARKED);
    }

    public Touch touch(long address, int length) {
        if (changes().isEmpty()) {
            return Touch.NONE;
        }
        Footprint move = changes().get();
        if (move.memoryBefore().peek(address, length) != memory.peek(address, length)
                || move.touched(Watch.Kind.WRITE, address)) {
            return Touch.WRITTEN;
        }
        return move.touched(Watch.Kind.READ, address) ? Touch.READ : Touch.NONE;
    }

    public Touch touch(Register register) {
        int index = registers.architecture.registers().indexOf(register);
        return changes()
                        .filter(move -> !move.registersBefore().get(index).equals(registers.values.get(index)))
                        .isPresent()
                ? Touch.WRITTEN
                : Touch.NONE;
    }

    /** An address for a column: as segment and offset on the PC, and otherwise as wide as the last of its region. */
    public String hex(long address) {
        if (isSegmented()) {
            return places.spelling.apply(address);
        }
        long last = memory.regionAt(address).map(region -> region.end() - 1).orElse(address);
        return HexFormat.of().toHexDigits(address, (Long.toHexString(last).length() + 1) / 2 * 2);
    }

    /** Whether addresses are written as segment and offset. */
    public boolean isSegmented() {
        return places.segmented;
    }

    /** The size of the Forth's cell, or else of the processor's word. */
    public int cellSize() {
        return forth.map(view -> view.cells().size())
                .orElse(registers.architecture().wordBytes());
    }

    boolean isSameMomentAs(Snapshot other) {
        return tick == other.tick && running == other.running && footprint.equals(other.footprint);
    }
}
