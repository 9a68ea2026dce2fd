package forthscope.x86.jit;

import forthscope.x86.cpu.CodeCompiler;
import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Operation;
import forthscope.x86.cpu.Processor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The compiled form of a {@link FlowGraph}. Each is the one instance of a generated subclass.
 *
 * <p>It runs only while it is <em>linked</em>. It is unlinked when one of its instructions changes or gets a
 * breakpoint, and can be linked again once it fits: a restore or a new set of traps costs no compilation.
 */
abstract class Fragment implements CodeCompiler.Unit {
    /**
     * HotSpot compiles a method that loops long twice over, once for entry in mid-run, and moves to faster code only at
     * a call. So a new fragment's loops leave early, and their stay doubles after this many calls.
     */
    private static final int CALLS_PER_DOUBLING = 1 << 11;

    private static final int MOST_DOUBLINGS = 16;

    /** The most ticks that it runs without a look at the deadline. */
    final int size;

    private final List<Decoded> instructions;
    private final List<Long> starts;

    /** The operations at its starts, while it is linked. */
    private List<Operation> entrances = List.of();

    /** Whether it shows its steps to a listener, and which of its instructions it takes for landmarks. */
    private final boolean shows;

    private final BitSet marked;

    /** The last landmarks that were found to be just those. */
    private @Nullable LongPredicate agreed;

    private int calls;

    Fragment(FlowGraph graph) {
        this.instructions = graph.instructions();
        this.starts = graph.starts();
        this.size = instructions.size();
        this.agreed = graph.landmarks();
        this.shows = agreed != null;
        this.marked = agreed == null ? new BitSet() : marksBy(agreed);
    }

    /** Whether it shows all that the processor's listener wants to see, and nothing if there is none. */
    final boolean suits(Processor cpu) {
        return cpu.landmarks == agreed || agreesWith(cpu.landmarks);
    }

    private boolean agreesWith(@Nullable LongPredicate landmarks) {
        if (!shows || landmarks == null || !marksBy(landmarks).equals(marked)) {
            return false;
        }
        agreed = landmarks;
        return true;
    }

    private BitSet marksBy(LongPredicate landmarks) {
        BitSet marks = new BitSet();
        for (int i = 0; i < size; i++) {
            Decoded in = instructions.get(i);
            marks.set(i, landmarks.test(in.codeBase + in.raw.getIP()));
        }
        return marks;
    }

    /**
     * Retires instructions from one of its starts for as long as nothing unusual happens, which may be none, and
     * returns the new instruction pointer. The deadline must be at least {@link #size} ticks away.
     */
    abstract long run(long ip);

    /** The ticks after which a loop may still go round once more. */
    final int allowance(Processor cpu) {
        calls = Math.min(calls + 1, CALLS_PER_DOUBLING * MOST_DOUBLINGS);
        return (int) Math.min(cpu.deadline - cpu.tick - size, 1 << (calls / CALLS_PER_DOUBLING));
    }

    final boolean startsAt(long ip) {
        return starts.contains(ip);
    }

    @Override
    public final boolean isLinked() {
        return !entrances.isEmpty();
    }

    /** Links it if its instructions are those in memory and none has a breakpoint, and tells whether they are. */
    final boolean link(Processor cpu) {
        if (instructions.get(0).codeBase != cpu.segments.codeBase() || !suits(cpu)) {
            return false;
        }
        List<Operation> operations = new ArrayList<>();
        for (Decoded in : instructions) {
            Operation operation = cpu.code.at(cpu, in.raw.getIP());
            if (!operation.plain || operation.decoded == null || !operation.decoded.raw.equalsAllBits(in.raw)) {
                return false;
            }
            operations.add(operation);
        }
        entrances = new ArrayList<>();
        for (Operation operation : operations) {
            operation.addDependent(this);
            if (startsAt(operation.ip)) {
                operation.fragment = this;
                entrances.add(operation);
            }
        }
        return true;
    }

    @Override
    public final void unlink() {
        for (Operation entrance : entrances) {
            if (entrance.fragment == this) {
                entrance.fragment = null;
            }
        }
        entrances = List.of();
    }
}
