package forthscope.pc.portability;

import com.github.icedland.iced.x86.CpuidFeature;
import com.github.icedland.iced.x86.Instruction;
import com.github.icedland.iced.x86.OpKind;
import com.github.icedland.iced.x86.Register;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The processors that a guest can be held to. */
public enum Generation {
    I8086("8086"),
    I186("186"),
    I286("286"),
    /** Whatever the emulator can run. */
    ANY("386");

    private final String title;

    Generation(String title) {
        this.title = title;
    }

    /** Takes {@code 8086}, {@code 8088}, {@code 186}, {@code 80286} and the like. */
    public static Optional<Generation> named(String name) {
        String usual = name.replaceFirst("^(i?80|i)(?=[123]8[68]$)", "").replaceFirst("88$", "86");
        return Stream.of(values()).filter(known -> known.title.equals(usual)).findFirst();
    }

    /** The first that has an instruction. */
    static Generation of(Instruction instruction) {
        IntStream registers = IntStream.concat(
                IntStream.range(0, instruction.getOpCount())
                        .filter(i -> instruction.getOpKind(i) == OpKind.REGISTER)
                        .map(instruction::getOpRegister),
                IntStream.of(
                        instruction.getMemoryBase(), instruction.getMemoryIndex(), instruction.getSegmentPrefix()));
        boolean wideAddress = instruction.getMemoryDisplSize() > Short.BYTES
                || instruction.hasOpKind(OpKind.MEMORY_SEG_ESI)
                || instruction.hasOpKind(OpKind.MEMORY_ESEDI);
        if (wideAddress
                || registers.anyMatch(
                        register -> Register.isGPR32(register) || register == Register.FS || register == Register.GS)) {
            return ANY;
        }
        return switch (instruction.getCpuidFeatures()[0]) {
            case CpuidFeature.INTEL8086, CpuidFeature.INTEL8086_ONLY, CpuidFeature.PAUSE -> I8086;
            case CpuidFeature.INTEL186 -> I186;
            case CpuidFeature.INTEL286, CpuidFeature.INTEL286_ONLY -> I286;
            default -> ANY;
        };
    }

    @Override
    public String toString() {
        return title;
    }
}
