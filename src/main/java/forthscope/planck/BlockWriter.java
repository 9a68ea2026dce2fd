package forthscope.planck;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.IXOR;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LRETURN;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LSTORE;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import forthscope.planck.BlockStack.Value;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Compiles a {@link Block} by running its steps on symbols. IP is then always known, so calls and returns leave only
 * their stores behind. Planck builds {@code dup} as {@code sp@ @}, and an address that is known to be near a stack
 * pointer becomes that cell itself.
 */
final class BlockWriter {
    // The parameters of Block.run.
    private static final int LOOP = 1;
    static final int CELLS = 2;
    private static final int SP = 3;
    private static final int RP = 4;
    private static final int SP_ADDRESS = 5;
    private static final int RP_ADDRESS = 6;

    /** Where the long that a read gives is kept. */
    private static final int READ = 7;

    private static final int FIRST_TEMPORARY = 9;

    /** A call of a block costs about as much as this many steps. */
    private static final int FEWEST_STEPS = 6;

    private static final int MOST_STEPS = 400;

    /** With what the last step and the end add, this stays under the 8,000 bytes that HotSpot will compile. */
    private static final int MOST_BYTES = 4000;

    private static final String SUPERCLASS = Type.getInternalName(Block.class);
    private static final String FAST_LOOP = Type.getInternalName(FastLoop.class);

    final BlockStack data = new BlockStack(this, SP, SP_ADDRESS);
    final BlockStack returns = new BlockStack(this, RP, RP_ADDRESS);
    final MethodVisitor method;

    private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final int[] indexes = new int[MOST_STEPS];
    private final long[] steps = new long[MOST_STEPS];
    private int ticks;
    private int nextTemporary = FIRST_TEMPORARY;

    /** The index of the step after the last that was written. It is no constant after a return to an unknown place. */
    private Value next;

    private BlockWriter(int start) {
        type.visit(V17, ACC_FINAL, SUPERCLASS + "$Compiled", null, SUPERCLASS, null);
        method = type.visitMethod(0, "run", "(L" + FAST_LOOP + ";[IIIII)J", null, null);
        next = Value.of(start);
    }

    /** The block that starts at one of the decoded steps, unless it would be too short to pay. */
    static @Nullable Block compile(long[] decoded, int start) {
        BlockWriter writer = new BlockWriter(start);
        writer.follow(decoded);
        return writer.ticks < FEWEST_STEPS ? null : writer.define();
    }

    int[] indexes() {
        return Arrays.copyOf(indexes, ticks);
    }

    long[] steps() {
        return Arrays.copyOf(steps, ticks);
    }

    /** Moves the number on top of the JVM's stack into a variable of its own. */
    Value keep() {
        method.visitVarInsn(ISTORE, nextTemporary);
        return new Value(nextTemporary++, 0);
    }

    private void follow(long[] decoded) {
        while (next.isConstant() && next.constant() >= 0 && next.constant() < decoded.length && hasRoom()) {
            int at = next.constant();
            if ((ticks > 0 && at == indexes[0] && returns.top == 0) || !write(at, decoded[at])) {
                break;
            }
            indexes[ticks] = at;
            steps[ticks++] = decoded[at];
        }
        flush();
        leave(next, ticks);
    }

    private boolean hasRoom() {
        Label here = new Label();
        method.visitLabel(here);
        return ticks < MOST_STEPS && here.getOffset() < MOST_BYTES && data.hasRoom() && returns.hasRoom();
    }

    /** Writes a step, unless it is one that the block must end before. */
    private boolean write(int at, long step) {
        int kind = Step.kind(step);
        Value onward = Value.of(at + 1);
        switch (kind) {
            case Step.UNKNOWN, Step.EXACT -> {
                return false;
            }
            case Step.DOCOL -> {
                returns.push(Value.of(ThreadCache.address(at + 1)));
                onward = Value.of(Step.operand(step));
            }
            case Step.EXIT -> onward = indexOf(returns.pop());
            case Step.JUMP -> onward = Value.of(Step.operand(step));
            case Step.JUMP_IF_ZERO -> onward = branch(Value.of(Step.operand(step)), Value.of(at + 2));
            case Step.LITERAL -> {
                data.push(Value.of(Step.operand(step)));
                onward = Value.of(at + 2);
            }
            case Step.CONSTANT -> data.push(Value.of(Step.operand(step)));
            case Step.GET_SP -> data.push(data.pointer());
            case Step.GET_RP -> data.push(returns.pointer());
            case Step.SET_SP, Step.SET_RP -> {
                BlockStack stack = kind == Step.SET_SP ? data : returns;
                if (!stack.holds(data.get(data.top))) {
                    return false;
                }
                stack.top = BlockStack.placeOf(data.pop());
            }
            case Step.FETCH, Step.FETCH_BYTE -> fetch(kind == Step.FETCH);
            case Step.STORE, Step.STORE_BYTE -> store(kind == Step.STORE);
            default -> data.push(combine(kind, data.pop(), data.pop()));
        }
        next = onward;
        return true;
    }

    private Value indexOf(Value address) {
        if (address.isConstant()) {
            return Value.of(ThreadCache.index(address.constant()));
        }
        address.load(method);
        method.visitMethodInsn(INVOKESTATIC, Type.getInternalName(ThreadCache.class), "index", "(I)I", false);
        return keep();
    }

    /** Leaves if the branch is taken, and goes on along the thread if not. */
    private Value branch(Value taken, Value notTaken) {
        Value flag = data.pop();
        if (flag.isConstant()) {
            return flag.constant() == 0 ? taken : notTaken;
        }
        flush();
        flag.load(method);
        leaveUnless(IFNE, taken, ticks + 1);
        return notTaken;
    }

    private void fetch(boolean whole) {
        Value address = data.get(data.top);
        BlockStack stack = whole ? stackOf(address) : null;
        if (stack != null) {
            data.set(data.top, stack.get(BlockStack.placeOf(address)));
            return;
        }
        callLoop(whole ? "read" : "readByte", "([II)J", address);
        method.visitVarInsn(LSTORE, READ);
        method.visitVarInsn(LLOAD, READ);
        method.visitInsn(LCONST_0);
        method.visitInsn(LCMP);
        leaveUnless(IFGE, next, ticks);
        method.visitVarInsn(LLOAD, READ);
        method.visitInsn(L2I);
        data.set(data.top, keep());
    }

    /** A store to an address that is worked out must miss the stacks, or what is known of them would not hold. */
    private void store(boolean whole) {
        Value address = data.get(data.top);
        Value value = data.get(data.top + 1);
        BlockStack stack = whole ? stackOf(address) : null;
        if (stack != null) {
            stack.set(BlockStack.placeOf(address), value);
        } else {
            callLoop(whole ? "writeOutside" : "writeByteOutside", "([III)Z", address, value);
            leaveUnless(IFNE, next, ticks);
        }
        data.top += 2;
    }

    private @Nullable BlockStack stackOf(Value address) {
        return data.holds(address) ? data : returns.holds(address) ? returns : null;
    }

    private Value combine(int kind, Value top, Value second) {
        if (top.isConstant() && (kind == Step.ADD || kind == Step.SUBTRACT)) {
            return new Value(second.local(), second.constant() + (kind == Step.ADD ? top.constant() : -top.constant()));
        }
        if (second.isConstant() && kind == Step.ADD) {
            return new Value(top.local(), top.constant() + second.constant());
        }
        if (second.isConstant() && top.isConstant() && kind == Step.MULTIPLY) {
            return Value.of(second.constant() * top.constant());
        }
        second.load(method);
        top.load(method);
        switch (kind) {
            case Step.ADD -> method.visitInsn(IADD);
            case Step.SUBTRACT -> method.visitInsn(ISUB);
            case Step.MULTIPLY -> method.visitInsn(IMUL);
            case Step.AND -> method.visitInsn(IAND);
            case Step.OR -> method.visitInsn(IOR);
            case Step.XOR -> method.visitInsn(IXOR);
            case Step.SHIFT_LEFT -> method.visitInsn(ISHL);
            case Step.SHIFT_RIGHT -> method.visitInsn(IUSHR);
            case Step.SHIFT_RIGHT_SIGNED -> method.visitInsn(ISHR);
            case Step.EQUAL -> method.visitMethodInsn(INVOKESTATIC, FAST_LOOP, "equal", "(II)I", false);
            case Step.LESS -> method.visitMethodInsn(INVOKESTATIC, FAST_LOOP, "less", "(II)I", false);
            case Step.LESS_UNSIGNED -> method.visitMethodInsn(INVOKESTATIC, FAST_LOOP, "below", "(II)I", false);
            default -> throw new AssertionError("no such step: " + kind);
        }
        return keep();
    }

    private void callLoop(String name, String descriptor, Value... arguments) {
        flush();
        method.visitVarInsn(ALOAD, LOOP);
        method.visitVarInsn(ALOAD, CELLS);
        for (Value argument : arguments) {
            argument.load(method);
        }
        method.visitMethodInsn(INVOKEVIRTUAL, FAST_LOOP, name, descriptor, false);
    }

    private void flush() {
        data.flush();
        returns.flush();
    }

    private void leaveUnless(int comparison, Value to, int ran) {
        Label stay = new Label();
        method.visitJumpInsn(comparison, stay);
        leave(to, ran);
        method.visitLabel(stay);
    }

    private void leave(Value to, int ran) {
        // Only in its window does an index move with its address.
        data.reach(data.top);
        returns.reach(returns.top);
        to.load(method);
        method.visitInsn(I2L);
        method.visitLdcInsn(Integer.SIZE);
        method.visitInsn(LSHL);
        method.visitLdcInsn((long) Block.ending(ran, data.top, returns.top));
        method.visitInsn(LOR);
        method.visitInsn(LRETURN);
    }

    private Block define() {
        method.visitMaxs(0, 0);
        String descriptor = Type.getMethodDescriptor(Type.VOID_TYPE, Type.getType(BlockWriter.class));
        MethodVisitor constructor = type.visitMethod(0, "<init>", descriptor, null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitVarInsn(ALOAD, 1);
        constructor.visitMethodInsn(INVOKESPECIAL, SUPERCLASS, "<init>", descriptor, false);
        constructor.visitInsn(RETURN);
        constructor.visitMaxs(0, 0);
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(type.toByteArray(), true)
                    .lookupClass()
                    .asSubclass(Block.class)
                    .getDeclaredConstructor(BlockWriter.class)
                    .newInstance(this);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }
}
