package forthscope.x86.jit;

import static java.util.Objects.requireNonNull;

import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Operand;
import forthscope.x86.cpu.Operation;
import forthscope.x86.cpu.Processor;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The instructions to compile together: those that hot instructions lead to by branches whose targets are known and
 * have run. A call is followed into its callee, and back on the guess that the callee returns to its caller.
 */
final class FlowGraph {
    /** Longer than any NEXT. */
    private static final int LONGEST_TAIL = 8;

    /** The calls that have been followed to reach a place, innermost first. */
    record Calls(Decoded call, @Nullable Calls outer) {
        boolean include(long callee) {
            return call.raw.getNearBranchTarget() == callee || (outer != null && outer.include(callee));
        }
    }

    /** An instruction pointer, and the way there. A callee has one place for each of its callers. */
    record Place(long ip, @Nullable Calls calls) {
        // Written out, because the generated ones take the JVM some tens of milliseconds to set up.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Place place && ip == place.ip && isSame(calls, place.calls);
        }

        @Override
        public int hashCode() {
            return Long.hashCode(ip);
        }

        private static boolean isSame(@Nullable Calls one, @Nullable Calls other) {
            if (one == null || other == null) {
                return one == null && other == null;
            }
            return one.call() == other.call() && isSame(one.outer(), other.outer());
        }
    }

    /** What happens at one place. */
    sealed interface Node {}

    /**
     * One instruction.
     *
     * @param onward where it goes if it takes no conditional branch; for a return, where it probably goes; null if
     *     there is no telling
     * @param branch where its conditional branch goes
     */
    record Step(
            Decoded in,
            Template template,
            @Nullable Place onward,
            @Nullable Place branch) implements Node {}

    /**
     * Instructions that run straight to an indirect jump, and are a copy of others in the graph, as every primitive's
     * NEXT is. They share those others' code.
     *
     * @param distance how far beyond the original they lie
     */
    record Twin(int original, long distance) implements Node {}

    private final Processor cpu;
    private final int mostNodes;
    private final boolean hub;
    private final List<Long> starts = new ArrayList<>();
    private final List<Node> nodes = new ArrayList<>();
    private final List<Decoded> instructions = new ArrayList<>();
    private final Map<Place, Integer> indexes = new HashMap<>();
    private final Map<ByteBuffer, Place> tails = new HashMap<>();
    private final Deque<Place> branches = new ArrayDeque<>();

    private FlowGraph(Processor cpu, int mostNodes, boolean hub) {
        this.cpu = cpu;
        this.mostNodes = mostNodes;
        this.hub = hub;
    }

    /** Explores from the instruction that the processor is about to run. */
    static FlowGraph from(Processor cpu, int mostNodes) {
        FlowGraph graph = new FlowGraph(cpu, mostNodes, false);
        graph.start(cpu.ip);
        return graph;
    }

    /** Explores from as many of these places as there is room for, among those in the same 4 GiB as the first. */
    static FlowGraph joining(Processor cpu, List<Long> places, int mostNodes) {
        FlowGraph graph = new FlowGraph(cpu, mostNodes, true);
        for (long ip : places) {
            if ((ip ^ places.get(0)) >>> Integer.SIZE == 0) {
                graph.start(ip);
            }
        }
        return graph;
    }

    /** Whether an indirect jump that leads to one of the {@link #starts} stays inside. */
    boolean isHub() {
        return hub;
    }

    /** The instruction pointers at which it can be entered. */
    List<Long> starts() {
        return starts;
    }

    /** The nodes in the order in which to lay them out. */
    List<Node> nodes() {
        return nodes;
    }

    List<Decoded> instructions() {
        return instructions;
    }

    /** The listener's, if the code is to show its steps to one. */
    @Nullable
    LongPredicate landmarks() {
        return cpu.landmarks;
    }

    boolean isLandmark(long ip) {
        return cpu.landmarks != null && cpu.landmarks.test(cpu.segments.codeBase() + ip);
    }

    /** The index of a place among the nodes, or -1 if it is outside. */
    int indexOf(Place place) {
        return indexes.getOrDefault(place, -1);
    }

    private void start(long ip) {
        Place place = new Place(ip, null);
        branches.add(place);
        while (!branches.isEmpty()) {
            follow(branches.remove());
        }
        if (indexes.containsKey(place)) {
            starts.add(ip);
        }
    }

    private void follow(Place start) {
        Place place = start;
        boolean jumped = true;
        boolean inTail = false;
        while (place != null && !indexes.containsKey(place) && (inTail || nodes.size() < mostNodes)) {
            if (jumped && !cpu.code.has(cpu.segments.codeBase() + place.ip())) {
                return;
            }
            Operation operation = cpu.code.at(cpu, place.ip());
            if (!operation.plain || operation.decoded == null || !operation.compilable) {
                return;
            }
            indexes.put(place, nodes.size());
            List<Decoded> tail = hub ? tailFrom(operation) : List.of();
            inTail = !tail.isEmpty();
            if (inTail && addTwin(place, tail)) {
                return;
            }
            Step step = stepOf(operation.decoded, requireNonNull(Template.of(operation.decoded)), place.calls());
            nodes.add(step);
            instructions.add(step.in());
            if (step.branch() != null) {
                branches.add(step.branch());
            }
            place = isRecursive(step.in(), place.calls()) ? null : step.onward();
            jumped = step.branch() != null || (place != null && place.ip() != step.in().next);
        }
    }

    /** The instructions up to an indirect jump, if they run straight there and would do the same anywhere. */
    private List<Decoded> tailFrom(Operation first) {
        List<Decoded> tail = new ArrayList<>();
        for (Operation at = first; tail.size() < LONGEST_TAIL; at = cpu.code.at(cpu, at.next)) {
            if (!at.plain || at.decoded == null || !at.compilable || at.decoded.raw.isIPRelativeMemoryOperand()) {
                break;
            }
            if (at != first && isLandmark(at.ip)) {
                break;
            }
            tail.add(at.decoded);
            if (at.dispatches) {
                return tail;
            }
            if (requireNonNull(Template.of(at.decoded)).isBranch() || at.next != at.ip + at.length) {
                break;
            }
        }
        return List.of();
    }

    private boolean addTwin(Place place, List<Decoded> tail) {
        int length = tail.stream().mapToInt(in -> in.raw.getLength()).sum();
        byte[] bytes = cpu.memory.peekBytes(cpu.segments.codeBase() + place.ip(), length);
        Place original = tails.putIfAbsent(ByteBuffer.wrap(bytes), place);
        if (original != null) {
            nodes.add(new Twin(indexOf(original), place.ip() - original.ip()));
            instructions.addAll(tail);
        }
        return original != null;
    }

    private static Step stepOf(Decoded in, Template template, @Nullable Calls calls) {
        long target = in.raw.getNearBranchTarget();
        boolean direct = in.first instanceof Operand.Constant;
        if (template.isConditionalBranch()) {
            return new Step(in, template, new Place(in.next, calls), new Place(target, calls));
        }
        Place onward =
                switch (template) {
                    case JMP -> direct ? new Place(target, calls) : null;
                    case CALL -> direct ? new Place(target, new Calls(in, calls)) : null;
                    case RET -> calls != null ? new Place(calls.call().next, calls.outer()) : null;
                    default -> new Place(in.next, calls);
                };
        return new Step(in, template, onward, null);
    }

    private boolean isRecursive(Decoded in, @Nullable Calls calls) {
        long callee = in.raw.getNearBranchTarget();
        return in.raw.isCallNear()
                && (callee == instructions.get(0).raw.getIP() || (calls != null && calls.include(callee)));
    }
}
