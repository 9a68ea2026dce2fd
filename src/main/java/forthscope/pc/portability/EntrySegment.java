package forthscope.pc.portability;

import com.github.icedland.iced.x86.Instruction;
import com.github.icedland.iced.x86.Mnemonic;
import com.github.icedland.iced.x86.OpKind;
import com.github.icedland.iced.x86.Register;
import forthscope.pc.memory.MemoryMap;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.Segments;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Follows the CS that a sector was started with, which may be 0 or 07C0h, into its copies. Only an address that was
 * worked out from IP is right for both. One that the assembler wrote into the sector is right for one.
 */
final class EntrySegment {
    private static final String CAUSE = "; some BIOSes start a sector at 07C0:0000, so begin with a far jump";
    private static final int WORD = 0xffff;
    private static final int CALL = 0xe8;
    private static final int CALL_BYTES = 3;

    /** Added to an offset on the stack, to tell it from a register's number. */
    private static final int ON_STACK = 1 << 16;

    private final Processor cpu;

    /** Every 16-bit number that stands in the sector. */
    private final BitSet written = new BitSet();

    /** Takes a machine whose sector is as it was loaded. */
    EntrySegment(Processor cpu) {
        this.cpu = cpu;
        for (long at = MemoryMap.BOOT_SECTOR.start(); at < MemoryMap.BOOT_SECTOR.end() - 1; at++) {
            written.set((int) cpu.memory().peek(at, Short.BYTES));
        }
    }

    /** Whether an instruction must be seen even while there are no copies. */
    static boolean concerns(Instruction in) {
        return in.getOp0Register() == Register.CS || in.getOp1Register() == Register.CS || goesAnywhere(in);
    }

    private static boolean goesAnywhere(Instruction in) {
        return in.isJmpNearIndirect() || in.isCallNearIndirect() || in.getMnemonic() == Mnemonic.RET;
    }

    /** The registers and the places on the stack that hold it after an instruction, given those that do before. */
    Set<Integer> holdersAfter(Instruction in, Set<Integer> holders) {
        Set<Integer> after = new HashSet<>(holders);
        int first = whole(in.getOp0Register());
        int top = ON_STACK + value(Register.SP);
        int source = Register.NONE;
        int target = first;
        switch (in.getMnemonic()) {
            case Mnemonic.PUSH -> {
                source = first;
                target = ON_STACK + (value(Register.SP) - Short.BYTES & WORD);
            }
            case Mnemonic.POP -> {
                source = top;
                after.remove(top);
            }
            case Mnemonic.MOV ->
                source = Register.isGPR8(in.getOp1Register()) ? Register.NONE : whole(in.getOp1Register());
            case Mnemonic.CMP, Mnemonic.TEST -> target = Register.NONE;
            default -> Setting.setBy(in).forEach(setting -> after.remove(setting.register()));
        }
        if (target != Register.NONE && holders.contains(source)) {
            after.add(target);
        } else {
            after.remove(target);
        }
        return after;
    }

    /** What is wrong with an instruction that is about to run. */
    Optional<String> complaint(Instruction in, Set<Integer> holders) {
        if (holders.contains(Register.CS) && goesAnywhere(in) && isAbsolute(destination(in))) {
            return Optional.of("it goes to an absolute address before CS is set" + CAUSE);
        }
        return IntStream.range(0, in.getMnemonic() == Mnemonic.LEA ? 0 : in.getOpCount())
                .mapToObj(operand -> switch (in.getOpKind(operand)) {
                    case OpKind.MEMORY ->
                        misuse(in.getMemorySegment(), offset(in), in.getMemoryDisplacement32(), holders);
                    case OpKind.MEMORY_SEG_SI -> misuse(in.getMemorySegment(), value(Register.SI), 0, holders);
                    case OpKind.MEMORY_ESDI -> misuse(Register.ES, value(Register.DI), 0, holders);
                    default -> Optional.<String>empty();
                })
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** Elsewhere than in the sector and the BIOS's tables, memory is as good at one place as at another. */
    private Optional<String> misuse(int segment, int offset, int displacement, Set<Integer> holders) {
        boolean fixed = offset < MemoryMap.BIOS_DATA.end()
                || (MemoryMap.BOOT_SECTOR.contains(offset)
                        && (written.get(offset) || MemoryMap.BOOT_SECTOR.contains(displacement & WORD)));
        return fixed && segment != Register.CS && holders.contains(segment) && value(segment) == 0
                ? Optional.of(
                        "an absolute address is used with a segment that was copied from CS before CS was set" + CAUSE)
                : Optional.empty();
    }

    private boolean isAbsolute(int destination) {
        return written.get(destination)
                && destination >= MemoryMap.BIOS_DATA.end()
                && cpu.memory().peek(destination - CALL_BYTES) != CALL;
    }

    private int destination(Instruction in) {
        if (in.getMnemonic() == Mnemonic.RET) {
            return wordAt(Register.SS, value(Register.SP));
        }
        return in.getOp0Kind() == OpKind.REGISTER
                ? value(in.getOp0Register())
                : wordAt(in.getMemorySegment(), offset(in));
    }

    private int wordAt(int segment, int offset) {
        return (int) cpu.memory().peek(cpu.segments.base(Segments.ES + segment - Register.ES) + offset, Short.BYTES);
    }

    private int offset(Instruction in) {
        return (value(in.getMemoryBase())
                        + value(in.getMemoryIndex()) * in.getMemoryIndexScale()
                        + in.getMemoryDisplacement32())
                & WORD;
    }

    private int value(int register) {
        if (Register.isSegmentRegister(register)) {
            return cpu.segments.selector(Segments.ES + register - Register.ES);
        }
        return register == Register.NONE ? 0 : (int) cpu.registers[whole(register) - Register.AX] & WORD;
    }

    /** The 16-bit register that shares bits with a general one. */
    private static int whole(int register) {
        return Register.isGPR(register) ? Register.getFullRegister32(register) - Register.EAX + Register.AX : register;
    }
}
