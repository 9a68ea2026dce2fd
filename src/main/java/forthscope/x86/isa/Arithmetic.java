package forthscope.x86.isa;

import static forthscope.x86.cpu.Processor.AX;
import static forthscope.x86.cpu.Processor.DX;

import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Flags;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.Width;

/** Negation and multiplication. */
public final class Arithmetic {
    private Arithmetic() {}

    static void neg(Processor cpu, Decoded in) {
        in.first.write(cpu, Alu.SUB.compute(cpu.flags, in.width, 0, in.first.readForUpdate(cpu)));
    }

    static void not(Processor cpu, Decoded in) {
        in.first.write(cpu, ~in.first.readForUpdate(cpu));
    }

    static void mul(Processor cpu, Decoded in) {
        long left = cpu.get(AX, in.width);
        long right = in.first.read(cpu);
        // Taken as signed, a quadword with its top bit set is 2^64 too small; the other factor makes up for that.
        long high = highHalf(in.width, left, right) + (left >> 63 & right) + (right >> 63 & left);
        setProductFlags(cpu.flags, in.width, left * right, in.width.unsigned(high) != 0);
        setPair(cpu, in.width, high, left * right);
    }

    static void imul(Processor cpu, Decoded in) {
        long left = in.width.signed(cpu.registers[AX]);
        long right = in.first.readSigned(cpu);
        setPair(cpu, in.width, highHalf(in.width, left, right), signedProduct(cpu.flags, in.width, left, right));
    }

    /** The forms of imul with two and three operands, which keep the low half alone. */
    static void imulTruncated(Processor cpu, Decoded in) {
        long left = in.second.readSigned(cpu);
        long right = in.width.signed((in.raw.getOpCount() == 3 ? in.third : in.first).read(cpu));
        in.first.write(cpu, signedProduct(cpu.flags, in.width, left, right));
    }

    public static long signedProduct(Flags flags, Width width, long left, long right) {
        long low = width.signed(left * right);
        setProductFlags(flags, width, low, highHalf(width, left, right) != low >> 63);
        return low;
    }

    private static long highHalf(Width width, long left, long right) {
        return width.isQword() ? Math.multiplyHigh(left, right) : (left * right) >> width.bits();
    }

    private static void setProductFlags(Flags flags, Width width, long low, boolean overflow) {
        flags.setResult(width, low);
        flags.setCarryAndOverflow(overflow, overflow);
    }

    /** Writes the double-width accumulator: AH:AL, DX:AX, EDX:EAX or RDX:RAX. */
    static void setPair(Processor cpu, Width width, long high, long low) {
        if (width.bytes() == 1) {
            cpu.setAhAl(high, low);
        } else {
            cpu.set(DX, width, high);
            cpu.set(AX, width, low);
        }
    }
}
