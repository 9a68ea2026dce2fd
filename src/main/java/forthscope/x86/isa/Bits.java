package forthscope.x86.isa;

import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Flags;
import forthscope.x86.cpu.Operand;
import forthscope.x86.cpu.Processor;
import java.util.function.LongBinaryOperator;

/** Testing, finding and counting bits. */
final class Bits {
    private Bits() {}

    static void bt(Processor cpu, Decoded in) {
        cpu.flags.setCarry((holder(cpu, in).read(cpu) & bit(cpu, in)) != 0);
    }

    static void bts(Processor cpu, Decoded in) {
        testAndChange(cpu, in, (value, bit) -> value | bit);
    }

    static void btr(Processor cpu, Decoded in) {
        testAndChange(cpu, in, (value, bit) -> value & ~bit);
    }

    static void btc(Processor cpu, Decoded in) {
        testAndChange(cpu, in, (value, bit) -> value ^ bit);
    }

    static void bsf(Processor cpu, Decoded in) {
        long value = in.second.read(cpu);
        found(cpu, in, value, Long.numberOfTrailingZeros(value));
    }

    static void bsr(Processor cpu, Decoded in) {
        long value = in.second.read(cpu);
        found(cpu, in, value, Long.SIZE - 1 - Long.numberOfLeadingZeros(value));
    }

    static void tzcnt(Processor cpu, Decoded in) {
        zerosCounted(cpu, in, Math.min(in.width.bits(), Long.numberOfTrailingZeros(in.second.read(cpu))));
    }

    static void lzcnt(Processor cpu, Decoded in) {
        zerosCounted(cpu, in, Long.numberOfLeadingZeros(in.second.read(cpu)) - in.width.spareBits());
    }

    static void popcnt(Processor cpu, Decoded in) {
        int count = Long.bitCount(in.second.read(cpu));
        in.first.write(cpu, count);
        cpu.flags.replace(Flags.STATUS, count == 0 ? Flags.ZERO : 0);
    }

    private static void testAndChange(Processor cpu, Decoded in, LongBinaryOperator change) {
        Operand holder = holder(cpu, in);
        long bit = bit(cpu, in);
        long value = holder.readForUpdate(cpu);
        holder.write(cpu, change.applyAsLong(value, bit));
        cpu.flags.setCarry((value & bit) != 0);
    }

    /** The operand with the bit in it. A bit number in a register is signed, and reaches any distance into memory. */
    private static Operand holder(Processor cpu, Decoded in) {
        if (in.first instanceof Operand.InMemory string && in.second instanceof Operand.InRegister number) {
            return string.plus(Math.floorDiv(number.readSigned(cpu), in.width.bits()) * in.width.bytes(), in.width);
        }
        return in.first;
    }

    private static long bit(Processor cpu, Decoded in) {
        return 1L << (in.second.read(cpu) & (in.width.bits() - 1));
    }

    private static void found(Processor cpu, Decoded in, long value, int position) {
        cpu.flags.setResult(in.width, value);
        if (value != 0) {
            in.first.write(cpu, position);
        }
    }

    private static void zerosCounted(Processor cpu, Decoded in, int count) {
        in.first.write(cpu, count);
        cpu.flags.setResult(in.width, count);
        cpu.flags.setCarry(count == in.width.bits());
    }
}
