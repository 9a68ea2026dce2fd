package forthscope.x86.cpu;

import com.github.icedland.iced.x86.ConditionCode;
import java.util.Map;

/**
 * The flags register, kept lazily. Arithmetic stores only its result and its carries, and each of the six status flags
 * is worked out from those two when something asks for it.
 */
public final class Flags {
    public static final int CARRY = 1;
    public static final int PARITY = 1 << 2;
    public static final int ADJUST = 1 << 4;
    public static final int ZERO = 1 << 6;
    public static final int SIGN = 1 << 7;
    public static final int TRAP = 1 << 8;
    public static final int INTERRUPT = 1 << 9;
    public static final int DIRECTION = 1 << 10;
    public static final int OVERFLOW = 1 << 11;
    public static final int NESTED_TASK = 1 << 14;
    public static final int ALIGNMENT_CHECK = 1 << 18;
    public static final int STATUS = CARRY | PARITY | ADJUST | ZERO | SIGN | OVERFLOW;

    static final Map<Integer, String> NAMES =
            Map.of(0, "CF", 2, "PF", 4, "AF", 6, "ZF", 7, "SF", 9, "IF", 10, "DF", 11, "OF");

    private static final int ALWAYS_SET = 1 << 1;

    // The bits of `carries`.
    private static final long OUT_OF_TOP = 1L << 63;
    private static final long INTO_TOP = 1L << 62;
    private static final long OUT_OF_NIBBLE = 1L << 3;

    // No result is both zero and negative, or zero with odd parity, yet popf may ask for that. These two make it so.
    private static final long FLIP_PARITY = 1L << 1;
    private static final long FLIP_SIGN = 1L;

    /** Not zero, not negative, and with a low byte of even parity, as zero has. */
    private static final long NOT_ZERO = 0x100;

    /** The last result, sign-extended. */
    private long result;

    private long carries;

    /** The flags other than the status flags. */
    private int control;

    public Flags() {
        setBits(INTERRUPT);
    }

    /** Records a sum or a difference, with the carry or borrow out of each of its bits. */
    public void setArithmetic(Width width, long value, long carryOuts) {
        result = width.signed(value);
        carries = (carryOuts << width.spareBits() & (OUT_OF_TOP | INTO_TOP)) | (carryOuts & OUT_OF_NIBBLE);
    }

    /** Records a result with CF, OF and AF clear. */
    public void setResult(Width width, long value) {
        result = width.signed(value);
        carries = 0;
    }

    public void setCarryAndOverflow(boolean carry, boolean overflow) {
        carries = (carries & ~(OUT_OF_TOP | INTO_TOP)) | (carry ? OUT_OF_TOP : 0) | (carry != overflow ? INTO_TOP : 0);
    }

    public void setCarry(boolean carry) {
        setCarryAndOverflow(carry, overflow());
    }

    public boolean carry() {
        return carries < 0;
    }

    public int carryBit() {
        return (int) (carries >>> 63);
    }

    public boolean overflow() {
        return (carries ^ carries << 1) < 0;
    }

    public boolean adjust() {
        return (carries & OUT_OF_NIBBLE) != 0;
    }

    public boolean zero() {
        return result == 0;
    }

    boolean sign() {
        return (result < 0) != ((carries & FLIP_SIGN) != 0);
    }

    boolean parity() {
        return (Long.bitCount(result & 0xff) % 2 == 0) != ((carries & FLIP_PARITY) != 0);
    }

    public boolean direction() {
        return (control & DIRECTION) != 0;
    }

    /** The way that string instructions go: 1 or -1. */
    int stride() {
        return direction() ? -1 : 1;
    }

    /** The register as pushf stores it. */
    public int bits() {
        return control
                | carryBit()
                | (parity() ? PARITY : 0)
                | (adjust() ? ADJUST : 0)
                | (zero() ? ZERO : 0)
                | (sign() ? SIGN : 0)
                | (overflow() ? OVERFLOW : 0);
    }

    public void setBits(int bits) {
        control = (bits & ~STATUS) | ALWAYS_SET;
        result = (bits & ZERO) != 0 ? 0 : NOT_ZERO;
        carries = ((bits & ADJUST) != 0 ? OUT_OF_NIBBLE : 0)
                | ((bits & PARITY) == 0 ? FLIP_PARITY : 0)
                | ((bits & SIGN) != 0 ? FLIP_SIGN : 0);
        setCarryAndOverflow((bits & CARRY) != 0, (bits & OVERFLOW) != 0);
    }

    /** Takes the flags in a mask from {@code bits}, and keeps the others. */
    public void replace(int mask, int bits) {
        setBits((bits() & ~mask) | (bits & mask));
    }

    public void set(int mask, boolean on) {
        replace(mask, on ? mask : 0);
    }

    /** Whether the condition of a jcc, setcc or cmovcc holds, given as one of iced's {@link ConditionCode}s. */
    public boolean satisfy(int condition) {
        // They come in pairs, the negation second. Half the cases keep this short enough for HotSpot to inline.
        return condition == ConditionCode.NONE || holds((condition - 1) | 1) == (condition % 2 == 1);
    }

    private boolean holds(int condition) {
        return switch (condition) {
            case ConditionCode.O -> overflow();
            case ConditionCode.B -> carry();
            case ConditionCode.E -> zero();
            case ConditionCode.BE -> carry() || zero();
            case ConditionCode.S -> sign();
            case ConditionCode.P -> parity();
            case ConditionCode.L -> sign() != overflow();
            default -> zero() || sign() != overflow();
        };
    }
}
