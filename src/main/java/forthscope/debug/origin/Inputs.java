package forthscope.debug.origin;

import forthscope.debug.program.ProgramStack;
import forthscope.forth.Forth;
import forthscope.forth.model.Stack;
import forthscope.machine.flow.Flow;
import forthscope.machine.flow.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What a turn computed a value from: the cells that it took, and the other data that reached the result. */
final class Inputs {
    /** A longer turn is not gone through, and only the cells that it took are known. */
    private static final long LONGEST_TURN = 1 << 18;

    /** A result that draws on more places than this at once is a digest of a table, and they are of no help. */
    private static final int MOST_PLACES = 32;

    private final Scene scene;
    private final Turn turn;

    /** The inputs, and whether they are all. */
    record Found(List<Datum> data, boolean complete) {}

    Inputs(Scene scene, Turn turn) {
        this.scene = scene;
        this.turn = turn;
    }

    /** The program's stack as the turn found it, without the cells of an interpreter. */
    long depth() {
        return scene.at(turn.start(), () -> {
            Forth forth = scene.forth.orElseThrow();
            boolean interpreted = turn.kind() == Turn.Kind.INTERPRETED || turn.kind() == Turn.Kind.NUMBER;
            int system =
                    interpreted ? new ProgramStack(forth, scene.machine, scene.debugger.past()).systemCells(false) : 0;
            return forth.view().dataStack().depth() - system;
        });
    }

    /** The inputs of a result that the turn left in some home. */
    Found of(Walk.Beginning beginning, Home result) {
        List<Location> direct = beginning.how() == How.COMPUTED ? beginning.from() : List.of();
        boolean pieced = beginning.fromTick() == beginning.datum().tick() && result.is(Home.Kind.MEMORY);
        if (turn.kind() == Turn.Kind.INSTRUCTION || pieced) {
            return new Found(read(direct, beginning.fromTick()), true);
        }
        long depth = depth();
        Optional<Set<Location>> reached = slice(direct, beginning.fromTick());
        NavigableSet<Long> heights = new TreeSet<>();
        if (result.is(Home.Kind.DATA_STACK)) {
            LongStream.rangeClosed(Math.max(result.index(), depth - MOST_PLACES), depth)
                    .forEach(heights::add);
        }
        List<Location> others = new ArrayList<>();
        for (Location location : reached.orElseGet(Set::of)) {
            Home home = scene.homeOf(location, turn.start());
            if (home.is(Home.Kind.DATA_STACK)) {
                heights.add(home.index());
            } else if (!home.is(Home.Kind.REGISTER) && !scene.isLiteral(new Datum(location, turn.start(), 0))) {
                others.add(location);
            }
        }
        others.sort(Comparator.comparingLong(Location::start));
        List<Location> cells = scene.at(turn.start(), () -> {
            Stack stack = scene.forth.orElseThrow().view().dataStack();
            return heights.subSet(1L, Math.max(0, depth) + 1).stream()
                    .map(height -> scene.stacks.orElseThrow().cellOf(stack, stack.depth() - height))
                    .toList();
        });
        return new Found(
                read(Stream.concat(others.stream(), cells.stream()).toList(), turn.start()), reached.isPresent());
    }

    private List<Datum> read(List<Location> locations, long tick) {
        return scene.at(
                tick,
                () -> locations.stream()
                        .map(location ->
                                Datum.in(scene.machine, location.part(0, Math.min(location.length(), Long.BYTES))))
                        .toList());
    }

    /** The places, as the turn began, whose data had reached these by a tick. */
    private Optional<Set<Location>> slice(List<Location> locations, long tick) {
        Set<Location> live = new HashSet<>(locations);
        for (long at = tick - 1; at >= turn.start() && !live.isEmpty(); at--) {
            if (tick - turn.start() > LONGEST_TURN || live.size() > MOST_PLACES) {
                return Optional.empty();
            }
            List<Flow> flows = scene.log.at(at).flows();
            List<Location> sources = new ArrayList<>();
            for (int i = flows.size() - 1; i >= 0; i--) {
                undo(flows.get(i), live, sources);
            }
            live.addAll(sources);
        }
        return Optional.of(live);
    }

    private static void undo(Flow flow, Set<Location> live, List<Location> sources) {
        for (Location location : live.stream().filter(flow.to()::overlaps).toList()) {
            live.remove(location);
            live.addAll(location.outside(flow.to()));
            if (flow.kind() != Flow.Kind.CONSTANT) {
                sources.addAll(
                        flow.sourceOf(location.within(flow.to())).map(List::of).orElse(flow.from()));
            }
        }
    }
}
