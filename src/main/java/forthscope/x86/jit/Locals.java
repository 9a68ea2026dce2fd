package forthscope.x86.jit;

import forthscope.x86.cpu.Mode;
import forthscope.x86.cpu.Processor;
import org.objectweb.asm.Type;

/** The local variables of {@link Fragment#run}. */
final class Locals {
    static final Value.Local THIS = new Value.Local(Type.getType(Fragment.class), 0);

    /** The instruction pointer, on the way in, on the way out and at an indirect jump. */
    static final Value.Local IP = new Value.Local(Type.LONG_TYPE, 1);

    /** The place of the last access in {@link forthscope.machine.DirectMemory}. */
    static final Value.Local INDEX = new Value.Local(Type.INT_TYPE, 3);

    /** The {@link Fragment#allowance}, and that less the ticks that have run. */
    static final Value.Local ALLOWANCE = new Value.Local(Type.INT_TYPE, 4);

    static final Value.Local LEFT = new Value.Local(Type.INT_TYPE, 5);

    /** How far the instructions that are running lie beyond those whose code they share as a {@link FlowGraph.Twin}. */
    static final Value.Local DISTANCE = new Value.Local(Type.LONG_TYPE, 6);

    /** Why it is leaving, and the address that goes with that; for {@link FragmentCache#ended}. */
    static final Value.Local ENDING = new Value.Local(Type.INT_TYPE, 8);

    static final Value.Local ENDED_AT = new Value.Local(Type.LONG_TYPE, 9);

    private static final int ADDRESS = 11;
    private static final int FIRST_REGISTER = 13;

    static final int FIRST_TEMPORARY = FIRST_REGISTER + 2 * Processor.GENERAL_REGISTERS;

    private Locals() {}

    /** The address of the last access. */
    static Value.Local address(Mode mode) {
        return new Value.Local(wordOf(mode), ADDRESS);
    }

    static Value.Local register(Mode mode, int number) {
        return new Value.Local(wordOf(mode), FIRST_REGISTER + 2 * number);
    }

    /** Where an {@code int} holds a register, HotSpot narrows the arithmetic on it and drops the masks. */
    private static Type wordOf(Mode mode) {
        return mode == Mode.LONG ? Type.LONG_TYPE : Type.INT_TYPE;
    }
}
