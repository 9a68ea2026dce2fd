package forthscope.planck;

import static forthscope.planck.VmLayout.CELL;
import static forthscope.planck.VmLayout.address;

import forthscope.linux.CallGate;
import forthscope.machine.Service;
import forthscope.planck.Interpreter.Ending;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The primitives that reach outside. Each makes the system call that the i386 kernel or its bootstrap would. */
final class Host {
    private static final int EXIT = 1;
    private static final int READ = 3;
    private static final int WRITE = 4;
    private static final int OPEN = 5;
    private static final int CLOSE = 6;
    private static final int IOCTL = 54;

    private static final int STANDARD_INPUT = 0;
    private static final int STANDARD_OUTPUT = 1;
    private static final int TCGETS = 0x5401;

    /** A system call with its three arguments, for which a primitive takes so many operands from the stack. */
    private record Call(int operands, int number, long first, long second, long third) {}

    private final Core core;
    private final CallGate gate;
    private final Heap heap;

    Host(Core core, CallGate gate) {
        this.core = core;
        this.gate = gate;
        this.heap = new Heap(core, gate);
    }

    /** The service that a primitive would ask for now. Changes nothing. */
    Optional<Service> describe(Primitive primitive) {
        return Optional.ofNullable(callOf(primitive))
                .map(call -> gate.describe(call.number(), call.first(), call.second(), call.third()));
    }

    /** As in the kernel, the buffer of {@code k} and {@code t} is a cell of the stack. */
    private @Nullable Call callOf(Primitive primitive) {
        return switch (primitive) {
            case QUIT -> new Call(1, EXIT, item(0), 0, 0);
            case KEY -> new Call(0, READ, STANDARD_INPUT, address(core.sp - CELL), 1);
            case TYPE -> new Call(1, WRITE, STANDARD_OUTPUT, address(core.sp), 1);
            case OPEN -> new Call(2, OPEN, item(1), item(0), 0);
            case CLOSE -> new Call(1, CLOSE, item(0), 0, 0);
            case READ -> new Call(3, READ, item(0), item(2), item(1));
            case WRITE -> new Call(3, WRITE, item(0), item(2), item(1));
            case IS_TERMINAL -> new Call(1, IOCTL, item(0), TCGETS, 0);
            default -> null;
        };
    }

    private long item(int depth) {
        return core.memory.peek(address(core.sp + depth * CELL), CELL);
    }

    /** Whatever can fault comes before the call, whose effects cannot be taken back. */
    Ending serve(Primitive primitive) {
        Call call = callOf(primitive);
        if (call == null) {
            return manageHeap(primitive);
        }
        return switch (primitive) {
            case KEY -> key(call);
            case QUIT, TYPE -> {
                core.pop();
                yield endingOf(make(call));
            }
            case IS_TERMINAL -> {
                core.push(gate.isTerminal(core.pop()) ? 1 : 0);
                yield Ending.NEXT;
            }
            default -> exchange(call);
        };
    }

    private Ending manageHeap(Primitive primitive) {
        int operand = core.pop();
        if (primitive == Primitive.FREE) {
            heap.free(operand);
        } else {
            core.preparePush(1);
            core.push(heap.allocate(Integer.toUnsignedLong(operand)));
        }
        return Ending.NEXT;
    }

    /** At the end of input the run ends with status 0. */
    private Ending key(Call call) {
        core.preparePush(1);
        long count = make(call);
        if (count == 1) {
            core.push(core.memory.peek(call.second()));
        } else if (count != CallGate.WOULD_WAIT) {
            gate.call(EXIT, 0);
        }
        return endingOf(count);
    }

    /** Takes a call's arguments from the stack, and leaves its result. */
    private Ending exchange(Call call) {
        for (int i = 0; i < call.operands(); i++) {
            core.pop();
        }
        core.preparePush(1);
        long result = make(call);
        if (result != CallGate.WOULD_WAIT) {
            core.push((int) result);
        }
        return endingOf(result);
    }

    private long make(Call call) {
        return gate.call(call.number(), call.first(), call.second(), call.third());
    }

    private Ending endingOf(long result) {
        if (result == CallGate.WOULD_WAIT) {
            return Ending.WAITING;
        }
        return gate.exitStatus().isPresent() ? Ending.EXITED : Ending.NEXT;
    }
}
