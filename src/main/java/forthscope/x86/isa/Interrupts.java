package forthscope.x86.isa;

import static forthscope.x86.cpu.ProcessorException.BOUND_RANGE;
import static forthscope.x86.cpu.ProcessorException.BREAKPOINT;
import static forthscope.x86.cpu.ProcessorException.INVALID_OPCODE;
import static forthscope.x86.cpu.ProcessorException.OVERFLOW;

import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Disassembler;
import forthscope.x86.cpu.Flags;
import forthscope.x86.cpu.Mode;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.ProcessorException;
import forthscope.x86.cpu.Segments;
import forthscope.x86.cpu.Width;

/** Software interrupts. Real mode takes them through the vector table; user code has none, and faults. */
public final class Interrupts {
    private static final long VECTOR_BYTES = 4;

    private Interrupts() {}

    public static void enter(Processor cpu, int vector) {
        if (cpu.mode != Mode.REAL) {
            throw withoutTable(cpu, vector);
        }
        int entry = cpu.memory.read32(vector * VECTOR_BYTES);
        Stack.pushAll(cpu, Width.WORD, cpu.flags.bits(), cpu.segments.selector(Segments.CS), cpu.ip);
        cpu.flags.set(Flags.INTERRUPT | Flags.TRAP | Flags.ALIGNMENT_CHECK, false);
        new FarPointer(entry >>> Short.SIZE, Width.WORD.unsigned(entry)).jump(cpu);
    }

    /** Linux opens two gates to user code. Any other is refused, with an error code that names it. */
    private static ProcessorException withoutTable(Processor cpu, int vector) {
        return switch (vector) {
            case BREAKPOINT -> ProcessorException.trap(vector, cpu.ip, "a breakpoint instruction");
            case OVERFLOW -> ProcessorException.trap(vector, cpu.ip, "an overflow trap");
            default ->
                ProcessorException.generalProtection(
                        vector << 3 | 2, "interrupt 0x%x, which has no handler".formatted(vector));
        };
    }

    /** Makes ud0, ud1 or ud2. */
    static Meaning undefined() {
        return (cpu, in) -> {
            throw ProcessorException.fault(INVALID_OPCODE, Disassembler.text(in.raw) + " is undefined on purpose");
        };
    }

    static void int3(Processor cpu, Decoded in) {
        enter(cpu, BREAKPOINT);
    }

    static void into(Processor cpu, Decoded in) {
        if (cpu.flags.overflow()) {
            enter(cpu, OVERFLOW);
        }
    }

    /** The handler returns to the instruction itself. */
    static void bound(Processor cpu, Decoded in) {
        long index = in.first.readSigned(cpu);
        long lowest = in.memory().plus(0, in.width).readSigned(cpu);
        long highest = in.memory().plus(in.width.bytes(), in.width).readSigned(cpu);
        if (index < lowest || index > highest) {
            if (cpu.mode != Mode.REAL) {
                throw ProcessorException.fault(BOUND_RANGE, "the index " + index + " is out of bounds");
            }
            cpu.ip = in.raw.getIP();
            enter(cpu, BOUND_RANGE);
        }
    }

    /** In 64-bit mode it pops a stack pointer and its segment as well. */
    static void iret(Processor cpu, Decoded in) {
        Width width = in.operandSize();
        FarPointer target = FarPointer.pop(cpu, width);
        long flags = Stack.popValue(cpu, width);
        target.requireReachable(cpu);
        if (cpu.mode == Mode.LONG) {
            FarPointer stack = FarPointer.pop(cpu, width);
            cpu.segments.load(Segments.SS, stack.selector());
            cpu.registers[Processor.SP] = stack.offset();
        }
        Status.load(cpu, width, flags);
        target.jump(cpu);
    }
}
