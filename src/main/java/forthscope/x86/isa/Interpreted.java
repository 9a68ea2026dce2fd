package forthscope.x86.isa;

import static forthscope.x86.cpu.Processor.SP;

import forthscope.machine.FaultException;
import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Operation;
import forthscope.x86.cpu.Processor;

/** Runs an instruction by its {@link Meaning}, whatever its mode, widths and operands. */
public final class Interpreted extends Operation {
    private final Decoded in;
    private final Meaning meaning;

    public Interpreted(Decoded in, Meaning meaning) {
        super(in);
        this.in = in;
        this.meaning = meaning;
    }

    @Override
    public long execute(Processor cpu) {
        long stackPointer = cpu.registers[SP];
        cpu.ip = next;
        try {
            meaning.apply(cpu, in);
        } catch (FaultException e) {
            cpu.registers[SP] = stackPointer;
            throw e;
        }
        return cpu.ip;
    }
}
