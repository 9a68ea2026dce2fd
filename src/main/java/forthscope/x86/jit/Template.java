package forthscope.x86.jit;

import com.github.icedland.iced.x86.ConditionCode;
import com.github.icedland.iced.x86.Instruction;
import com.github.icedland.iced.x86.Mnemonic;
import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Operand;
import forthscope.x86.cpu.Processor;
import forthscope.x86.isa.Meaning;
import forthscope.x86.isa.Strings;
import org.jspecify.annotations.Nullable;

/** The kinds of instruction that can be compiled. All others are left to the interpreter. */
enum Template {
    NOP,
    MOV,
    MOVSX,
    LEA,
    XCHG,
    CBW,
    CWD,
    SETCC,
    CMOVCC,
    PUSH,
    POP,
    COPY_STRING,
    COMPARE_STRING,
    ADD,
    ADC,
    SUB,
    SBB,
    CMP,
    INC,
    DEC,
    NEG,
    NOT,
    AND,
    TEST,
    OR,
    XOR,
    IMUL,
    SHL,
    SHR,
    SAR,
    ROL,
    ROR,
    JMP,
    CALL,
    RET,
    JCC,
    JCXZ,
    LOOP;

    boolean isBranch() {
        return this == JMP || this == CALL || this == RET || isConditionalBranch();
    }

    boolean isString() {
        return this == COPY_STRING || this == COMPARE_STRING;
    }

    boolean isConditionalBranch() {
        return this == JCC || this == JCXZ || this == LOOP;
    }

    /** The template for an instruction that has a {@link Meaning}, if there is one. */
    static @Nullable Template of(Decoded in) {
        if (in.first instanceof Operand.InSegment || in.second instanceof Operand.InSegment) {
            return null;
        }
        Instruction raw = in.raw;
        return switch (raw.getMnemonic()) {
            case Mnemonic.NOP -> NOP;
            case Mnemonic.MOV, Mnemonic.MOVZX -> MOV;
            case Mnemonic.MOVSX, Mnemonic.MOVSXD -> MOVSX;
            case Mnemonic.LEA -> LEA;
            case Mnemonic.XCHG -> XCHG;
            case Mnemonic.CBW, Mnemonic.CWDE, Mnemonic.CDQE -> CBW;
            case Mnemonic.CWD, Mnemonic.CDQ, Mnemonic.CQO -> CWD;
            case Mnemonic.MOVSB, Mnemonic.MOVSW, Mnemonic.MOVSD, Mnemonic.MOVSQ -> once(in, COPY_STRING);
            case Mnemonic.LODSB, Mnemonic.LODSW, Mnemonic.LODSD, Mnemonic.LODSQ -> once(in, COPY_STRING);
            case Mnemonic.STOSB, Mnemonic.STOSW, Mnemonic.STOSD, Mnemonic.STOSQ -> once(in, COPY_STRING);
            case Mnemonic.CMPSB, Mnemonic.CMPSW, Mnemonic.CMPSD, Mnemonic.CMPSQ -> once(in, COMPARE_STRING);
            case Mnemonic.SCASB, Mnemonic.SCASW, Mnemonic.SCASD, Mnemonic.SCASQ -> once(in, COMPARE_STRING);
            case Mnemonic.PUSH -> PUSH;
            case Mnemonic.POP -> in.first instanceof Operand.InMemory to && to.base() == Processor.SP ? null : POP;
            case Mnemonic.JMP -> in.isFar() ? null : JMP;
            case Mnemonic.CALL -> in.isFar() ? null : CALL;
            case Mnemonic.RET -> RET;
            case Mnemonic.JCXZ, Mnemonic.JECXZ, Mnemonic.JRCXZ -> JCXZ;
            case Mnemonic.LOOP, Mnemonic.LOOPE, Mnemonic.LOOPNE -> LOOP;
            default -> raw.getConditionCode() == ConditionCode.NONE ? arithmetic(in) : conditional(raw);
        };
    }

    private static @Nullable Template once(Decoded in, Template string) {
        return Strings.isRepeated(in) ? null : string;
    }

    private static Template conditional(Instruction raw) {
        return raw.isJccShortOrNear() ? JCC : raw.getOpCount() == 1 ? SETCC : CMOVCC;
    }

    private static @Nullable Template arithmetic(Decoded in) {
        return switch (in.raw.getMnemonic()) {
            case Mnemonic.ADD -> ADD;
            case Mnemonic.ADC -> ADC;
            case Mnemonic.SUB -> SUB;
            case Mnemonic.SBB -> SBB;
            case Mnemonic.CMP -> CMP;
            case Mnemonic.INC -> INC;
            case Mnemonic.DEC -> DEC;
            case Mnemonic.NEG -> NEG;
            case Mnemonic.NOT -> NOT;
            case Mnemonic.AND -> AND;
            case Mnemonic.TEST -> TEST;
            case Mnemonic.OR -> OR;
            case Mnemonic.XOR -> XOR;
            case Mnemonic.IMUL -> in.raw.getOpCount() == 1 ? null : IMUL;
            default -> in.first instanceof Operand.InMemory ? null : shift(in.raw);
        };
    }

    private static @Nullable Template shift(Instruction raw) {
        return switch (raw.getMnemonic()) {
            case Mnemonic.SHL, Mnemonic.SAL -> SHL;
            case Mnemonic.SHR -> SHR;
            case Mnemonic.SAR -> SAR;
            case Mnemonic.ROL -> ROL;
            case Mnemonic.ROR -> ROR;
            default -> null;
        };
    }
}
