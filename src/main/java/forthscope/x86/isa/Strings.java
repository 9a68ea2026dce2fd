package forthscope.x86.isa;

import static forthscope.x86.cpu.Processor.CX;

import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Operand;
import forthscope.x86.cpu.Processor;

/**
 * The string instructions. Their implied operands are decoded like any others, so movs, lods and stos are one
 * instruction here, and cmps and scas another. All the rounds of a repeated one make a single tick.
 */
public final class Strings {
    private Strings() {}

    static void copy(Processor cpu, Decoded in) {
        while (hasRoundsLeft(cpu, in)) {
            Moves.mov(cpu, in);
            if (!finishRound(cpu, in)) {
                return;
            }
        }
    }

    static void compare(Processor cpu, Decoded in) {
        while (hasRoundsLeft(cpu, in)) {
            Alu.CMP.apply(cpu, in);
            if (!finishRound(cpu, in) || cpu.flags.zero() != in.raw.getRepePrefix()) {
                return;
            }
        }
    }

    /** Makes the rounds of an instruction whose meaning is elsewhere. */
    public static void repeat(Processor cpu, Decoded in, Runnable round) {
        while (hasRoundsLeft(cpu, in)) {
            round.run();
            if (!finishRound(cpu, in)) {
                return;
            }
        }
    }

    public static boolean isRepeated(Decoded in) {
        return in.raw.getRepePrefix() || in.raw.getRepnePrefix();
    }

    private static boolean hasRoundsLeft(Processor cpu, Decoded in) {
        return !isRepeated(in) || cpu.get(CX, in.memory().addressWidth()) != 0;
    }

    /** Moves the pointers and the count on, and tells whether the instruction repeats. */
    private static boolean finishRound(Processor cpu, Decoded in) {
        advance(cpu, in.first);
        advance(cpu, in.second);
        if (isRepeated(in)) {
            cpu.set(CX, in.memory().addressWidth(), cpu.registers[CX] - 1);
        }
        return isRepeated(in);
    }

    private static void advance(Processor cpu, Operand operand) {
        if (operand instanceof Operand.InMemory element) {
            int step = cpu.flags.direction()
                    ? -element.width().bytes()
                    : element.width().bytes();
            cpu.set(element.base(), element.addressWidth(), cpu.registers[element.base()] + step);
        }
    }
}
