package forthscope.x86.isa;

import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Operand;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.Segments;
import forthscope.x86.cpu.Width;

/** An address as {@code selector:offset}. */
record FarPointer(long selector, long offset) {
    /** The pointer that an instruction holds, or names in memory, where the offset comes first. */
    static FarPointer of(Processor cpu, Decoded in) {
        if (in.first instanceof Operand.Constant offset) {
            return new FarPointer(in.raw.getFarBranchSelector(), offset.value());
        }
        Operand.InMemory place = in.memory();
        Width offsetWidth = new Width(place.width().bytes() - Short.BYTES);
        long offset = place.plus(0, offsetWidth).read(cpu);
        return new FarPointer(place.plus(offsetWidth.bytes(), Width.WORD).read(cpu), offset);
    }

    /** Takes a return address off the stack. */
    static FarPointer pop(Processor cpu, Width width) {
        long offset = Stack.popValue(cpu, width);
        return new FarPointer(Stack.popValue(cpu, width), offset);
    }

    /** Faults if {@link #jump} would. */
    void requireReachable(Processor cpu) {
        cpu.segments.requireLoadable(Segments.CS, selector);
    }

    void jump(Processor cpu) {
        cpu.segments.load(Segments.CS, selector);
        cpu.ip = offset;
    }
}
