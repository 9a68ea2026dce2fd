package forthscope.x86.cpu;

import com.github.icedland.iced.x86.CodeSize;
import com.github.icedland.iced.x86.FlowControl;
import com.github.icedland.iced.x86.Instruction;
import com.github.icedland.iced.x86.Mnemonic;
import com.github.icedland.iced.x86.OpKind;
import com.github.icedland.iced.x86.dec.Decoder;
import com.github.icedland.iced.x86.fmt.FormatterOptions;
import com.github.icedland.iced.x86.fmt.StringOutput;
import com.github.icedland.iced.x86.fmt.intel.IntelFormatter;
import forthscope.machine.Instruction.Flow;
import forthscope.machine.MemoryView;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Instructions as text, in NASM's manner. */
public final class Disassembler {
    /** Smaller immediates are counts and characters, and naming them as addresses would mislead. */
    private static final Set<Integer> WIDE_IMMEDIATES =
            Set.of(OpKind.IMMEDIATE16, OpKind.IMMEDIATE32, OpKind.IMMEDIATE64, OpKind.IMMEDIATE32TO64);

    private static final int LONGEST = 15;

    private Disassembler() {}

    /** The instruction at an address. Where the bytes are none, it is a {@code db} of the first. */
    public static Optional<forthscope.machine.Instruction> at(
            Mode mode, long codeBase, MemoryView memory, long address) {
        int mapped = 0;
        while (mapped < LONGEST && memory.isMapped(address + mapped)) {
            mapped++;
        }
        if (mapped == 0) {
            return Optional.empty();
        }
        byte[] bytes = memory.peekBytes(address, mapped);
        long base = segmentOf(mode, codeBase, address);
        Instruction raw = new Decoder(mode.width().bits(), bytes, address - base).decode();
        return Optional.of(
                raw.isInvalid()
                        ? new forthscope.machine.Instruction(
                                address, 1, "db 0x%02x".formatted(bytes[0]), Flow.INVALID, List.of())
                        : new forthscope.machine.Instruction(
                                address, raw.getLength(), text(raw), flow(raw), references(raw, mode, base)));
    }

    /** The base of the code segment if that reaches the address, or else of some segment that does. */
    private static long segmentOf(Mode mode, long base, long address) {
        long reach = mode.width().mask();
        return ((address - base) & ~reach) == 0 ? base : address & ~reach;
    }

    public static String text(Instruction raw) {
        if (raw.isJmpFar() || raw.isCallFar()) {
            long offset = raw.getOp0Kind() == OpKind.FAR_BRANCH16
                    ? Short.toUnsignedLong(raw.getFarBranch16())
                    : Integer.toUnsignedLong(raw.getFarBranch32());
            return "%s far 0x%x:0x%x".formatted(raw.isJmpFar() ? "jmp" : "call", raw.getFarBranchSelector(), offset);
        }
        IntelFormatter formatter = new IntelFormatter();
        FormatterOptions options = formatter.getOptions();
        options.setHexPrefix("0x");
        options.setHexSuffix("");
        options.setUppercaseHex(false);
        options.setBranchLeadingZeros(false);
        options.setShowBranchSize(false);
        options.setSpaceAfterOperandSeparator(true);
        StringOutput output = new StringOutput();
        // Unless a prefix changes them, the operands of lodsd and its kin say nothing that the name does not.
        if (raw.isStringInstruction() && !raw.hasSegmentPrefix() && hasUsualAddressSize(raw)) {
            formatter.formatMnemonic(raw, output);
        } else {
            formatter.format(raw, output);
        }
        return output.toString().replace(" ptr ", " ");
    }

    private static boolean hasUsualAddressSize(Instruction raw) {
        return switch (raw.getCodeSize()) {
            case CodeSize.CODE16 -> raw.hasOpKind(OpKind.MEMORY_SEG_SI) || raw.hasOpKind(OpKind.MEMORY_ESDI);
            case CodeSize.CODE32 -> raw.hasOpKind(OpKind.MEMORY_SEG_ESI) || raw.hasOpKind(OpKind.MEMORY_ESEDI);
            default -> raw.hasOpKind(OpKind.MEMORY_SEG_RSI) || raw.hasOpKind(OpKind.MEMORY_ESRDI);
        };
    }

    private static Flow flow(Instruction raw) {
        return switch (raw.getFlowControl()) {
            case FlowControl.UNCONDITIONAL_BRANCH, FlowControl.INDIRECT_BRANCH -> Flow.JUMP;
            case FlowControl.CONDITIONAL_BRANCH -> Flow.BRANCH;
            case FlowControl.CALL, FlowControl.INDIRECT_CALL ->
                raw.getMnemonic() == Mnemonic.CALL ? Flow.CALL : Flow.NEXT;
            case FlowControl.RETURN -> Flow.RETURN;
            case FlowControl.EXCEPTION -> Flow.INVALID;
            default -> Flow.NEXT;
        };
    }

    private static List<Long> references(Instruction raw, Mode mode, long codeBase) {
        Width width = mode.width();
        List<Long> found = new ArrayList<>();
        for (int i = 0; i < raw.getOpCount(); i++) {
            int kind = raw.getOpKind(i);
            if (kind == OpKind.NEAR_BRANCH16 || kind == OpKind.NEAR_BRANCH32 || kind == OpKind.NEAR_BRANCH64) {
                found.add(codeBase + raw.getNearBranchTarget());
            } else if (kind == OpKind.FAR_BRANCH16 && mode == Mode.REAL) {
                found.add(Short.toUnsignedLong(raw.getFarBranchSelector()) * 16
                        + Short.toUnsignedLong(raw.getFarBranch16()));
            } else if (kind == OpKind.MEMORY && raw.getMemoryDisplSize() > 1) {
                // A tiny program keeps its data in the segment of its code.
                found.add(codeBase + width.unsigned(raw.getMemoryDisplacement64()));
            } else if (WIDE_IMMEDIATES.contains(kind) && mode != Mode.REAL) {
                found.add(width.unsigned(raw.getImmediate(i)));
            }
        }
        return found;
    }
}
