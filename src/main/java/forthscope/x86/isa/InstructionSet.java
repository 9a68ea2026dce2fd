package forthscope.x86.isa;

import com.github.icedland.iced.x86.ConditionCode;
import com.github.icedland.iced.x86.EncodingKind;
import com.github.icedland.iced.x86.Instruction;
import com.github.icedland.iced.x86.Mnemonic;
import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Flags;
import forthscope.x86.cpu.Segments;
import forthscope.x86.cpu.Width;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The table of contents: which {@link Meaning} each mnemonic has. */
public final class InstructionSet {
    private static final List<Function<Instruction, @Nullable Meaning>> CHAPTERS = List.of(
            InstructionSet::transfer, InstructionSet::arithmetic, InstructionSet::bitwise, InstructionSet::control);

    private InstructionSet() {}

    /** Faults if the instruction is not one of the general-purpose ones. */
    public static Meaning meaningOf(Decoded in) {
        for (Function<Instruction, @Nullable Meaning> chapter : CHAPTERS) {
            Meaning meaning = chapter.apply(in.raw);
            if (meaning != null) {
                return meaning;
            }
        }
        throw in.unsupported();
    }

    private static @Nullable Meaning transfer(Instruction raw) {
        return switch (raw.getMnemonic()) {
            case Mnemonic.MOV, Mnemonic.MOVZX -> Moves::mov;
            case Mnemonic.MOVSX, Mnemonic.MOVSXD -> Moves::movsx;
            case Mnemonic.MOVBE -> Moves::movbe;
            case Mnemonic.BSWAP -> Moves::bswap;
            case Mnemonic.LEA -> Moves::lea;
            case Mnemonic.XLATB -> Moves::xlat;
            case Mnemonic.XCHG -> Moves::xchg;
            case Mnemonic.XADD -> Moves::xadd;
            case Mnemonic.CMPXCHG -> Moves::cmpxchg;
            case Mnemonic.CMPXCHG8B -> Moves.cmpxchgPair(Width.DWORD);
            case Mnemonic.CMPXCHG16B -> Moves.cmpxchgPair(Width.QWORD);
            case Mnemonic.CBW, Mnemonic.CWDE, Mnemonic.CDQE -> Moves::cbw;
            case Mnemonic.CWD, Mnemonic.CDQ, Mnemonic.CQO -> Moves::cwd;
            case Mnemonic.LES -> Moves.loadFarPointer(Segments.ES);
            case Mnemonic.LSS -> Moves.loadFarPointer(Segments.SS);
            case Mnemonic.LDS -> Moves.loadFarPointer(Segments.DS);
            case Mnemonic.LFS -> Moves.loadFarPointer(Segments.FS);
            case Mnemonic.LGS -> Moves.loadFarPointer(Segments.GS);
            case Mnemonic.PUSH -> Stack::push;
            case Mnemonic.POP -> Stack::pop;
            case Mnemonic.PUSHA, Mnemonic.PUSHAD -> Stack::pusha;
            case Mnemonic.POPA, Mnemonic.POPAD -> Stack::popa;
            case Mnemonic.ENTER -> Stack::enter;
            case Mnemonic.LEAVE -> Stack::leave;
            case Mnemonic.MOVSB, Mnemonic.MOVSW, Mnemonic.MOVSD, Mnemonic.MOVSQ -> Strings::copy;
            case Mnemonic.LODSB, Mnemonic.LODSW, Mnemonic.LODSD, Mnemonic.LODSQ -> Strings::copy;
            case Mnemonic.STOSB, Mnemonic.STOSW, Mnemonic.STOSD, Mnemonic.STOSQ -> Strings::copy;
            case Mnemonic.CMPSB, Mnemonic.CMPSW, Mnemonic.CMPSD, Mnemonic.CMPSQ -> Strings::compare;
            case Mnemonic.SCASB, Mnemonic.SCASW, Mnemonic.SCASD, Mnemonic.SCASQ -> Strings::compare;
            default -> null;
        };
    }

    private static @Nullable Meaning arithmetic(Instruction raw) {
        return switch (raw.getMnemonic()) {
            case Mnemonic.NEG -> Arithmetic::neg;
            case Mnemonic.NOT -> Arithmetic::not;
            case Mnemonic.MUL -> Arithmetic::mul;
            case Mnemonic.IMUL -> raw.getOpCount() == 1 ? Arithmetic::imul : Arithmetic::imulTruncated;
            case Mnemonic.DIV -> Division::div;
            case Mnemonic.IDIV -> Division::idiv;
            case Mnemonic.DAA -> Decimal::daa;
            case Mnemonic.DAS -> Decimal::das;
            case Mnemonic.AAA -> Decimal::aaa;
            case Mnemonic.AAS -> Decimal::aas;
            case Mnemonic.AAM -> Decimal::aam;
            case Mnemonic.AAD -> Decimal::aad;
            default -> Alu.of(raw.getMnemonic());
        };
    }

    private static @Nullable Meaning bitwise(Instruction raw) {
        return switch (raw.getMnemonic()) {
            case Mnemonic.SHL, Mnemonic.SAL -> Shifts.by(Shifts::shl);
            case Mnemonic.SHR -> Shifts.by(Shifts::shr);
            case Mnemonic.SAR -> Shifts.by(Shifts::sar);
            case Mnemonic.ROL -> Shifts.by(Shifts::rol);
            case Mnemonic.ROR -> Shifts.by(Shifts::ror);
            case Mnemonic.RCL -> Shifts.by(Shifts::rcl);
            case Mnemonic.RCR -> Shifts.by(Shifts::rcr);
            case Mnemonic.SHLD -> Shifts::shld;
            case Mnemonic.SHRD -> Shifts::shrd;
            case Mnemonic.BT -> Bits::bt;
            case Mnemonic.BTS -> Bits::bts;
            case Mnemonic.BTR -> Bits::btr;
            case Mnemonic.BTC -> Bits::btc;
            case Mnemonic.BSF -> Bits::bsf;
            case Mnemonic.BSR -> Bits::bsr;
            case Mnemonic.TZCNT -> Bits::tzcnt;
            case Mnemonic.LZCNT -> Bits::lzcnt;
            case Mnemonic.POPCNT -> Bits::popcnt;
            case Mnemonic.CLC -> Status.assign(Flags.CARRY, false);
            case Mnemonic.STC -> Status.assign(Flags.CARRY, true);
            case Mnemonic.CLD -> Status.assign(Flags.DIRECTION, false);
            case Mnemonic.STD -> Status.assign(Flags.DIRECTION, true);
            case Mnemonic.CLI -> Status.assignInterruptFlag(false);
            case Mnemonic.STI -> Status.assignInterruptFlag(true);
            case Mnemonic.CMC -> Status::cmc;
            case Mnemonic.LAHF -> Status::lahf;
            case Mnemonic.SAHF -> Status::sahf;
            case Mnemonic.SALC -> Status::salc;
            case Mnemonic.PUSHF, Mnemonic.PUSHFD, Mnemonic.PUSHFQ -> Status::pushf;
            case Mnemonic.POPF, Mnemonic.POPFD, Mnemonic.POPFQ -> Status::popf;
            default -> null;
        };
    }

    private static @Nullable Meaning control(Instruction raw) {
        return switch (raw.getMnemonic()) {
            case Mnemonic.JMP -> raw.isJmpFar() || raw.isJmpFarIndirect() ? Branches::jmpFar : Branches::jmp;
            case Mnemonic.CALL -> raw.isCallFar() || raw.isCallFarIndirect() ? Branches::callFar : Branches::call;
            case Mnemonic.RET -> Branches::ret;
            case Mnemonic.RETF -> Branches::retf;
            case Mnemonic.JCXZ, Mnemonic.JECXZ, Mnemonic.JRCXZ -> Branches::jcxz;
            case Mnemonic.LOOP, Mnemonic.LOOPE, Mnemonic.LOOPNE -> Branches::loop;
            case Mnemonic.INT3 -> Interrupts::int3;
            case Mnemonic.UD0, Mnemonic.UD1, Mnemonic.UD2 -> Interrupts.undefined();
            case Mnemonic.INTO -> Interrupts::into;
            case Mnemonic.BOUND -> Interrupts::bound;
            case Mnemonic.IRET, Mnemonic.IRETD, Mnemonic.IRETQ -> Interrupts::iret;
            case Mnemonic.CPUID -> Status::cpuid;
            case Mnemonic.RDTSC -> Status::rdtsc;
            case Mnemonic.NOP, Mnemonic.RESERVEDNOP, Mnemonic.PAUSE, Mnemonic.ENDBR32, Mnemonic.ENDBR64 -> Moves::nop;
            case Mnemonic.LFENCE, Mnemonic.SFENCE, Mnemonic.MFENCE -> Moves::nop;
            default -> conditional(raw);
        };
    }

    /** The three families with sixteen mnemonics each. Only they, among those not listed above, have a condition. */
    private static @Nullable Meaning conditional(Instruction raw) {
        if (raw.getConditionCode() == ConditionCode.NONE || raw.getEncoding() != EncodingKind.LEGACY) {
            return null;
        }
        return raw.isJccShortOrNear() ? Branches::jcc : raw.getOpCount() == 1 ? Moves::setcc : Moves::cmovcc;
    }
}
