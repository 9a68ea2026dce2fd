package forthscope.x86.isa;

import static forthscope.x86.cpu.Processor.AX;
import static forthscope.x86.cpu.Processor.BP;
import static forthscope.x86.cpu.Processor.DI;
import static forthscope.x86.cpu.Processor.SP;

import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Mode;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.Segments;
import forthscope.x86.cpu.Width;
import java.util.Arrays;

/** The stack and its instructions. The stack pointer wraps at the mode's width, whatever the size of the operand. */
final class Stack {
    private static final int DEEPEST_NESTING = 31;

    private Stack() {}

    static void push(Processor cpu, Decoded in) {
        pushValue(cpu, in.operandSize(), in.first.read(cpu));
    }

    /** A destination that involves the stack pointer sees it after the pop. */
    static void pop(Processor cpu, Decoded in) {
        in.first.write(cpu, popValue(cpu, in.operandSize()));
    }

    static void pusha(Processor cpu, Decoded in) {
        pushAll(cpu, in.operandSize(), Arrays.copyOf(cpu.registers, DI + 1));
    }

    static void popa(Processor cpu, Decoded in) {
        Width width = in.operandSize();
        long[] values = new long[DI + 1];
        for (int register = DI; register >= AX; register--) {
            values[register] = popValue(cpu, width);
        }
        for (int register = AX; register <= DI; register++) {
            if (register != SP) {
                cpu.set(register, width, values[register]);
            }
        }
    }

    /** Pushes the old frame pointer and, in a nested procedure, those of the enclosing frames and the new one. */
    static void enter(Processor cpu, Decoded in) {
        Width width = in.operandSize();
        int level = (int) in.second.read(cpu) & DEEPEST_NESTING;
        long frame = cpu.registers[SP] - width.bytes();
        long locals = Width.WORD.unsigned(in.first.read(cpu));
        prepare(cpu, width, level + 1);
        if (cpu.mode != Mode.REAL) {
            // It faults if a write at the final stack pointer would (SDM 2, ENTER).
            cpu.memory.prepareWrite(address(cpu, frame - (long) level * width.bytes() - locals), width.bytes());
        }
        for (int i = 1; i < level; i++) {
            // Read now only to fault in time. The pushes may overwrite a link before its turn comes.
            link(cpu, width, i);
        }
        pushValue(cpu, width, cpu.registers[BP]);
        for (int i = 1; i <= level; i++) {
            pushValue(cpu, width, i < level ? link(cpu, width, i) : frame);
        }
        cpu.set(BP, width, frame);
        release(cpu, -locals);
    }

    private static long link(Processor cpu, Width width, long depth) {
        return width.read(cpu.memory, address(cpu, cpu.registers[BP] - depth * width.bytes()));
    }

    static void leave(Processor cpu, Decoded in) {
        Width width = in.operandSize();
        cpu.set(SP, cpu.mode.width(), cpu.registers[BP]);
        cpu.set(BP, width, popValue(cpu, width));
    }

    static void pushValue(Processor cpu, Width width, long value) {
        width.write(cpu.memory, address(cpu, cpu.registers[SP] - width.bytes()), value);
        release(cpu, -width.bytes());
    }

    /** Pushes all the values or, if one would fault, none. */
    static void pushAll(Processor cpu, Width width, long... values) {
        prepare(cpu, width, values.length);
        for (long value : values) {
            pushValue(cpu, width, value);
        }
    }

    static long popValue(Processor cpu, Width width) {
        long value = width.read(cpu.memory, address(cpu, cpu.registers[SP]));
        release(cpu, width.bytes());
        return value;
    }

    static void release(Processor cpu, long bytes) {
        cpu.set(SP, cpu.mode.width(), cpu.registers[SP] + bytes);
    }

    private static void prepare(Processor cpu, Width width, int count) {
        for (long i = 1; i <= count; i++) {
            cpu.memory.prepareWrite(address(cpu, cpu.registers[SP] - i * width.bytes()), width.bytes());
        }
    }

    private static long address(Processor cpu, long offset) {
        return cpu.segments.base(Segments.SS) + cpu.mode.width().unsigned(offset);
    }
}
