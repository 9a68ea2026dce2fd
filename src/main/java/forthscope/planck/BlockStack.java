package forthscope.planck;

import static forthscope.planck.VmLayout.CELL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ILOAD;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.objectweb.asm.MethodVisitor;

/**
 * One of the stacks, as a {@link BlockWriter} knows it. Places are counted in cells from where the pointer stood as the
 * block began. What is put in a cell is only remembered, until it is {@linkplain #flush flushed}.
 */
final class BlockStack {
    /**
     * A number in the code that is being written: a local variable plus a constant.
     *
     * @param local the variable's slot, or {@link #NONE}
     */
    record Value(int local, int constant) {
        static final int NONE = -1;

        static Value of(int constant) {
            return new Value(NONE, constant);
        }

        boolean isConstant() {
            return local == NONE;
        }

        void load(MethodVisitor method) {
            if (isConstant()) {
                method.visitLdcInsn(constant);
                return;
            }
            method.visitVarInsn(ILOAD, local);
            if (constant != 0) {
                method.visitLdcInsn(constant);
                method.visitInsn(IADD);
            }
        }
    }

    /** A block keeps this near to the pointers, so that it usually fits the windows. */
    private static final int REACH = 16;

    private final BlockWriter writer;
    private final int indexLocal;
    private final int addressLocal;
    private final Map<Integer, Value> known = new HashMap<>();
    private final Map<Integer, Value> unwritten = new TreeMap<>();

    int top;
    int lowest;
    int highest;

    /** Takes the local variables that hold the pointer, as an index of the cells and as an address. */
    BlockStack(BlockWriter writer, int indexLocal, int addressLocal) {
        this.writer = writer;
        this.indexLocal = indexLocal;
        this.addressLocal = addressLocal;
    }

    boolean hasRoom() {
        return Math.abs(top) < REACH;
    }

    Value pointer() {
        return new Value(addressLocal, top * CELL);
    }

    /** Whether a value is known to be the address of a cell near the top. */
    boolean holds(Value address) {
        return address.local() == addressLocal
                && address.constant() % CELL == 0
                && address.constant() >= -REACH * CELL
                && address.constant() <= REACH * CELL;
    }

    static int placeOf(Value address) {
        return address.constant() / CELL;
    }

    Value pop() {
        return get(top++);
    }

    void push(Value value) {
        set(--top, value);
    }

    Value get(int place) {
        Value value = known.get(place);
        if (value == null) {
            loadPlace(place);
            writer.method.visitInsn(IALOAD);
            value = writer.keep();
            known.put(place, value);
        }
        return value;
    }

    void set(int place, Value value) {
        known.put(place, value);
        unwritten.put(place, value);
    }

    /** Writes each cell's last value, dead ones included. */
    void flush() {
        unwritten.forEach((place, value) -> {
            loadPlace(place);
            value.load(writer.method);
            writer.method.visitInsn(IASTORE);
        });
        unwritten.clear();
    }

    /** Requires a place to be in the window. */
    void reach(int place) {
        lowest = Math.min(lowest, place);
        highest = Math.max(highest, place);
    }

    private void loadPlace(int place) {
        reach(place);
        writer.method.visitVarInsn(ALOAD, BlockWriter.CELLS);
        new Value(indexLocal, place).load(writer.method);
    }
}
