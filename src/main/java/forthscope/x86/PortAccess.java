package forthscope.x86;

import com.github.icedland.iced.x86.Mnemonic;
import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Operand;
import forthscope.x86.cpu.Processor;
import forthscope.x86.isa.Strings;
import java.util.Set;

/** Carries out {@code in}, {@code out}, {@code ins} and {@code outs}. */
final class PortAccess {
    private static final Set<Integer> INPUTS = Set.of(Mnemonic.IN, Mnemonic.INSB, Mnemonic.INSW, Mnemonic.INSD);
    private static final Set<Integer> OUTPUTS = Set.of(Mnemonic.OUT, Mnemonic.OUTSB, Mnemonic.OUTSW, Mnemonic.OUTSD);

    private PortAccess() {}

    static boolean is(Decoded in) {
        return INPUTS.contains(in.raw.getMnemonic()) || OUTPUTS.contains(in.raw.getMnemonic());
    }

    /** False, with nothing changed, if it must wait for input. */
    static boolean run(Processor cpu, Decoded in, Ports ports) {
        boolean input = INPUTS.contains(in.raw.getMnemonic());
        Operand data = input ? in.first : in.second;
        Operand address = input ? in.second : in.first;
        int port = (int) address.read(cpu) & (address instanceof Operand.Constant ? 0xff : 0xffff);
        if (input && ports.waits(port)) {
            return false;
        }
        Runnable transfer = () -> {
            long value = input ? 0 : data.read(cpu);
            for (int i = 0; i < data.width().bytes(); i++) {
                if (input) {
                    value |= (long) ports.read(port + i) << (i * Byte.SIZE);
                } else {
                    ports.write(port + i, (int) (value >>> (i * Byte.SIZE)) & 0xff);
                }
            }
            if (input) {
                data.write(cpu, value);
            }
        };
        if (in.raw.isStringInstruction()) {
            Strings.repeat(cpu, in, transfer);
        } else {
            transfer.run();
        }
        return true;
    }
}
