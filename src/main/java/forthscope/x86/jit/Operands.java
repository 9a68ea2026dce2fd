package forthscope.x86.jit;

import static forthscope.x86.cpu.Processor.SP;
import static forthscope.x86.jit.FragmentClass.SEGMENTS;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LMUL;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LUSHR;

import forthscope.x86.cpu.Mode;
import forthscope.x86.cpu.Operand;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.Segments;
import forthscope.x86.cpu.Width;
import java.util.BitSet;

/**
 * Writes the bytecode that reads and writes {@link Operand}s, with the general registers in local variables.
 *
 * <p>An access that memory refuses jumps to a way out, from which the interpreter starts the instruction afresh. So
 * nothing else may change until an instruction's last access has been made.
 */
final class Operands {
    final BitSet used = new BitSet();
    final BitSet changed = new BitSet();

    private final Bytecode code;
    private final Mode mode;
    private final Accesses accesses;

    Operands(Bytecode code, Accesses accesses, Mode mode) {
        this.accesses = accesses;
        this.code = code;
        this.mode = mode;
    }

    Value get(int register, Width width) {
        return code.unsigned(width, code.keep(whole(register)));
    }

    void set(int register, Width width, Value value) {
        Value low = code.unsigned(width, value);
        code.assign(whole(register), width.bytes() < Integer.BYTES ? merge(register, width.mask(), low) : low);
        changed.set(register);
    }

    /** Adds to the low part of a register. */
    void advance(int register, Width width, Value amount) {
        set(register, width, code.apply(LADD, whole(register), amount));
    }

    Value read(Operand operand) {
        if (operand instanceof Operand.InRegister register) {
            return get(register.number(), register.width());
        } else if (operand instanceof Operand.InHighByte high) {
            return code.apply(LUSHR, get(high.number(), Width.WORD), Value.of(Byte.SIZE));
        } else if (operand instanceof Operand.InMemory memory) {
            return accesses.read(memory.width(), address(memory));
        }
        return Value.of(((Operand.Constant) operand).value());
    }

    Value readSigned(Operand operand) {
        return code.signed(operand.width(), read(operand));
    }

    void write(Operand operand, Value value) {
        if (operand instanceof Operand.InRegister register) {
            set(register.number(), register.width(), value);
        } else if (operand instanceof Operand.InHighByte high) {
            Value placed = code.apply(LSHL, code.unsigned(Width.BYTE, value), Value.of(Byte.SIZE));
            set(high.number(), Width.WORD, merge(high.number(), 0xff00, placed));
        } else {
            accesses.write(operand.width(), address((Operand.InMemory) operand), value);
        }
    }

    Value offset(Operand.InMemory memory) {
        Value sum = memory.base() == Processor.NONE
                ? Value.of(memory.displacement())
                : code.plus(whole(memory.base()), memory.displacement());
        if (memory.index() != Processor.NONE) {
            sum = code.apply(LADD, sum, code.apply(LMUL, whole(memory.index()), Value.of(memory.scale())));
        }
        return code.unsigned(memory.addressWidth(), sum);
    }

    /** The value on the stack that lies some bytes above the stack pointer. */
    Operand onStack(Width width, long above) {
        return new Operand.InMemory(width, Segments.SS, SP, Processor.NONE, 1, above, mode.width());
    }

    void release(long bytes) {
        advance(SP, mode.width(), Value.of(bytes));
    }

    private Value address(Operand.InMemory memory) {
        Value offset = offset(memory);
        return mode == Mode.REAL
                ? code.apply(LADD, code.call(Segments.class, "base", SEGMENTS, Value.of(memory.segment())), offset)
                : offset;
    }

    private Value merge(int register, long mask, Value bits) {
        return code.apply(LOR, code.apply(LAND, whole(register), Value.of(~mask)), bits);
    }

    private Value.Local whole(int register) {
        used.set(register);
        return Locals.register(mode, register);
    }
}
