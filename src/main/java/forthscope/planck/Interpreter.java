package forthscope.planck;

import static forthscope.planck.VmLayout.CELL;
import static forthscope.planck.VmLayout.address;

import forthscope.machine.FaultException;
import forthscope.machine.Signal;

/** What each primitive does, access by access, as {@code planck.xxd} does it in machine code. */
final class Interpreter {
    /** How a primitive ended. */
    enum Ending {
        /** NEXT is due. */
        NEXT,
        /** It has itself chosen the word to run next. */
        CHOSE,
        /** It needs input that has not been typed, and nothing has changed. */
        WAITING,
        EXITED
    }

    /** From the entry of a one-character word to its xt. */
    private static final int SHORT_HEADER = 2 * CELL;

    private final Core core;
    private final Host host;

    Interpreter(Core core, Host host) {
        this.core = core;
        this.host = host;
    }

    /** Runs the primitive at {@code pc}. One that faults or waits has changed nothing. */
    Ending execute() {
        Primitive primitive = Primitive.at(core.pc);
        if (primitive == null) {
            throw lost();
        }
        int ip = core.ip;
        int sp = core.sp;
        Ending ending = Ending.WAITING;
        try {
            ending = execute(primitive);
            return ending;
        } finally {
            if (ending == Ending.WAITING) {
                core.ip = ip;
                core.sp = sp;
            }
        }
    }

    /** Java evaluates operands from left to right, so the first {@code pop()} of a line is the top of the stack. */
    private Ending execute(Primitive primitive) {
        switch (primitive) {
            case DOCOL -> nest();
            case EXIT -> unnest();
            case FIND -> core.push(find(core.pop()));
            case EXECUTE -> {
                int xt = core.pop();
                core.pc = core.fetch(xt);
                core.w = xt;
                return Ending.CHOSE;
            }
            case JUMP -> core.ip += core.fetch(core.ip);
            case JUMP_IF_ZERO -> core.ip += core.pop() == 0 ? core.fetch(core.ip) : CELL;
            case LITERAL -> core.push(core.operand());
            case STRING -> string();
            case DOCOL_ADDRESS -> core.push(Primitive.DOCOL.code());
            case CELL_SIZE -> core.push(CELL);
            case HERE_ADDRESS -> core.push(VmLayout.HERE);
            case LATEST_ADDRESS -> core.push(VmLayout.LATEST);
            case VERSION -> core.push(VmLayout.VERSION);
            case ARGUMENTS -> core.push(VmLayout.ARGUMENTS + CELL, core.fetch(VmLayout.ARGUMENTS));
            case FETCH -> core.push(core.fetch(core.pop()));
            case STORE -> core.store(core.pop(), core.pop());
            case FETCH_BYTE -> core.push((byte) core.memory.read8(address(core.pop())));
            case STORE_BYTE -> core.memory.write8(address(core.pop()), core.pop());
            case GET_SP -> core.push(core.sp);
            case SET_SP -> core.sp = core.pop();
            case GET_RP -> core.push(core.rp);
            case SET_RP -> core.rp = core.pop();
            case DIVIDE -> divide(core.pop(), core.pop());
            case QUIT, KEY, TYPE, OPEN, CLOSE, READ, WRITE, ALLOCATE, FREE, IS_TERMINAL -> {
                return host.serve(primitive);
            }
            default -> core.push(combine(primitive, core.pop(), core.pop()));
        }
        return Ending.NEXT;
    }

    /** A shift takes its count modulo 32, in Java as on the i386. */
    private static int combine(Primitive primitive, int top, int second) {
        return switch (primitive) {
            case ADD -> second + top;
            case SUBTRACT -> second - top;
            case MULTIPLY -> second * top;
            case AND -> second & top;
            case OR -> second | top;
            case XOR -> second ^ top;
            case SHIFT_LEFT -> second << top;
            case SHIFT_RIGHT -> second >>> top;
            case SHIFT_RIGHT_SIGNED -> second >> top;
            case EQUAL -> second == top ? 1 : 0;
            case LESS -> second < top ? 1 : 0;
            case LESS_UNSIGNED -> Integer.compareUnsigned(second, top) < 0 ? 1 : 0;
            default -> throw new AssertionError(primitive);
        };
    }

    private void nest() {
        core.store(core.rp - CELL, core.ip);
        core.rp -= CELL;
        core.ip = core.w + CELL;
    }

    private void unnest() {
        core.ip = core.fetch(core.rp);
        core.rp += CELL;
    }

    private void string() {
        int length = core.operand();
        core.push(core.ip);
        core.ip += length;
    }

    /** The dividend counts as unsigned and the divisor as signed. */
    private void divide(int divisor, int dividend) {
        if (divisor == 0) {
            throw new FaultException(Signal.SIGFPE, "division by zero");
        }
        long quotient = Integer.toUnsignedLong(dividend) / divisor;
        if (quotient != (int) quotient) {
            throw new FaultException(Signal.SIGFPE, "the quotient does not fit in 32 bits");
        }
        core.push(dividend - (int) quotient * divisor, (int) quotient);
    }

    /** A tick must end, so links that run in a circle are caught: by Brent's method, with a mark that is moved on. */
    private int find(int character) {
        int lengthAndName = (character & 0xff) << Byte.SIZE | 1;
        int entry = core.fetch(VmLayout.LATEST);
        int mark = 0;
        for (int passed = 1; entry != 0; passed++) {
            if (core.memory.read16(address(entry + CELL)) == lengthAndName) {
                return entry + SHORT_HEADER;
            }
            if (entry == mark) {
                throw new FaultException(
                        Signal.SIGSEGV, "the dictionary's links run in a circle through 0x%08x".formatted(entry));
            }
            mark = Integer.bitCount(passed) == 1 ? entry : mark;
            entry = core.fetch(entry);
        }
        throw new FaultException(Signal.SIGSEGV, "no word is named " + spelled(character & 0xff));
    }

    private static String spelled(int character) {
        return character >= ' ' && character <= '~' ? "'" + (char) character + "'" : "by the byte " + character;
    }

    /** Says which step of NEXT led to a {@code pc} that is no primitive's. */
    private FaultException lost() {
        if (core.pc == 0 && !isMapped(core.ip - CELL)) {
            return new FaultException(
                    Signal.SIGSEGV, "the thread has run to 0x%08x, which is not mapped".formatted(core.ip - CELL));
        }
        if (core.pc == 0 && !isMapped(core.w)) {
            return new FaultException(
                    Signal.SIGSEGV, "0x%08x, which is not mapped, was taken for an execution token".formatted(core.w));
        }
        return isMapped(core.pc)
                ? new FaultException(
                        Signal.SIGILL, "0x%08x is no primitive, and machine code does not run here".formatted(core.pc))
                : new FaultException(Signal.SIGSEGV, "jump to 0x%08x, which is not mapped".formatted(core.pc));
    }

    private boolean isMapped(int cell) {
        return core.memory.isMapped(address(cell)) && core.memory.isMapped(address(cell) + CELL - 1);
    }
}
