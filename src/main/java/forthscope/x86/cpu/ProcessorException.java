package forthscope.x86.cpu;

import forthscope.machine.AccessFaultException;
import forthscope.machine.FaultException;
import forthscope.machine.Memory;
import forthscope.machine.Region;
import forthscope.machine.Signal;
import forthscope.machine.Watch;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A fault that a real processor would raise too (SDM 3, chapter 6), so that a guest may handle it. What is merely not
 * supported here is a plain {@link FaultException}, and always stops the machine.
 */
public final class ProcessorException extends FaultException {
    public static final int DIVIDE_ERROR = 0;
    public static final int INVALID_OPCODE = 6;
    public static final int PAGE_FAULT = 14;

    public static final int BREAKPOINT = 3;
    public static final int OVERFLOW = 4;
    public static final int BOUND_RANGE = 5;
    private static final int GENERAL_PROTECTION = 13;

    // The bits of a page fault's error code.
    private static final int PRESENT = 1;
    private static final int WRITING = 1 << 1;
    private static final int USER = 1 << 2;
    private static final int FETCHING = 1 << 4;

    /** The top bits of a 64-bit address, which must all equal the bit below them. */
    private static final int UNUSED_ADDRESS_BITS = 16;

    private final int vector;
    private final int errorCode;
    private final long address;
    private final OptionalLong resumeAt;

    private ProcessorException(int vector, int errorCode, long address, OptionalLong resumeAt, String detail) {
        super(signalOf(vector), detail);
        this.vector = vector;
        this.errorCode = errorCode;
        this.address = address;
        this.resumeAt = resumeAt;
    }

    /** An exception whose handler returns to the instruction that raised it. */
    public static ProcessorException fault(int vector, String detail) {
        return new ProcessorException(vector, 0, 0, OptionalLong.empty(), detail);
    }

    /** An exception whose handler returns to the next instruction. */
    public static ProcessorException trap(int vector, long next, String detail) {
        return new ProcessorException(vector, 0, 0, OptionalLong.of(next), detail);
    }

    public static ProcessorException generalProtection(int errorCode, String detail) {
        return new ProcessorException(GENERAL_PROTECTION, errorCode, 0, OptionalLong.empty(), detail);
    }

    /** The exception for an address that lacks one of the {@link Region} permissions. */
    public static ProcessorException refusal(Memory memory, long address, int permission, String detail) {
        if (address << UNUSED_ADDRESS_BITS >> UNUSED_ADDRESS_BITS != address) {
            return generalProtection(0, detail);
        }
        int errorCode = USER
                | (memory.allows(address, Region.READ) ? PRESENT : 0)
                | (permission == Region.WRITE ? WRITING : 0)
                | (permission == Region.EXECUTE ? FETCHING : 0);
        return new ProcessorException(PAGE_FAULT, errorCode, address, OptionalLong.empty(), detail);
    }

    /** What a fault is to the guest; empty if the guest is not to know of it. */
    public static Optional<ProcessorException> of(FaultException fault, Memory memory) {
        if (fault instanceof AccessFaultException refused) {
            int permission = refused.attempt().kind() == Watch.Kind.WRITE ? Region.WRITE : Region.READ;
            return Optional.of(
                    refusal(memory, refused.address(), permission, fault.fault().detail()));
        }
        return fault instanceof ProcessorException exception ? Optional.of(exception) : Optional.empty();
    }

    private static Signal signalOf(int vector) {
        return switch (vector) {
            case DIVIDE_ERROR -> Signal.SIGFPE;
            case BREAKPOINT -> Signal.SIGTRAP;
            case INVALID_OPCODE -> Signal.SIGILL;
            default -> Signal.SIGSEGV;
        };
    }

    public int vector() {
        return vector;
    }

    /** What the processor pushes for the handler, or else zero. */
    public int errorCode() {
        return errorCode;
    }

    /** The address of a page fault, or else zero. */
    public long address() {
        return address;
    }

    /** For a trap, the instruction after the one that raised it. */
    public OptionalLong resumeAt() {
        return resumeAt;
    }
}
