package forthscope.planck;

import static forthscope.planck.VmLayout.CELL;

import forthscope.machine.Event;
import forthscope.machine.Memory;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The {@link Step} for each cell of the dictionary that has been run as part of a thread. A step stands for all that
 * NEXT and its primitive read there: the cell, the code field that it names, and an operand. Those bytes are marked as
 * code, so that a change to any of them drops it.
 */
final class ThreadCache {
    private static final int CELLS = (VmLayout.DICTIONARY_END - VmLayout.DICTIONARY) / CELL;

    final BlockCache blocks = new BlockCache();

    private final Memory memory;
    private final BitSet codeFields = new BitSet();
    private long[] steps = {};
    private Traps traps = Traps.NONE;

    ThreadCache(Memory memory) {
        this.memory = memory;
    }

    /** The number of a cell in the dictionary; out of range for any other address. */
    static int index(int address) {
        return VmLayout.cellsIn(address - VmLayout.DICTIONARY);
    }

    static int address(int index) {
        return VmLayout.DICTIONARY + VmLayout.bytesIn(index);
    }

    /** The steps by index, as far as any is decoded. Changes show in the array until {@link #isFast} is next asked. */
    long[] steps() {
        return steps;
    }

    /** Decodes a cell if need be, and tells whether the {@link FastLoop} can run it. */
    boolean isFast(int index) {
        if (!isInDictionary(index)) {
            return false;
        }
        if (index >= steps.length) {
            steps = Arrays.copyOf(steps, Math.min(CELLS, Integer.highestOneBit(index) * 2 + 1));
            blocks.makeRoom(steps.length);
        }
        if (steps[index] == Step.UNKNOWN) {
            steps[index] = decode(address(index));
        }
        return steps[index] != Step.EXACT;
    }

    void setTraps(Traps wanted) {
        if (!wanted.breakpoints().equals(traps.breakpoints())
                || !wanted.watches().equals(traps.watches())) {
            clear();
        }
        traps = wanted;
    }

    /**
     * Drops what was decoded from a byte. Any thread may name a code field, but one that has been run seldom changes.
     */
    void invalidate(long address) {
        int index = index((int) address & -CELL);
        if (codeFields.get(index)) {
            clear();
        }
        for (int owner = Math.max(0, index - 1); owner <= index && owner < steps.length; owner++) {
            steps[owner] = Step.UNKNOWN;
            blocks.unlink(owner);
        }
    }

    private void clear() {
        Arrays.fill(steps, Step.UNKNOWN);
        codeFields.clear();
        blocks.unlinkAll();
    }

    private long decode(int at) {
        int xt = rely(at);
        if (!isQuiet(at) || !isQuiet(xt)) {
            return Step.EXACT;
        }
        codeFields.set(index(xt));
        Primitive primitive = Primitive.at(rely(xt));
        if (primitive == null || traps.breakpoints().contains((long) primitive.code())) {
            return Step.EXACT;
        }
        int after = at + CELL;
        return switch (primitive) {
            case DOCOL -> Step.of(Step.DOCOL, index(xt + CELL));
            case JUMP -> isQuiet(after) ? Step.of(Step.JUMP, index(after + rely(after))) : Step.EXACT;
            case JUMP_IF_ZERO -> isQuiet(after) ? Step.of(Step.JUMP_IF_ZERO, index(after + rely(after))) : Step.EXACT;
            case LITERAL -> isQuiet(after) ? Step.of(Step.LITERAL, rely(after)) : Step.EXACT;
            case CELL_SIZE -> Step.of(Step.CONSTANT, CELL);
            case HERE_ADDRESS -> Step.of(Step.CONSTANT, VmLayout.HERE);
            case LATEST_ADDRESS -> Step.of(Step.CONSTANT, VmLayout.LATEST);
            default -> kindOf(primitive);
        };
    }

    private static int kindOf(Primitive primitive) {
        return switch (primitive) {
            case EXIT -> Step.EXIT;
            case FETCH -> Step.FETCH;
            case STORE -> Step.STORE;
            case FETCH_BYTE -> Step.FETCH_BYTE;
            case STORE_BYTE -> Step.STORE_BYTE;
            case GET_SP -> Step.GET_SP;
            case SET_SP -> Step.SET_SP;
            case GET_RP -> Step.GET_RP;
            case SET_RP -> Step.SET_RP;
            case ADD -> Step.ADD;
            case SUBTRACT -> Step.SUBTRACT;
            case MULTIPLY -> Step.MULTIPLY;
            case AND -> Step.AND;
            case OR -> Step.OR;
            case XOR -> Step.XOR;
            case SHIFT_LEFT -> Step.SHIFT_LEFT;
            case SHIFT_RIGHT -> Step.SHIFT_RIGHT;
            case SHIFT_RIGHT_SIGNED -> Step.SHIFT_RIGHT_SIGNED;
            case EQUAL -> Step.EQUAL;
            case LESS -> Step.LESS;
            case LESS_UNSIGNED -> Step.LESS_UNSIGNED;
            default -> Step.EXACT;
        };
    }

    /** Reads a cell, and asks to hear when it changes. */
    private int rely(int cell) {
        memory.markCode(cell, CELL);
        return (int) memory.peek(cell, CELL);
    }

    /** Whether an address is a cell of the dictionary that can be read without firing a watch. */
    private boolean isQuiet(int cell) {
        Event read = new Event.Access(Watch.Kind.READ, cell, CELL);
        for (Watch watch : traps.watches()) {
            if (watch.matches(read)) {
                return false;
            }
        }
        return isInDictionary(index(cell));
    }

    private static boolean isInDictionary(int index) {
        return index >= 0 && index < CELLS;
    }
}
