package forthscope.x86.isa;

import static forthscope.x86.cpu.Processor.AX;
import static forthscope.x86.cpu.Processor.DX;

import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.ProcessorException;
import forthscope.x86.cpu.Width;
import java.math.BigInteger;

/** Division of the double-width accumulator. The flags, which the manual leaves undefined, do not change. */
final class Division {
    private static final BigInteger QWORD_MASK =
            BigInteger.ONE.shiftLeft(Long.SIZE).subtract(BigInteger.ONE);

    private Division() {}

    static void div(Processor cpu, Decoded in) {
        Width width = in.width;
        long divisor = nonZero(in.first.read(cpu));
        long high = highHalf(cpu, width);
        long low = cpu.get(AX, width);
        requireFit(Long.compareUnsigned(high, divisor) < 0, width);
        if (width.isQword() && high != 0) {
            setResults(cpu, join(unsigned(high), low).divideAndRemainder(unsigned(divisor)));
        } else {
            long dividend = high << width.bits() | low;
            long quotient = Long.divideUnsigned(dividend, divisor);
            Arithmetic.setPair(cpu, width, dividend - quotient * divisor, quotient);
        }
    }

    static void idiv(Processor cpu, Decoded in) {
        Width width = in.width;
        long divisor = nonZero(in.first.readSigned(cpu));
        long high = width.signed(highHalf(cpu, width));
        long low = cpu.get(AX, width);
        if (width.isQword() && high != low >> 63) {
            BigInteger[] results = join(BigInteger.valueOf(high), low).divideAndRemainder(BigInteger.valueOf(divisor));
            requireFit(results[0].bitLength() < Long.SIZE, width);
            setResults(cpu, results);
        } else {
            long dividend = width.isQword() ? low : high << width.bits() | low;
            long quotient = dividend / divisor;
            requireFit(quotient == width.signed(quotient) && !(dividend == Long.MIN_VALUE && divisor == -1), width);
            Arithmetic.setPair(cpu, width, dividend % divisor, quotient);
        }
    }

    static long nonZero(long divisor) {
        if (divisor == 0) {
            throw ProcessorException.fault(ProcessorException.DIVIDE_ERROR, "division by zero");
        }
        return divisor;
    }

    private static void requireFit(boolean fits, Width width) {
        if (!fits) {
            throw ProcessorException.fault(
                    ProcessorException.DIVIDE_ERROR, "the quotient does not fit in " + width.bits() + " bits");
        }
    }

    private static long highHalf(Processor cpu, Width width) {
        return width.bytes() == 1 ? cpu.ah() : cpu.get(DX, width);
    }

    private static BigInteger unsigned(long value) {
        return BigInteger.valueOf(value).and(QWORD_MASK);
    }

    private static BigInteger join(BigInteger high, long low) {
        return high.shiftLeft(Long.SIZE).or(unsigned(low));
    }

    private static void setResults(Processor cpu, BigInteger[] quotientAndRemainder) {
        Arithmetic.setPair(cpu, Width.QWORD, quotientAndRemainder[1].longValue(), quotientAndRemainder[0].longValue());
    }
}
