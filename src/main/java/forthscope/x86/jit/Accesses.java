package forthscope.x86.jit;

import static forthscope.x86.jit.FragmentClass.BYTES;
import static forthscope.x86.jit.FragmentClass.READ_TAGS;
import static forthscope.x86.jit.FragmentClass.WRITE_TAGS;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.LCMP;

import forthscope.machine.DirectMemory;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.Width;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes the bytecode for reads and writes of {@link DirectMemory}. It is written out in full at each one, because
 * HotSpot gives up inlining calls after some forty, and a call in a loop sends the guest's registers to the stack.
 *
 * <p>An access that finds no tag jumps to a way out, with its address in {@link Locals#address}.
 */
final class Accesses {
    private final MethodVisitor method;
    private final Bytecode code;
    private final Value.Local address;
    private final int reach;
    private final ByteArrays arrays;
    private Label refusal = new Label();
    private boolean refusable;

    Accesses(MethodVisitor method, Bytecode code, Processor cpu) {
        this.address = Locals.address(cpu.mode);
        this.method = method;
        this.code = code;
        this.reach = cpu.direct().reach();
        this.arrays = FragmentCache.of(cpu).arrays();
    }

    /** Starts an instruction, whose refused accesses will go to a label. */
    void begin(Label onRefusal) {
        refusal = onRefusal;
        refusable = false;
    }

    /** Whether the present instruction has used its label. */
    boolean isRefusable() {
        return refusable;
    }

    Value read(Width width, Value from) {
        check(READ_TAGS, width, from);
        return code.unsigned(width, arrays.get(code, width, BYTES, Locals.INDEX));
    }

    void write(Width width, Value to, Value value) {
        check(WRITE_TAGS, width, to);
        arrays.set(code, width, BYTES, Locals.INDEX, value);
    }

    private void check(Value tags, Width width, Value at) {
        refusable = true;
        boolean wide = address.type().equals(Type.LONG_TYPE);
        code.assign(address, at);
        address.load(method);
        if (wide) {
            method.visitInsn(L2I);
        }
        method.visitLdcInsn(DirectMemory.SIZE - 1);
        method.visitInsn(IAND);
        Locals.INDEX.store(method);
        for (int offset = 0; offset < width.bytes(); offset += reach) {
            tags.load(method);
            Locals.INDEX.load(method);
            if (offset > 0) {
                method.visitLdcInsn(offset);
                method.visitInsn(IADD);
                code.assign(address, code.plus(address, reach));
            }
            method.visitInsn(LALOAD);
            if (!wide) {
                method.visitInsn(L2I);
            }
            address.load(method);
            if (wide) {
                method.visitInsn(LCMP);
            }
            method.visitJumpInsn(wide ? IFNE : IF_ICMPNE, refusal);
        }
    }
}
