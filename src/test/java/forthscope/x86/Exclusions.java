package forthscope.x86;

import com.github.icedland.iced.x86.Code;
import com.github.icedland.iced.x86.Instruction;
import com.github.icedland.iced.x86.Mnemonic;
import com.github.icedland.iced.x86.Register;
import com.github.icedland.iced.x86.dec.Decoder;
import com.github.icedland.iced.x86.dec.DecoderOptions;
import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Flags;
import forthscope.x86.cpu.Mode;
import forthscope.x86.cpu.Operand;
import forthscope.x86.cpu.Processor;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the comparison leaves out, and why. */
final class Exclusions {
    private static final String OWN_ANSWER = "each processor has its own answer";
    private static final String NEVER_RETIRES = "it faults or calls the system";
    private static final String DEVICES = "the answer comes from a device";
    private static final String UNDEFINED = "the manual leaves it undefined or reserved";
    private static final String VENDORS_DIFFER = "Intel and AMD differ";
    private static final String NOT_IN_QEMU =
            "QEMU 7.2 lacks it, gives it the wrong size, or sets up fs and gs unlike Linux";
    private static final String OUT_OF_REACH = "its 16-bit target is below all that Linux maps";

    private static final int SEGMENT_BYTES = 0x10000;
    private static final byte REP = (byte) 0xf3;

    private Exclusions() {}

    /** Why no instruction of this one's form is compared, if none is. */
    static Optional<String> ofForm(Mode mode, Instruction example) {
        return Optional.ofNullable(byMnemonic(mode, example)).or(() -> Optional.ofNullable(byCode(mode, example)));
    }

    private static @Nullable String byMnemonic(Mode mode, Instruction example) {
        return switch (example.getMnemonic()) {
            case Mnemonic.CPUID, Mnemonic.RDTSC -> OWN_ANSWER;
            case Mnemonic.UD0, Mnemonic.UD1, Mnemonic.UD2, Mnemonic.SYSCALL, Mnemonic.HLT -> NEVER_RETIRES;
            case Mnemonic.INT, Mnemonic.INT3, Mnemonic.CLI, Mnemonic.STI -> mode == Mode.REAL ? null : NEVER_RETIRES;
            case Mnemonic.IN, Mnemonic.INSB, Mnemonic.INSW, Mnemonic.INSD -> DEVICES;
            case Mnemonic.OUT, Mnemonic.OUTSB, Mnemonic.OUTSW, Mnemonic.OUTSD -> DEVICES;
            case Mnemonic.RESERVEDNOP -> UNDEFINED;
            case Mnemonic.MOVBE -> mode == Mode.REAL ? NOT_IN_QEMU : null;
            case Mnemonic.LFS, Mnemonic.LGS -> mode == Mode.FLAT32 ? NOT_IN_QEMU : null;
            default -> null;
        };
    }

    private static @Nullable String byCode(Mode mode, Instruction example) {
        return switch (example.getCode()) {
            case Code.BSWAP_R16 -> UNDEFINED;
            case Code.LSS_R64_M1664, Code.LFS_R64_M1664, Code.LGS_R64_M1664, Code.CALL_M1664, Code.JMP_M1664 ->
                VENDORS_DIFFER;
            case Code.RETFW, Code.RETFW_IMM16, Code.IRETW, Code.CALL_M1616, Code.JMP_M1616 ->
                mode == Mode.LONG ? OUT_OF_REACH : null;
            case Code.TEST_RM8_IMM8_F6R1, Code.TEST_RM16_IMM16_F7R1, Code.TEST_RM32_IMM32_F7R1 ->
                mode == Mode.LONG ? null : NOT_IN_QEMU;
            default -> mode == Mode.FLAT32 && usesFsOrGs(example) ? NOT_IN_QEMU : null;
        };
    }

    /** Whether one instruction, of a form that is compared, has a single right outcome on a processor as it stands. */
    static boolean allow(Processor cpu, Instruction instruction, byte[] bytes, boolean isFirst) {
        Decoded in = new Decoded(instruction, cpu.mode, 0);
        return !isOverlongShift(cpu, in)
                && switch (cpu.mode) {
                    case REAL -> !crossesSegmentEnd(cpu, in) && !troublesQemu(cpu, in, isFirst);
                    case FLAT32 -> !usesFsOrGs(instruction) && !troublesQemu(cpu, in, isFirst);
                    case LONG -> isSameOnAmd(instruction, bytes);
                };
    }

    /**
     * Whether the harness can carry on from a state. In real mode the rest of the code must lie inside its
     * segment. In user code two flags make later instructions fault, and Linux
     * may fail to return to a stack pointer that is not canonical.
     */
    static boolean allowAfter(Processor cpu) {
        if (cpu.mode == Mode.REAL) {
            return cpu.ip + 2 * Arena.CODE_BYTES <= SEGMENT_BYTES;
        }
        long stackPointer = cpu.registers[Processor.SP];
        return (cpu.flags.bits() & (Flags.ALIGNMENT_CHECK | Flags.NESTED_TASK)) == 0
                && stackPointer << 16 >> 16 == stackPointer;
    }

    private static boolean isOverlongShift(Processor cpu, Decoded in) {
        boolean isDouble = in.raw.getMnemonic() == Mnemonic.SHLD || in.raw.getMnemonic() == Mnemonic.SHRD;
        return isDouble && (in.third.read(cpu) & 31) > in.width.bits();
    }

    /** A 386 faults there, and neither QEMU nor we check. */
    private static boolean crossesSegmentEnd(Processor cpu, Decoded in) {
        return (in.first instanceof Operand.InMemory || in.second instanceof Operand.InMemory)
                && in.memory().width().bytes() > 0
                && in.memory().offset(cpu) + in.memory().width().bytes() > SEGMENT_BYTES;
    }

    /** QEMU 7.2 garbles the flags if cmpxchg8b follows an instruction that set them, and gives ret a sign. */
    private static boolean troublesQemu(Processor cpu, Decoded in, boolean isFirst) {
        return switch (in.raw.getMnemonic()) {
            case Mnemonic.CMPXCHG8B -> !isFirst;
            case Mnemonic.RET, Mnemonic.RETF -> cpu.mode != Mode.REAL && in.raw.getImmediate16() < 0;
            default -> false;
        };
    }

    /** We follow Intel, which ignores the operand-size prefix of a near branch and the REX prefix of pause. */
    private static boolean isSameOnAmd(Instruction instruction, byte[] bytes) {
        Instruction onAmd = new Decoder(Long.SIZE, bytes, instruction.getIP(), DecoderOptions.AMD).decode();
        boolean pauseWithRex = instruction.getMnemonic() == Mnemonic.PAUSE && bytes[instruction.getLength() - 2] != REP;
        return onAmd.getCode() == instruction.getCode() && !pauseWithRex;
    }

    private static boolean usesFsOrGs(Instruction instruction) {
        return IntStream.concat(
                        IntStream.of(instruction.getSegmentPrefix()),
                        IntStream.range(0, instruction.getOpCount()).map(instruction::getOpRegister))
                .anyMatch(register -> register == Register.FS || register == Register.GS);
    }
}
