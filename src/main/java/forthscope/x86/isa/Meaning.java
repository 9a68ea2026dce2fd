package forthscope.x86.isa;

import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Operand;
import forthscope.x86.cpu.Processor;

/**
 * What an instruction does. It finds {@code cpu.ip} past the instruction, and sets it to jump.
 *
 * <p>A fault must leave the state as it was. The instruction pointer and the stack pointer are put back for it; all
 * else it may change only after its last access that can fault. {@link Operand#readForUpdate} helps with that.
 */
@FunctionalInterface
public interface Meaning {
    void apply(Processor cpu, Decoded in);
}
