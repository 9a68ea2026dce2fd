package forthscope.x86.cpu;

import static forthscope.x86.cpu.Processor.DI;
import static forthscope.x86.cpu.Processor.SI;

import com.github.icedland.iced.x86.CodeSize;
import com.github.icedland.iced.x86.Instruction;
import com.github.icedland.iced.x86.MemorySize;
import com.github.icedland.iced.x86.Mnemonic;
import com.github.icedland.iced.x86.OpKind;
import com.github.icedland.iced.x86.Register;
import forthscope.machine.FaultException;
import forthscope.machine.Signal;
import forthscope.x86.isa.Meaning;

/** An instruction as iced decoded it, with its operands in the form that a {@link Meaning} uses. */
public final class Decoded {
    public static final int LONGEST_INSTRUCTION = 15;

    private static final Operand ABSENT = new Operand.Constant(0);

    public final Instruction raw;
    public final long codeBase;

    /** The instruction pointer after this instruction. */
    public final long next;

    // In Intel's order: the destination comes first.
    public final Operand first;
    public final Operand second;
    public final Operand third;

    /** The width of the first operand. */
    public final Width width;

    /** Faults if an operand is in a register that the processor lacks. */
    public Decoded(Instruction raw, Mode mode, long codeBase) {
        this.raw = raw;
        this.codeBase = codeBase;
        this.next = mode.width().unsigned(raw.getNextIP());
        this.first = operand(0);
        this.second = operand(1);
        this.third = operand(2);
        this.width = first.width();
    }

    /** The operand-size attribute, for an instruction whose operands do not show it, such as {@code ret}. */
    public Width operandSize() {
        // The common ones keep clear of iced's table of opcodes, which takes a tenth of a second to build.
        return switch (raw.getMnemonic()) {
            case Mnemonic.PUSH, Mnemonic.POP -> new Width(Math.abs(raw.getStackPointerIncrement()));
            case Mnemonic.CALL -> new Width(-raw.getStackPointerIncrement() / (isFar() ? 2 : 1));
            case Mnemonic.RET -> new Width(raw.getStackPointerIncrement() - Short.toUnsignedInt(raw.getImmediate16()));
            case Mnemonic.CBW, Mnemonic.CWD -> Width.WORD;
            case Mnemonic.CWDE, Mnemonic.CDQ -> Width.DWORD;
            case Mnemonic.CDQE, Mnemonic.CQO -> Width.QWORD;
            default -> Width.ofBits(raw.getOpCode().getOperandSize());
        };
    }

    /** Whether this is a jump or a call to another segment. */
    public boolean isFar() {
        return raw.isJmpFar() || raw.isJmpFarIndirect() || raw.isCallFar() || raw.isCallFarIndirect();
    }

    /** The operand that is in memory, for an instruction that must have one. */
    public Operand.InMemory memory() {
        return (Operand.InMemory) (first instanceof Operand.InMemory ? first : second);
    }

    public FaultException unsupported() {
        boolean leavesRealMode = raw.getCodeSize() == CodeSize.CODE16 && servesProtectedMode();
        String cause = leavesRealMode ? " is a step into protected mode, which is not supported" : " is not supported";
        return new FaultException(Signal.SIGILL, Disassembler.text(raw) + cause);
    }

    private boolean servesProtectedMode() {
        return switch (raw.getMnemonic()) {
            case Mnemonic.LGDT, Mnemonic.LIDT, Mnemonic.LMSW, Mnemonic.SMSW -> true;
            default -> Register.isCR(raw.getOp0Register()) || Register.isCR(raw.getOp1Register());
        };
    }

    private Operand operand(int index) {
        if (index >= raw.getOpCount()) {
            return ABSENT;
        }
        int segment = raw.getMemorySegment() - Register.ES;
        return switch (raw.getOpKind(index)) {
            case OpKind.REGISTER -> register(raw.getOpRegister(index));
            case OpKind.MEMORY -> addressed(segment);
            case OpKind.MEMORY_SEG_SI -> stringElement(segment, SI, Width.WORD);
            case OpKind.MEMORY_SEG_ESI -> stringElement(segment, SI, Width.DWORD);
            case OpKind.MEMORY_SEG_RSI -> stringElement(segment, SI, Width.QWORD);
            case OpKind.MEMORY_ESDI -> stringElement(Segments.ES, DI, Width.WORD);
            case OpKind.MEMORY_ESEDI -> stringElement(Segments.ES, DI, Width.DWORD);
            case OpKind.MEMORY_ESRDI -> stringElement(Segments.ES, DI, Width.QWORD);
            case OpKind.MEMORY_SEG_DI, OpKind.MEMORY_SEG_EDI, OpKind.MEMORY_SEG_RDI -> throw unsupported();
            case OpKind.NEAR_BRANCH16, OpKind.NEAR_BRANCH32, OpKind.NEAR_BRANCH64 ->
                new Operand.Constant(raw.getNearBranchTarget());
            case OpKind.FAR_BRANCH16 -> new Operand.Constant(Short.toUnsignedLong(raw.getFarBranch16()));
            case OpKind.FAR_BRANCH32 -> new Operand.Constant(Integer.toUnsignedLong(raw.getFarBranch32()));
            default -> new Operand.Constant(raw.getImmediate(index));
        };
    }

    private Operand register(int register) {
        if (Register.isSegmentRegister(register)) {
            return new Operand.InSegment(register - Register.ES);
        }
        if (!Register.isGPR(register)) {
            throw unsupported();
        }
        return register >= Register.AH && register <= Register.BH
                ? new Operand.InHighByte(number(register))
                : new Operand.InRegister(number(register), new Width(Register.getSize(register)));
    }

    private Operand stringElement(int segment, int pointer, Width addressWidth) {
        return new Operand.InMemory(memoryWidth(), segment, pointer, Processor.NONE, 1, 0, addressWidth);
    }

    /** An address relative to the instruction pointer has no base here: iced has added that to the displacement. */
    private Operand addressed(int segment) {
        int base = raw.getMemoryBase();
        int index = raw.getMemoryIndex();
        int either = base != Register.NONE ? base : index;
        int addressBytes = either != Register.NONE ? Register.getSize(either) : raw.getMemoryDisplSize();
        return new Operand.InMemory(
                memoryWidth(),
                segment,
                number(base),
                number(index),
                raw.getMemoryIndexScale(),
                raw.getMemoryDisplacement64(),
                new Width(addressBytes));
    }

    private Width memoryWidth() {
        return new Width(MemorySize.getSize(raw.getMemorySize()));
    }

    private static int number(int register) {
        return Register.isGPR(register) ? Register.getFullRegister(register) - Register.RAX : Processor.NONE;
    }
}
