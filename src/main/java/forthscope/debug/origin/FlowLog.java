package forthscope.debug.origin;

import forthscope.debug.Debugger;
import forthscope.debug.time.Past;
import forthscope.forth.Forth;
import forthscope.machine.Edit;
import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.Register;
import forthscope.machine.Sensor;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import forthscope.machine.flow.DataFlow;
import forthscope.machine.flow.Flow;
import forthscope.machine.flow.Location;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The flows of the recorded ticks up to the present. It replays a block at a time, as they are asked for. */
final class FlowLog {
    /** Memory that has not been written for this long is searched for with a watch, at the machine's full speed. */
    static final int NEAR = 1 << 11;

    /** Replaying a tick this way takes about a microsecond. */
    private static final long MOST_TICKS = 1 << 23;

    private static final int BLOCK = 1 << 10;
    private static final int BLOCKS_KEPT = 64;
    private static final Traps WRITES_AND_READS =
            Traps.watching(List.of(Watch.writes(0, Long.MAX_VALUE / 2))).and(Traps.READS);

    /**
     * The machine at a tick, and what it did next.
     *
     * @param betweenWords whether a step of the Forth starts here
     * @param settledDepth the depth when one last did, since a primitive may borrow the stack pointers
     */
    record Tick(
            boolean betweenWords,
            long depth,
            long settledDepth,
            long settledReturnDepth,
            List<Flow> flows,
            List<Event> events) {}

    /**
     * A write by the guest or its system, or else an edit.
     *
     * @param tick the first at which the value is there
     */
    record Write(long tick, Flow flow, boolean isEdit) {}

    private final Debugger debugger;
    private final Machine machine;
    private final Optional<Stacks> stacks;
    private final long now;
    private final Map<Long, List<Tick>> blocks = new LinkedHashMap<>();
    private long replayed;

    FlowLog(Debugger debugger, Optional<Stacks> stacks) {
        this.debugger = debugger;
        this.machine = debugger.machine();
        this.stacks = stacks;
        this.now = machine.tick();
    }

    /** Whether so much has been replayed that the user would rather hear what is known. */
    boolean isSpent() {
        return replayed > MOST_TICKS;
    }

    Tick at(long tick) {
        long start = tick - tick % BLOCK;
        List<Tick> block = blocks.get(start);
        if (block == null) {
            if (blocks.size() == BLOCKS_KEPT) {
                blocks.remove(blocks.keySet().iterator().next());
            }
            block = replay(start, Math.min(now, start + BLOCK));
            blocks.put(start, block);
        }
        return block.get((int) (tick - start));
    }

    /** The last write to any of a place after {@code floor} and by {@code tick}. Empty too if the log is spent. */
    Optional<Write> lastWrite(Location location, long tick, long floor) {
        Optional<Write> edit = lastEdit(location, tick).filter(found -> found.tick() >= floor);
        long end = edit.map(Write::tick).orElse(floor);
        for (long at = tick; at > end; at--) {
            if (location.isInMemory() && at == tick - NEAR) {
                at = debugger.past().lastWrite(end, at, Watch.writes(location.start(), location.length()));
                if (at == Past.NEVER) {
                    break;
                }
            }
            List<Flow> flows = at(at - 1).flows();
            for (int i = flows.size() - 1; i >= 0; i--) {
                if (flows.get(i).to().overlaps(location)) {
                    return Optional.of(new Write(at, flows.get(i), false));
                }
            }
            if (isSpent()) {
                return Optional.empty();
            }
        }
        return edit;
    }

    private Optional<Write> lastEdit(Location location, long tick) {
        Write last = null;
        for (Map.Entry<Long, List<Edit>> edits : machine.journal().edits().entrySet()) {
            for (Edit edit : edits.getValue()) {
                Optional<Location> changed = locationOf(edit).filter(location::overlaps);
                if (edits.getKey() <= tick && changed.isPresent()) {
                    last = new Write(edits.getKey(), Flow.answer(changed.get()), true);
                }
            }
        }
        return Optional.ofNullable(last);
    }

    private static Optional<Location> locationOf(Edit edit) {
        if (edit instanceof Edit.OfMemory memory) {
            return Optional.of(Location.inMemory(memory.address(), memory.size()));
        }
        return edit instanceof Edit.OfRegister held ? Optional.of(Location.of(held.register())) : Optional.empty();
    }

    private List<Tick> replay(long from, long to) {
        List<Tick> ticks = new ArrayList<>();
        debugger.past().replay(from, to, () -> new Logger(ticks));
        replayed += to - from;
        return ticks;
    }

    /** Adds a tick to a list as the machine arrives at it, and completes it with what then turns out to be written. */
    private final class Logger implements Sensor {
        private final List<Tick> ticks;
        private final List<Register> registers = machine.architecture().registers();
        private final Optional<Forth> forth = debugger.forth();
        private long[] registersBefore = {};
        private boolean asksForService;

        Logger(List<Tick> ticks) {
            this.ticks = ticks;
            arrive();
        }

        @Override
        public boolean sense(List<Event> events) {
            Tick tick = ticks.get(ticks.size() - 1);
            List<Flow> more = unforeseen(tick.flows(), events);
            if (!more.isEmpty()) {
                List<Flow> all =
                        Stream.concat(more.stream(), tick.flows().stream()).toList();
                ticks.set(
                        ticks.size() - 1,
                        new Tick(
                                tick.betweenWords(),
                                tick.depth(),
                                tick.settledDepth(),
                                tick.settledReturnDepth(),
                                all,
                                events));
            }
            arrive();
            return false;
        }

        private void arrive() {
            List<Flow> flows = machine instanceof DataFlow described ? described.nextFlows() : List.of();
            if (flows.isEmpty()) {
                registersBefore =
                        registers.stream().mapToLong(machine::register).toArray();
                asksForService = machine.pendingService().isPresent();
            }
            boolean between = forth.isPresent() && forth.get().isBetweenWords();
            long depth = stacks.map(Stacks::depth).orElse(0L);
            Tick last = between || ticks.isEmpty() ? null : ticks.get(ticks.size() - 1);
            ticks.add(new Tick(
                    between,
                    depth,
                    last == null ? depth : last.settledDepth(),
                    last == null ? stacks.map(Stacks::returnDepth).orElse(0L) : last.settledReturnDepth(),
                    flows,
                    List.of()));
        }

        /** The writes of the last tick that were not among its flows. */
        private List<Flow> unforeseen(List<Flow> flows, List<Event> events) {
            if (!flows.isEmpty() && events.isEmpty()) {
                return List.of();
            }
            Flow.Kind kind = !flows.isEmpty() || asksForService ? Flow.Kind.ANSWER : Flow.Kind.UNKNOWN;
            List<Flow> more = new ArrayList<>();
            for (int i = 0; flows.isEmpty() && i < registers.size(); i++) {
                Location location = Location.of(registers.get(i));
                if (machine.register(registers.get(i)) != registersBefore[i]
                        && answered().noneMatch(location::overlaps)) {
                    more.add(new Flow(kind, location, List.of()));
                }
            }
            if (flows.isEmpty()) {
                answered().map(Flow::answer).forEach(more::add);
            }
            boolean read = events.stream().anyMatch(Event.Read.class::isInstance);
            for (Event event : events) {
                if (event instanceof Event.Access access && access.kind() == Watch.Kind.WRITE) {
                    Location location = Location.inMemory(access.address(), access.length());
                    if (read || flows.stream().noneMatch(flow -> flow.to().contains(location))) {
                        more.add(new Flow(kind, location, List.of()));
                    }
                }
            }
            return more;
        }

        private Stream<Location> answered() {
            return asksForService && machine instanceof DataFlow described
                    ? described.lastAnswer().stream()
                    : Stream.empty();
        }

        @Override
        public Traps traps() {
            return WRITES_AND_READS;
        }

        @Override
        public long deadline(long tick) {
            return tick + 1;
        }
    }
}
