package forthscope.x86.jit;

import static forthscope.x86.cpu.Processor.AX;
import static forthscope.x86.cpu.Processor.CX;
import static forthscope.x86.cpu.Processor.DX;
import static forthscope.x86.jit.FragmentClass.FLAGS;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LSHR;
import static org.objectweb.asm.Opcodes.LSUB;
import static org.objectweb.asm.Opcodes.LXOR;

import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Flags;
import forthscope.x86.cpu.Operand;
import forthscope.x86.cpu.Width;
import forthscope.x86.isa.Alu;
import forthscope.x86.isa.Arithmetic;
import forthscope.x86.isa.Branches;
import forthscope.x86.isa.Meaning;
import forthscope.x86.isa.Shifts;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/**
 * The bytecode for each {@link Template}. It moves the values itself, and for the flags calls the methods that the
 * interpreter's {@link Meaning}s call.
 */
final class Templates {
    private final Bytecode code;
    private final Operands operands;

    Templates(Bytecode code, Operands operands) {
        this.code = code;
        this.operands = operands;
    }

    /** Writes an instruction that has no conditional branch, and gives the new instruction pointer. */
    Value write(Template template, Decoded in) {
        switch (template) {
            case JMP -> {
                return operands.read(in.first);
            }
            case CALL -> {
                Value target = operands.read(in.first);
                push(in, Value.of(in.next));
                return target;
            }
            case RET -> {
                Value target = operands.read(operands.onStack(in.operandSize(), 0));
                operands.release(in.raw.getStackPointerIncrement());
                return target;
            }
            case MOV -> operands.write(in.first, operands.read(in.second));
            case MOVSX -> operands.write(in.first, operands.readSigned(in.second));
            case LEA -> operands.write(in.first, operands.offset(in.memory()));
            case XCHG -> xchg(in);
            case CBW -> cbw(in.operandSize());
            case CWD -> cwd(in.operandSize());
            case SETCC -> operands.write(in.first, condition(in));
            case CMOVCC -> cmovcc(in);
            case PUSH -> push(in, operands.read(in.first));
            case POP -> pop(in);
            case COPY_STRING -> string(Template.MOV, in);
            case COMPARE_STRING -> string(Template.CMP, in);
            case ADD -> sum(in, LADD, "add", Value.ZERO);
            case ADC -> sum(in, LADD, "add", code.call(Flags.class, "carryBit", FLAGS));
            case SUB -> sum(in, LSUB, "subtract", Value.ZERO);
            case SBB -> sum(in, LSUB, "subtract", code.call(Flags.class, "carryBit", FLAGS));
            case CMP ->
                compute(Alu.class, "subtract", in, operands.read(in.first), operands.read(in.second), Value.ZERO);
            case INC -> count(in, 1, "increment");
            case DEC -> count(in, -1, "decrement");
            case NEG -> neg(in);
            case NOT -> operands.write(in.first, code.apply(LXOR, operands.read(in.first), Value.of(-1)));
            case AND -> logical(in, LAND, true);
            case TEST -> logical(in, LAND, false);
            case OR -> logical(in, LOR, true);
            case XOR -> logical(in, LXOR, true);
            case IMUL -> imul(in);
            case SHL -> shift(in, "shl");
            case SHR -> shift(in, "shr");
            case SAR -> shift(in, "sar");
            case ROL -> shift(in, "rol");
            case ROR -> shift(in, "ror");
            case NOP -> {}
            case JCC, JCXZ, LOOP -> throw new AssertionError(template + " is a conditional branch");
        }
        return Value.of(in.next);
    }

    /** Writes a conditional branch, which goes to a label if it is not taken. */
    void writeBranch(Template template, Decoded in, Label notTaken) {
        if (template == Template.JCXZ) {
            code.jumpIf(operands.get(CX, Branches.counterWidth(in)), IFNE, Value.ZERO, notTaken);
            return;
        }
        if (template == Template.LOOP) {
            operands.advance(CX, Branches.counterWidth(in), Value.of(-1));
            code.jumpIf(operands.get(CX, Branches.counterWidth(in)), IFEQ, Value.ZERO, notTaken);
        }
        code.jumpIf(condition(in), false, notTaken);
    }

    private Value condition(Decoded in) {
        return code.call(Flags.class, "satisfy", FLAGS, Value.of(in.raw.getConditionCode()));
    }

    private void xchg(Decoded in) {
        Value old = operands.read(in.first);
        operands.write(in.first, operands.read(in.second));
        operands.write(in.second, old);
    }

    private void cbw(Width width) {
        operands.set(AX, width, code.signed(new Width(width.bytes() / 2), operands.get(AX, width)));
    }

    private void cwd(Width width) {
        operands.set(DX, width, code.apply(LSHR, code.signed(width, operands.get(AX, width)), Value.of(Long.SIZE - 1)));
    }

    private void cmovcc(Decoded in) {
        Value.Local chosen = code.copy(operands.read(in.second));
        Label done = new Label();
        code.jumpIf(condition(in), true, done);
        code.assign(chosen, operands.read(in.first));
        code.mark(done);
        operands.write(in.first, chosen);
    }

    private void push(Decoded in, Value value) {
        Width width = in.operandSize();
        operands.write(operands.onStack(width, -width.bytes()), value);
        operands.release(-width.bytes());
    }

    private void pop(Decoded in) {
        Value value = operands.read(operands.onStack(in.width, 0));
        if (in.first instanceof Operand.InMemory) {
            operands.write(in.first, value);
            operands.release(in.width.bytes());
        } else {
            operands.release(in.width.bytes());
            operands.write(in.first, value);
        }
    }

    /** Upward, as {@link FragmentMethod} has made sure. */
    private void string(Template element, Decoded in) {
        write(element, in);
        Value stride = Value.of(in.width.bytes());
        for (Operand operand : new Operand[] {in.first, in.second}) {
            if (operand instanceof Operand.InMemory memory) {
                operands.advance(memory.base(), memory.addressWidth(), stride);
            }
        }
    }

    // From here on a result is stored first, as that may be refused, and then worked out again for its flags. HotSpot
    // sees that the two are the same.

    private void sum(Decoded in, int opcode, String meaning, Value carry) {
        Value left = operands.read(in.first);
        Value right = operands.read(in.second);
        operands.write(in.first, code.apply(opcode, code.apply(opcode, left, right), carry));
        compute(Alu.class, meaning, in, left, right, carry);
    }

    private void count(Decoded in, int step, String meaning) {
        Value value = operands.read(in.first);
        operands.write(in.first, code.plus(value, step));
        compute(Alu.class, meaning, in, value);
    }

    private void neg(Decoded in) {
        Value value = operands.read(in.first);
        operands.write(in.first, code.apply(LSUB, Value.ZERO, value));
        compute(Alu.class, "subtract", in, Value.ZERO, value, Value.ZERO);
    }

    private void logical(Decoded in, int opcode, boolean stores) {
        Value result = code.apply(opcode, operands.read(in.first), operands.read(in.second));
        if (stores) {
            operands.write(in.first, result);
        }
        compute(Alu.class, "logical", in, result);
    }

    private void imul(Decoded in) {
        Value left = operands.readSigned(in.second);
        Value right = code.signed(in.width, operands.read(in.raw.getOpCount() == 3 ? in.third : in.first));
        operands.write(in.first, compute(Arithmetic.class, "signedProduct", in, left, right));
    }

    private void shift(Decoded in, String meaning) {
        Value.Local value = code.copy(operands.read(in.first));
        Value count = code.call(Shifts.class, "count", operands.read(in.second), constant(in.width));
        Label done = new Label();
        code.jumpIf(count, IFEQ, Value.ZERO, done);
        code.assign(value, compute(Shifts.class, meaning, in, value, count));
        code.mark(done);
        operands.write(in.first, value);
    }

    /** Calls one of the interpreter's methods that take the flags, a width and some values. */
    private Value compute(Class<?> owner, String name, Decoded in, Value... values) {
        Value[] arguments = new Value[values.length + 2];
        arguments[0] = FLAGS;
        arguments[1] = constant(in.width);
        System.arraycopy(values, 0, arguments, 2, values.length);
        return code.call(owner, name, arguments);
    }

    private static Value constant(Width width) {
        String name =
                switch (width.bytes()) {
                    case Byte.BYTES -> "BYTE";
                    case Short.BYTES -> "WORD";
                    case Integer.BYTES -> "DWORD";
                    default -> "QWORD";
                };
        return new Value.Field(Type.getInternalName(Width.class), name, Width.class);
    }
}
