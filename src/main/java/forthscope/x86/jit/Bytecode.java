package forthscope.x86.jit;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LRETURN;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LSHR;
import static org.objectweb.asm.Opcodes.LUSHR;

import forthscope.x86.cpu.Width;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes a method as a list of assignments, between which the JVM's operand stack is empty, so a jump may come
 * anywhere. Arithmetic is written where its result is used, and so sees the variables as they are by then: {@link
 * #copy} keeps a value as it is now.
 */
final class Bytecode {
    /** A method, as an instruction names it. */
    private record Callee(boolean isStatic, String owner, String descriptor, Type type) {}

    /** Two longs and one of the JVM's operations on them. */
    private record Applied(int opcode, Value left, Value right) implements Value {
        boolean shifts() {
            return opcode == LSHL || opcode == LSHR || opcode == LUSHR;
        }

        @Override
        public void load(MethodVisitor method) {
            push(method, left, Type.LONG_TYPE);
            push(method, right, shifts() ? Type.INT_TYPE : Type.LONG_TYPE);
            method.visitInsn(opcode);
        }
    }

    private static final Map<String, Callee> CALLEES = new ConcurrentHashMap<>();

    private final MethodVisitor method;
    private int nextTemporary = Locals.FIRST_TEMPORARY;

    Bytecode(MethodVisitor method) {
        this.method = method;
    }

    /** Declares every copy and every result of a call so far dead. */
    void reuseTemporaries() {
        nextTemporary = Locals.FIRST_TEMPORARY;
    }

    Value.Local copy(Value value) {
        push(method, value, Type.LONG_TYPE);
        return result(Type.LONG_TYPE);
    }

    /** Keeps a variable's value as it is now, in a temporary of the same type. */
    Value.Local keep(Value.Local local) {
        local.load(method);
        return result(local.type());
    }

    void assign(Value.Local local, Value value) {
        push(method, value, local.type());
        local.store(method);
    }

    /** Applies one of the JVM's operations on two longs. */
    Value apply(int opcode, Value left, Value right) {
        return new Applied(opcode, left, right);
    }

    Value plus(Value value, long amount) {
        return amount == 0 ? value : apply(LADD, value, Value.of(amount));
    }

    Value unsigned(Width width, Value value) {

        if (value instanceof Value.Literal literal) {
            return Value.of(width.unsigned(literal.number()));
        }
        return width.isQword() ? value : apply(LAND, value, Value.of(width.mask()));
    }

    Value signed(Width width, Value value) {
        Value spare = Value.of(width.spareBits());
        return width.isQword() ? value : apply(LSHR, apply(LSHL, value, spare), spare);
    }

    /**
     * Calls the one method of a name that takes so many arguments, and gives its result. Its receiver, if any, is the
     * first.
     */
    Value call(Class<?> owner, String name, Value... arguments) {
        Callee callee = CALLEES.computeIfAbsent(
                owner.getName() + "." + name + "/" + arguments.length, key -> find(owner, name, arguments.length));
        Type[] parameters = Type.getArgumentTypes(callee.descriptor());
        int receivers = arguments.length - parameters.length;
        for (int i = 0; i < arguments.length; i++) {
            push(method, arguments[i], i < receivers ? arguments[i].type() : parameters[i - receivers]);
        }
        int opcode = callee.isStatic() ? INVOKESTATIC : INVOKEVIRTUAL;
        method.visitMethodInsn(opcode, callee.owner(), name, callee.descriptor(), false);
        return callee.type().equals(Type.VOID_TYPE) ? Value.ZERO : result(callee.type());
    }

    private static Callee find(Class<?> owner, String name, int arguments) {
        for (Method method : owner.getDeclaredMethods()) {
            boolean isStatic = Modifier.isStatic(method.getModifiers());
            if (method.getName().equals(name) && method.getParameterCount() + (isStatic ? 0 : 1) == arguments) {
                return new Callee(
                        isStatic,
                        Type.getInternalName(owner),
                        Type.getMethodDescriptor(method),
                        Type.getReturnType(method));
            }
        }
        throw new NoSuchMethodError(owner.getName() + "." + name);
    }

    /** Returns a long. */
    void give(Value value) {
        push(method, value, Type.LONG_TYPE);
        method.visitInsn(LRETURN);
    }

    void mark(Label label) {
        method.visitLabel(label);
    }

    void jump(Label label) {
        method.visitJumpInsn(GOTO, label);
    }

    /** Jumps to the label for the low half of a value. */
    void select(Value value, SortedMap<Integer, Label> cases, Label otherwise) {
        push(method, value, Type.INT_TYPE);
        int[] keys = cases.keySet().stream().mapToInt(Integer::intValue).toArray();
        method.visitLookupSwitchInsn(otherwise, keys, cases.values().toArray(Label[]::new));
    }

    /** Jumps if a boolean has this value. */
    void jumpIf(Value condition, boolean wanted, Label label) {
        condition.load(method);
        method.visitJumpInsn(wanted ? IFNE : IFEQ, label);
    }

    /** Jumps if two longs compare as an opcode such as {@code IFEQ} asks. */
    void jumpIf(Value left, int comparison, Value right, Label label) {
        push(method, left, Type.LONG_TYPE);
        push(method, right, Type.LONG_TYPE);
        method.visitInsn(LCMP);
        method.visitJumpInsn(comparison, label);
    }

    /** Pushes a value, and converts between long and the narrower types as needed. */
    private static void push(MethodVisitor method, Value value, Type wanted) {
        if (wanted.getSize() < Type.LONG_TYPE.getSize() && pushLowHalf(method, value)) {
            return;
        }
        value.load(method);
        if (value.type().getSize() != wanted.getSize()) {
            method.visitInsn(wanted.equals(Type.LONG_TYPE) ? I2L : L2I);
        }
    }

    private Value.Local result(Type type) {
        Value.Local temporary = new Value.Local(type, nextTemporary);
        nextTemporary += type.getSize();
        temporary.store(method);
        return temporary;
    }

    /** Works out a value in {@code int}s, if it is only the low half that is wanted and that depends on no other. */
    private static boolean pushLowHalf(MethodVisitor method, Value value) {
        if (value instanceof Value.Literal literal) {
            method.visitLdcInsn((int) literal.number());
            return true;
        }
        if (!(value instanceof Applied applied) || applied.shifts()) {
            return false;
        }
        push(method, applied.left(), Type.INT_TYPE);
        if (applied.opcode() != LAND || !(applied.right() instanceof Value.Literal mask) || (int) mask.number() != -1) {
            push(method, applied.right(), Type.INT_TYPE);
            method.visitInsn(applied.opcode() - (LADD - IADD));
        }
        return true;
    }
}
