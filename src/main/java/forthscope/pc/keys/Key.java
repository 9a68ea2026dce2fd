package forthscope.pc.keys;

import java.util.List;

/**
 * A key press as the BIOS reports it.
 *
 * @param scanCode the key's place on a US keyboard; 0 for a character that has none
 * @param code its character in code page 437; 0 or {@link #GREY} for a key that has none
 */
public record Key(int scanCode, int code) {
    public static final int LEFT_SHIFT = 0x2a;
    public static final int LEFT_CONTROL = 0x1d;

    /** Added to a scan code when its key comes up. */
    public static final int RELEASED = 0x80;

    static final Key ENTER = new Key(0x1c, '\r');

    /** Marks the arrows and the six keys above them, as opposed to their twins on the number pad. */
    static final int GREY = 0xe0;

    private static final Key BACKSPACE = new Key(0x0e, '\b');
    private static final Key TAB = new Key(0x0f, '\t');
    private static final Key ESCAPE = new Key(0x01, 0x1b);

    /** Holding Ctrl takes this from a character's code. */
    private static final int CONTROL = 0x40;

    /** Keys with consecutive scan codes. */
    private record Row(int firstScanCode, String plain, String shifted) {}

    private static final List<Row> ROWS = List.of(
            new Row(0x02, "1234567890-=", "!@#$%^&*()_+"),
            new Row(0x10, "qwertyuiop[]", "QWERTYUIOP{}"),
            new Row(0x1e, "asdfghjkl;'`", "ASDFGHJKL:\"~"),
            new Row(0x2b, "\\zxcvbnm,./", "|ZXCVBNM<>?"),
            new Row(0x39, " ", " "));

    /** The key that types a character of code page 437. */
    static Key of(int code) {
        return switch (code) {
            case '\r', '\n' -> ENTER;
            case '\b', 0x7f -> BACKSPACE;
            case '\t' -> TAB;
            case 0x1b -> ESCAPE;
            default -> new Key(scanCodeOf(code < ' ' ? code + CONTROL : code), code);
        };
    }

    private static int scanCodeOf(int character) {
        for (Row row : ROWS) {
            int index = Math.max(row.plain.indexOf(character), row.shifted.indexOf(character));
            if (index >= 0) {
                return row.firstScanCode + index;
            }
        }
        return 0;
    }

    /** The value for AX. The services from before the 101-key keyboard do not tell grey keys from their twins. */
    public int word(boolean extended) {
        return scanCode << Byte.SIZE | (code == GREY && scanCode != 0 && !extended ? 0 : code);
    }

    /** What the keyboard sends as this key is pressed and let go, with Shift or Ctrl around it: scan code set 1. */
    public List<Integer> scanCodes() {
        int make = makeCode();
        if (code == GREY && scanCode != 0) {
            return List.of(GREY, make, GREY, make | RELEASED);
        }
        boolean shifted = (scanCode == TAB.scanCode && code == 0)
                || ROWS.stream().anyMatch(row -> code != ' ' && row.shifted.indexOf(code) >= 0);
        boolean controlled = code > 0
                && code < ' '
                && !List.of(ENTER, BACKSPACE, TAB, ESCAPE).contains(this);
        int held = shifted ? LEFT_SHIFT : LEFT_CONTROL;
        return shifted || controlled
                ? List.of(held, make, make | RELEASED, held | RELEASED)
                : List.of(make, make | RELEASED);
    }

    /** The byte that says that this key is down. The BIOS renumbers F11 and F12. */
    public int makeCode() {
        return scanCode >= RELEASED ? scanCode - 0x85 + 0x57 : scanCode;
    }
}
