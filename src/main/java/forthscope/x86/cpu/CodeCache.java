package forthscope.x86.cpu;

import forthscope.machine.FaultException;
import forthscope.machine.Memory;
import forthscope.machine.Signal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The decoded operations, by address. An operation is dropped as soon as one of its own bytes changes, and for no other
 * write. A breakpoint is a mark on its operation, so it costs nothing elsewhere.
 */
public final class CodeCache {
    /** Code within this many bytes never competes for a slot. */
    private static final int SLOTS = 1 << 16;

    /** Far more than any Forth has. It keeps a guest that runs off into blank memory from filling the heap. */
    private static final int CAPACITY = 1 << 17;

    private final Operation[] slots = new Operation[SLOTS];
    private final Map<Long, Operation> byAddress = new HashMap<>();
    private final Processor.Decoder decoder;
    private final CodeCompiler compiler;
    private Set<Long> breakpoints = Set.of();

    /** Fills the empty slots. No code segment has its base. */
    private final Operation vacant = new Faulting(-1, 0, new FaultException(Signal.SIGILL, "no instruction"));

    CodeCache(Processor.Decoder decoder, CodeCompiler compiler) {
        this.decoder = decoder;
        this.compiler = compiler;
        Arrays.fill(slots, vacant);
    }

    /**
     * The operation to run after another, if it is at hand, {@link Operation#plain plain}, and no way into compiled
     * code.
     */
    @Nullable
    public Operation plainAfter(Operation previous, long codeBase, long ip) {
        Operation operation = previous.following;
        if (operation.isAt(codeBase, ip) && operation.plain) {
            return operation;
        }
        operation = slots[slot(ip)];
        if (!operation.isAt(codeBase, ip) || !operation.plain) {
            return null;
        }
        if (ip == previous.next && previous.compilable) {
            previous.following = operation;
            return operation;
        }
        return compiler.arrive(previous, operation) ? null : operation;
    }

    /** The linked fragment that starts at a place, if its operation is at hand. */
    public CodeCompiler.@Nullable Unit fragmentAt(long codeBase, long ip) {
        Operation operation = slots[slot(ip)];
        return operation.isAt(codeBase, ip) ? operation.fragment : null;
    }

    /** Whether the operation at a place is at hand, and needs no attention. */
    public boolean isPlainAt(long codeBase, long ip) {
        Operation operation = slots[slot(ip)];
        return operation.isAt(codeBase, ip) && operation.plain;
    }

    /** The operation that the processor is about to run. */
    public Operation next(Processor cpu) {
        return at(cpu, cpu.ip);
    }

    /** The operation at a place in the present code segment. */
    public Operation at(Processor cpu, long ip) {
        Operation operation = slots[slot(ip)];
        return operation.isAt(cpu.segments.codeBase(), ip) ? operation : find(cpu, ip);
    }

    /** Whether an instruction has been decoded at an address, which nearly always means that it has run. */
    public boolean has(long address) {
        return byAddress.containsKey(address);
    }

    /** Whether this many more instructions can be decoded with none of the others dropped to make room. */
    public boolean hasRoomFor(int count) {
        return byAddress.size() + count <= CAPACITY;
    }

    public void clear(Memory memory) {
        byAddress.values().forEach(this::discard);
        byAddress.clear();
        memory.unmarkAllCode();
    }

    private Operation find(Processor cpu, long ip) {
        long address = cpu.segments.codeBase() + ip;
        Operation operation = byAddress.get(address);
        if (operation == null || operation.ip != ip) {
            operation = decoder.operationAt(cpu, ip);
            compiler.classify(operation);
            operation.inspection = operation.decoded == null ? null : cpu.inspector.apply(operation.decoded);
            setBreakpoint(operation, breakpoints.contains(address));
            if (operation instanceof Faulting) {
                return operation;
            }
            add(operation, cpu.memory);
        }
        slots[slot(operation.ip)] = operation;
        return operation;
    }

    private void add(Operation operation, Memory memory) {
        if (byAddress.size() == CAPACITY) {
            clear(memory);
        }
        Operation inOtherSegment = byAddress.put(operation.address(), operation);
        if (inOtherSegment != null) {
            discard(inOtherSegment);
        }
        memory.markCode(operation.address(), operation.length);
    }

    /** Drops every operation that has the byte at an address. There may be several, since instructions can overlap. */
    void invalidate(long address) {
        for (int back = 0; back < Decoded.LONGEST_INSTRUCTION; back++) {
            Operation operation = byAddress.get(address - back);
            if (operation != null && operation.length > back) {
                byAddress.remove(address - back);
                discard(operation);
            }
        }
    }

    private void discard(Operation operation) {
        operation.plain = false;
        operation.unlinkDependents();
        if (slots[slot(operation.ip)] == operation) {
            slots[slot(operation.ip)] = vacant;
        }
    }

    public void setBreakpoints(Set<Long> next) {
        if (next != breakpoints) {
            setBreakpoints(breakpoints, false);
            setBreakpoints(next, true);
            breakpoints = next;
        }
    }

    private void setBreakpoints(Set<Long> addresses, boolean on) {
        for (Long address : addresses) {
            Operation operation = byAddress.get(address);
            if (operation != null) {
                setBreakpoint(operation, on);
            }
        }
    }

    private void setBreakpoint(Operation operation, boolean on) {
        if (on) {
            operation.unlinkDependents();
        }
        operation.breakpoint = on;
        operation.plain = !on && !operation.isRequest() && operation.inspection == null;
    }

    private static int slot(long ip) {
        return (int) ip & (SLOTS - 1);
    }
}
