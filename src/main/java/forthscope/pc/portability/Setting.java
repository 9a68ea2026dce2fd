package forthscope.pc.portability;

import com.github.icedland.iced.x86.Instruction;
import com.github.icedland.iced.x86.Mnemonic;
import com.github.icedland.iced.x86.OpKind;
import com.github.icedland.iced.x86.Register;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A part of the processor's state that a BIOS may leave as it likes when it starts a boot sector. */
public enum Setting {
    CS("CS is used before it is set; some BIOSes start a sector at 07C0:0000, and others at 0000:7C00"),
    DS(unset("DS")),
    ES(unset("ES")),
    FS(unset("FS")),
    GS(unset("GS")),
    SS("the stack is used before SS is set; a BIOS may leave it anywhere, with little room"),
    SP("the stack is used before SP is set; a BIOS may leave it anywhere, with little room"),
    DIRECTION("the direction flag is used before it is set; start with cld, since a BIOS need not clear it");

    final String complaint;

    Setting(String complaint) {
        this.complaint = complaint;
    }

    private static String unset(String register) {
        return register + " is used before it is set; a BIOS need not leave it 0";
    }

    /**
     * Those that an instruction depends on. An {@code int} is not counted, since every BIOS leaves stack for its own.
     */
    static Set<Setting> usedBy(Instruction instruction) {
        Set<Setting> used = EnumSet.noneOf(Setting.class);
        int mnemonic = instruction.getMnemonic();
        for (int i = 0; i < instruction.getOpCount() && mnemonic != Mnemonic.LEA && mnemonic != Mnemonic.NOP; i++) {
            switch (instruction.getOpKind(i)) {
                case OpKind.MEMORY, OpKind.MEMORY_SEG_SI, OpKind.MEMORY_SEG_ESI ->
                    used.addAll(of(instruction.getMemorySegment()));
                case OpKind.MEMORY_ESDI, OpKind.MEMORY_ESEDI -> used.add(ES);
                default -> {}
            }
        }
        // Copying CS is how a sector that works at either address finds its data.
        int source = instruction.getOp1Register();
        if (mnemonic == Mnemonic.MOV && Register.isSegmentRegister(source) && source != Register.CS) {
            used.addAll(of(source));
        }
        // Every BIOS leaves room for the few pushes by which a sector sets its segment registers.
        boolean setsSegment = (mnemonic == Mnemonic.PUSH
                        && (instruction.getOp0Register() == Register.CS
                                || instruction.getOp0Kind() == OpKind.IMMEDIATE16
                                || instruction.getOp0Kind() == OpKind.IMMEDIATE8TO16))
                || (mnemonic == Mnemonic.POP && Register.isSegmentRegister(instruction.getOp0Register()));
        if (instruction.getStackPointerIncrement() != 0 && !setsSegment) {
            used.addAll(List.of(SS, SP));
        }
        if (instruction.isStringInstruction()) {
            used.add(DIRECTION);
        }
        return used;
    }

    /** Those that an instruction gives a value. */
    static Set<Setting> setBy(Instruction instruction) {
        return switch (instruction.getMnemonic()) {
            case Mnemonic.MOV, Mnemonic.POP, Mnemonic.LEA, Mnemonic.XOR, Mnemonic.MOVZX ->
                of(instruction.getOp0Register());
            case Mnemonic.XCHG ->
                instruction.getOp0Register() == Register.SP ? Set.of(SP) : of(instruction.getOp1Register());
            case Mnemonic.LDS -> Set.of(DS);
            case Mnemonic.LES -> Set.of(ES);
            case Mnemonic.LFS -> Set.of(FS);
            case Mnemonic.LGS -> Set.of(GS);
            case Mnemonic.LSS -> Set.of(SS, SP);
            case Mnemonic.CLD, Mnemonic.STD, Mnemonic.POPF, Mnemonic.POPFD -> Set.of(DIRECTION);
            case Mnemonic.IRET, Mnemonic.IRETD -> Set.of(CS, DIRECTION);
            case Mnemonic.RETF -> Set.of(CS);
            default ->
                instruction.isJmpFar()
                                || instruction.isJmpFarIndirect()
                                || instruction.isCallFar()
                                || instruction.isCallFarIndirect()
                        ? Set.of(CS)
                        : Set.of();
        };
    }

    private static Set<Setting> of(int register) {
        return switch (register) {
            case Register.CS -> Set.of(CS);
            case Register.DS -> Set.of(DS);
            case Register.ES -> Set.of(ES);
            case Register.FS -> Set.of(FS);
            case Register.GS -> Set.of(GS);
            case Register.SS -> Set.of(SS);
            case Register.SP, Register.ESP -> Set.of(SP);
            default -> Set.of();
        };
    }

    /** The disassembler's number for its register, if it is one. */
    int register() {
        return IntStream.rangeClosed(Register.ES, Register.GS)
                .filter(register -> of(register).contains(this))
                .findFirst()
                .orElse(Register.NONE);
    }
}
