package forthscope.porth;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.linux.CallGate;
import forthscope.machine.FaultException;
import forthscope.machine.Memory;
import forthscope.machine.Region;
import forthscope.machine.Service;
import forthscope.machine.Signal;
import forthscope.porth.text.Op;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Carries out operations on a stack in {@link Memory}. One that faults has changed nothing. */
final class Interpreter {
    private static final int CELL = Long.BYTES;

    static final int WRITE = 1;
    static final int EXIT = 60;
    static final int STANDARD_OUTPUT = 1;
    private static final long EFAULT = -14;

    long pc = AddressMap.CODE;
    long sp = AddressMap.STACK_END;

    private final Program program;
    private final Memory memory;
    private final CallGate linux;

    Interpreter(Program program, Memory memory, CallGate linux) {
        this.program = program;
        this.memory = memory;
        this.linux = linux;
    }

    /** Carries out the operation at {@code pc}; false, with nothing changed, if it must wait for input. */
    boolean step() {
        if (!program.holds(pc)) {
            throw new FaultException(Signal.SIGILL, "there is no operation at 0x%08x".formatted(pc));
        }
        int index = (int) (pc - AddressMap.CODE);
        Op op = program.ops[index];
        long operand = program.operands[index];
        long after = sp + (long) (op.takes - op.leaves) * CELL;
        if (sp > AddressMap.STACK_END - (long) op.takes * CELL || after < AddressMap.STACK_START) {
            throw stackFault(op);
        }
        long next = pc + 1;
        switch (op) {
            case NUMBER -> memory.write64(after, operand);
            case MEM -> memory.write64(after, AddressMap.MEM);
            case DUP -> memory.write64(after, cell(0));
            case TWO_DUP -> writePair(after, cell(1), cell(0));
            case SWAP -> writePair(after, cell(0), cell(1));
            case STRING -> {
                Strings.Place place = program.strings.placeOf(program.tokens.get(index));
                writePair(after, place.length(), AddressMap.STRINGS + place.offset());
            }
            case DROP, WHILE, USE -> {}
            case PLUS, MINUS, EQUAL, GREATER, LESS, SHR, SHL, BOR, BAND ->
                memory.write64(after, combine(op, cell(1), cell(0)));
            case IF, DO -> next = cell(0) == 0 ? AddressMap.CODE + operand : next;
            case ELSE, END -> next = AddressMap.CODE + operand;
            case LOAD -> memory.write64(after, memory.read8(checked(op, cell(0), 1)));
            case STORE -> memory.write8(checked(op, cell(1), 1), (int) cell(0));
            case LOAD_CELL -> memory.write64(after, memory.read64(checked(op, cell(0), CELL)));
            case STORE_CELL -> memory.write64(checked(op, cell(1), CELL), cell(0));
            case DUMP -> dump(cell(0));
            case SYSCALL1, SYSCALL2, SYSCALL3, SYSCALL4, SYSCALL5, SYSCALL6, CALL3 -> {
                if (!call(op)) {
                    return false;
                }
            }
            case EXIT -> {
                linux.call(EXIT, 0);
                next = pc;
            }
            case UNKNOWN, MACRO, NAME -> throw new AssertionError(op);
        }
        sp = after;
        pc = next;
        return true;
    }

    /** The system call that the next operation would make. */
    Optional<Service> pendingService() {
        if (!program.holds(pc)) {
            return Optional.empty();
        }
        return Optional.of(program.ops[(int) (pc - AddressMap.CODE)])
                .filter(op -> op.isSystemCall() && depth() >= op.takes)
                .map(op -> linux.describe((int) peek(0), arguments(op, this::peek)));
    }

    private static long combine(Op op, long left, long right) {
        return switch (op) {
            case PLUS -> left + right;
            case MINUS -> left - right;
            case EQUAL -> left == right ? 1 : 0;
            case GREATER -> left > right ? 1 : 0;
            case LESS -> left < right ? 1 : 0;
            case SHR -> right >= 0 && right < Long.SIZE ? left >>> right : 0;
            case SHL -> right >= 0 && right < Long.SIZE ? left << right : 0;
            case BOR -> left | right;
            case BAND -> left & right;
            default -> throw new AssertionError(op);
        };
    }

    /** Prints through descriptor 1, as compiled code does: the program may have closed it, or opened a file on it. */
    private void dump(long value) {
        byte[] digits = digitsOf(value);
        memory.write(AddressMap.DIGITS, digits);
        linux.call(WRITE, STANDARD_OUTPUT, AddressMap.DIGITS, digits.length);
    }

    static byte[] digitsOf(long value) {
        return (value + "\n").getBytes(UTF_8);
    }

    /** Only {@code call3} shows a program the result, so with the others a bad pointer would pass in silence. */
    private boolean call(Op op) {
        int number = (int) cell(0);
        long[] arguments = arguments(op, this::cell);
        long result = linux.call(number, arguments);
        if (result == CallGate.WOULD_WAIT) {
            return false;
        }
        if (op == Op.CALL3) {
            memory.write64(sp + (op.takes - 1L) * CELL, result);
        } else if (result == EFAULT) {
            String call = linux.describe(number, arguments).description();
            throw new FaultException(Signal.SIGSEGV, "address outside mem: " + call + " reaches beyond " + bounds());
        }
        return true;
    }

    private static long[] arguments(Op op, IntToLongFunction cell) {
        return IntStream.range(1, op.takes).mapToLong(cell).toArray();
    }

    private long cell(int fromTop) {
        return memory.read64(sp + (long) fromTop * CELL);
    }

    private long peek(int fromTop) {
        return memory.peek(sp + (long) fromTop * CELL, CELL);
    }

    private void writePair(long address, long below, long top) {
        memory.prepareWrite(address, 2 * CELL);
        memory.write64(address + CELL, below);
        memory.write64(address, top);
    }

    private long depth() {
        return (AddressMap.STACK_END - sp) / CELL;
    }

    /** The address, if the program may read or write so many bytes there. */
    private long checked(Op op, long address, int size) {
        if (isWithin(address, size, AddressMap.MEM, AddressMap.MEM_BYTES)
                || (isAskedFor(address) && isAskedFor(address + size - 1))) {
            return address;
        }
        if (!isWithin(address, size, AddressMap.STRINGS, program.strings.length())) {
            throw outsideMem(op, address, size);
        }
        if (op.leaves == 0) {
            throw new FaultException(
                    Signal.SIGSEGV, "'" + op.spelling + "' writes to a string, which can only be read; copy it to mem");
        }
        return address;
    }

    private static boolean isWithin(long address, int size, long start, int length) {
        return address >= start && address <= start + length - size;
    }

    /** Whether the program got an address from {@code brk} or {@code mmap}. */
    private boolean isAskedFor(long address) {
        return address >= AddressMap.HEAP
                && (address < AddressMap.STACK_START || address >= AddressMap.STACK_END)
                && memory.allows(address, Region.READ);
    }

    private static FaultException outsideMem(Op op, long address, int size) {
        long offset = address - AddressMap.MEM;
        boolean near = address >= AddressMap.MEM / 2 && address < 2 * AddressMap.MEM;
        String place = near ? "mem " + (offset < 0 ? "- " : "+ ") + Math.abs(offset) : "address " + address;
        return new FaultException(
                Signal.SIGSEGV,
                "address outside mem: '%s' %s %s, which is not in %s"
                        .formatted(
                                op.spelling,
                                op.leaves > 0 ? "reads" : "writes",
                                (size > 1 ? size + " bytes at " : "") + place,
                                bounds()));
    }

    private static String bounds() {
        return "mem + 0 to mem + " + (AddressMap.MEM_BYTES - 1);
    }

    private FaultException stackFault(Op op) {
        return new FaultException(
                Signal.SIGSEGV,
                depth() < op.takes
                        ? op.underflow(depth())
                        : "stack overflow: the stack has room for " + AddressMap.STACK_CELLS + " cells");
    }
}
