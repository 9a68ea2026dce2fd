package forthscope.x86.jit;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Something that generated code can load. Unless its type says otherwise, it is a {@code long}. */
interface Value {
    Value ZERO = of(0);

    static Value of(long number) {
        return new Literal(number);
    }

    default Type type() {
        return Type.LONG_TYPE;
    }

    /** Writes the bytecode that pushes it. */
    void load(MethodVisitor method);

    /** A number that is known when the code is written. */
    record Literal(long number) implements Value {
        @Override
        public void load(MethodVisitor method) {
            method.visitLdcInsn(number);
        }
    }

    /** A local variable. */
    record Local(Type type, int slot) implements Value {
        @Override
        public void load(MethodVisitor method) {
            method.visitVarInsn(type.getOpcode(Opcodes.ILOAD), slot);
        }

        void store(MethodVisitor method) {
            method.visitVarInsn(type.getOpcode(Opcodes.ISTORE), slot);
        }
    }

    /** A static final field, which HotSpot treats as a constant. */
    record Field(String owner, String name, Class<?> holds) implements Value {
        @Override
        public Type type() {
            return Type.getType(holds);
        }

        @Override
        public void load(MethodVisitor method) {
            method.visitFieldInsn(Opcodes.GETSTATIC, owner, name, type().getDescriptor());
        }
    }
}
