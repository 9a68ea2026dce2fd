package forthscope.x86.isa;

import com.github.icedland.iced.x86.Mnemonic;
import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Flags;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.Width;
import org.jspecify.annotations.Nullable;

/** The instructions that combine two values and set every status flag by the outcome. */
public enum Alu implements Meaning {
    ADD,
    ADC,
    SUB,
    SBB,
    CMP,
    INC,
    DEC,
    AND,
    TEST,
    OR,
    XOR;

    static @Nullable Alu of(int mnemonic) {
        return switch (mnemonic) {
            case Mnemonic.ADD -> ADD;
            case Mnemonic.ADC -> ADC;
            case Mnemonic.SUB -> SUB;
            case Mnemonic.SBB -> SBB;
            case Mnemonic.CMP -> CMP;
            case Mnemonic.INC -> INC;
            case Mnemonic.DEC -> DEC;
            case Mnemonic.AND -> AND;
            case Mnemonic.TEST -> TEST;
            case Mnemonic.OR -> OR;
            case Mnemonic.XOR -> XOR;
            default -> null;
        };
    }

    /** Whether the result goes to the first operand, or only the flags are wanted. */
    boolean stores() {
        return this != CMP && this != TEST;
    }

    @Override
    public void apply(Processor cpu, Decoded in) {
        long left = stores() ? in.first.readForUpdate(cpu) : in.first.read(cpu);
        long result = compute(cpu.flags, in.width, left, in.second.read(cpu));
        if (stores()) {
            in.first.write(cpu, result);
        }
    }

    /** Sets the flags and returns the result. Bits above the width do not matter, coming in or going out. */
    long compute(Flags flags, Width width, long left, long right) {
        return switch (this) {
            case ADD -> add(flags, width, left, right, 0);
            case ADC -> add(flags, width, left, right, flags.carryBit());
            case SUB, CMP -> subtract(flags, width, left, right, 0);
            case SBB -> subtract(flags, width, left, right, flags.carryBit());
            case INC -> increment(flags, width, left);
            case DEC -> decrement(flags, width, left);
            case AND, TEST -> logical(flags, width, left & right);
            case OR -> logical(flags, width, left | right);
            case XOR -> logical(flags, width, left ^ right);
        };
    }

    public static long add(Flags flags, Width width, long left, long right, int carry) {
        long sum = left + right + carry;
        flags.setArithmetic(width, sum, (left & right) | ((left | right) & ~sum));
        return sum;
    }

    public static long subtract(Flags flags, Width width, long left, long right, int borrow) {
        long difference = left - right - borrow;
        flags.setArithmetic(width, difference, (~left & right) | ((~left | right) & difference));
        return difference;
    }

    public static long increment(Flags flags, Width width, long value) {
        return keepingCarry(flags, flags.carry(), add(flags, width, value, 1, 0));
    }

    public static long decrement(Flags flags, Width width, long value) {
        return keepingCarry(flags, flags.carry(), subtract(flags, width, value, 1, 0));
    }

    public static long logical(Flags flags, Width width, long result) {
        flags.setResult(width, result);
        return result;
    }

    private static long keepingCarry(Flags flags, boolean carryBefore, long result) {
        flags.setCarry(carryBefore);
        return result;
    }
}
