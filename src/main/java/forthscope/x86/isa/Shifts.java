package forthscope.x86.isa;

import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Flags;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.Width;

/**
 * Shifts and rotations. A count of zero changes no flag. The manual defines OF only for a count of one; here the same
 * rule serves for every count.
 */
public final class Shifts {
    /** Moves a zero-extended value by a count of at least one, and sets the flags. */
    @FunctionalInterface
    interface Shift {
        long apply(Flags flags, Width width, long value, int count);
    }

    private Shifts() {}

    static Meaning by(Shift shift) {
        return (cpu, in) -> {
            long value = in.first.readForUpdate(cpu);
            int count = count(in.second.read(cpu), in.width);
            in.first.write(cpu, count == 0 ? value : shift.apply(cpu.flags, in.width, value, count));
        };
    }

    public static long shl(Flags flags, Width width, long value, int count) {
        return shifted(flags, width, value, value << count, width.isNegative(value << (count - 1)));
    }

    public static long shr(Flags flags, Width width, long value, int count) {
        return shifted(flags, width, value, value >>> count, isOdd(value >>> (count - 1)));
    }

    public static long sar(Flags flags, Width width, long value, int count) {
        long signed = width.signed(value);
        return shifted(flags, width, value, signed >> count, isOdd(signed >> (count - 1)));
    }

    public static long rol(Flags flags, Width width, long value, int count) {
        int places = count % width.bits();
        long result = value << places | value >>> (width.bits() - places);
        return rotated(flags, width, value, result, isOdd(result));
    }

    public static long ror(Flags flags, Width width, long value, int count) {
        int places = count % width.bits();
        long result = value >>> places | value << (width.bits() - places);
        return rotated(flags, width, value, result, width.isNegative(result));
    }

    static long rcl(Flags flags, Width width, long value, int count) {
        long result = value;
        for (int i = count % (width.bits() + 1); i > 0; i--) {
            result = rotated(flags, width, result, result << 1 | flags.carryBit(), width.isNegative(result));
        }
        return result;
    }

    static long rcr(Flags flags, Width width, long value, int count) {
        long result = value;
        for (int i = count % (width.bits() + 1); i > 0; i--) {
            long top = (long) flags.carryBit() << (width.bits() - 1);
            result = rotated(flags, width, result, top | result >>> 1, isOdd(result));
        }
        return result;
    }

    static void shld(Processor cpu, Decoded in) {
        long value = in.first.readForUpdate(cpu);
        int count = count(in.third.read(cpu), in.width);
        if (count != 0) {
            long result = value << count | in.second.read(cpu) << in.width.spareBits() >>> (Long.SIZE - count);
            value = shifted(cpu.flags, in.width, value, result, in.width.isNegative(value << (count - 1)));
        }
        in.first.write(cpu, value);
    }

    static void shrd(Processor cpu, Decoded in) {
        long value = in.first.readForUpdate(cpu);
        int count = count(in.third.read(cpu), in.width);
        if (count != 0) {
            long result = value >>> count | in.second.read(cpu) << (Long.SIZE - count) >>> in.width.spareBits();
            value = shifted(cpu.flags, in.width, value, result, isOdd(value >>> (count - 1)));
        }
        in.first.write(cpu, value);
    }

    public static int count(long operand, Width width) {
        return (int) operand & (width.isQword() ? 63 : 31);
    }

    private static long shifted(Flags flags, Width width, long value, long result, boolean carry) {
        flags.setResult(width, result);
        return rotated(flags, width, value, result, carry);
    }

    /** Sets CF to the last bit moved out, and OF if the sign has changed. */
    private static long rotated(Flags flags, Width width, long value, long result, boolean carry) {
        flags.setCarryAndOverflow(carry, width.isNegative(value ^ result));
        return result;
    }

    private static boolean isOdd(long value) {
        return (value & 1) != 0;
    }
}
