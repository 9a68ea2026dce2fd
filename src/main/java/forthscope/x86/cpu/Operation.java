package forthscope.x86.cpu;

import forthscope.machine.FaultException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One instruction at one place, ready to run. A class and not an interface, because calls through those are slower. */
public abstract class Operation {
    /** The start of the code segment that this was decoded in. Branch targets are offsets from it. */
    final long codeBase;

    public final long ip;

    /** The instruction pointer after this instruction. */
    public final long next;

    public final int length;

    /** The instruction, unless there is none to be had. */
    public final @Nullable Decoded decoded;

    /** Whether the compiler can translate it. */
    public boolean compilable;

    /** Whether it is a near jump through a register or memory. */
    public boolean dispatches;

    public boolean breakpoint;

    /** What the processor's inspector wants run before it. */
    public @Nullable Runnable inspection;

    /** Whether the inner loop may run this without a look from the outer one. Only the {@link CodeCache} sets it. */
    public boolean plain;

    /** The operation last found at {@link #next}. Following it is quicker than a look-up, but it may be out of date. */
    Operation following = this;

    /** The linked fragment that starts here. */
    public CodeCompiler.@Nullable Unit fragment;

    /** How often a jump has led here since the last look for a fragment. */
    public int arrivals;

    /** The fragments that have this one among their instructions. */
    private List<CodeCompiler.Unit> dependents = List.of();

    /** Makes one that stands for no instruction. */
    public Operation(long codeBase, long ip) {
        this.codeBase = codeBase;
        this.ip = ip;
        this.next = ip;
        this.length = 0;
        this.decoded = null;
    }

    public Operation(Decoded in) {
        this.codeBase = in.codeBase;
        this.ip = in.raw.getIP();
        this.next = in.next;
        this.length = in.raw.getLength();
        this.decoded = in;
    }

    /**
     * Carries out the instruction, and returns the new instruction pointer.
     *
     * @throws FaultException having changed nothing
     */
    public abstract long execute(Processor cpu);

    /** Whether it asks something of the platform, so that the inner loop must hand it to the outer one. */
    public boolean isRequest() {
        return false;
    }

    public final void addDependent(CodeCompiler.Unit dependent) {
        dependents = new ArrayList<>(dependents);
        dependents.removeIf(other -> !other.isLinked() || other == dependent);
        dependents.add(dependent);
    }

    final void unlinkDependents() {
        dependents.forEach(CodeCompiler.Unit::unlink);
        dependents = List.of();
    }

    final long address() {
        return codeBase + ip;
    }

    final boolean isAt(long otherCodeBase, long otherIp) {
        return ip == otherIp && codeBase == otherCodeBase;
    }
}
