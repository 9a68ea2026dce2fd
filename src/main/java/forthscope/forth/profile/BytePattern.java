package forthscope.forth.profile;

import forthscope.forth.model.Cells;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Machine code with at most one hole in it, written as in a profile: bytes in hexadecimal, and for a hole of n bytes
 * {@code #n} (a value, signed), {@code >n} (a jump's distance from the hole's end) or {@code @n} (the address of a
 * cell). {@code ??} stands for any byte.
 */
public final class BytePattern {
    private static final int HOLE = -1;

    private final List<Integer> bytes = new ArrayList<>();
    private char holeKind;
    private int holeStart;
    private int holeSize;

    /** Throws {@link IllegalArgumentException}, with a reason for the user, if the text is not a pattern. */
    public BytePattern(String text) {
        for (String part : text.strip().split("\\s+", -1)) {
            if (part.matches("\\p{XDigit}{2}")) {
                bytes.add(Integer.parseInt(part, 16));
            } else if (part.equals("??") && !bytes.isEmpty()) {
                bytes.add(HOLE);
            } else if (part.matches("[#>@][1248]") && holeSize == 0 && !bytes.isEmpty()) {
                holeKind = part.charAt(0);
                holeStart = bytes.size();
                holeSize = part.charAt(1) - '0';
                bytes.addAll(Collections.nCopies(holeSize, HOLE));
            } else {
                throw new IllegalArgumentException(
                        "has \"" + part + "\" where a byte such as e9, or one hole such as #4, >4 or @2, belongs");
            }
        }
    }

    public int length() {
        return bytes.size();
    }

    public boolean hasValue() {
        return holeKind == '#';
    }

    public boolean hasTarget() {
        return holeKind == '>' || holeKind == '@';
    }

    public boolean isAt(Cells cells, long address) {
        for (int i = 0; i < bytes.size(); i++) {
            if (bytes.get(i) != HOLE && bytes.get(i) != cells.memory().peek(address + i)) {
                return false;
            }
        }
        return true;
    }

    /** What the hole holds where the pattern matches: the value, or the address that is jumped to. */
    public long operand(Cells cells, long address) {
        long hole = address + holeStart;
        long raw = holeSize == 0
                ? 0
                : new Cells(cells.memory(), holeSize, 0).signed(cells.memory().peek(hole, holeSize));
        return switch (holeKind) {
            case '>' -> hole + holeSize + raw;
            case '@' -> cells.pointerAt(cells.pointer(raw));
            default -> raw;
        };
    }
}
