package forthscope.pc.keys;

import java.nio.charset.Charset;
import java.util.OptionalInt;

/** Code page 437, the PC's character set. */
public final class CodePage {
    private static final int ASCII = 0x80;
    private static final int DELETE = 0x7f;

    /** On the screen, control codes are pictures. */
    private static final String PICTURES = " ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";

    private static final Charset CHARSET = Charset.forName("IBM437");
    private static final String TEXT = decodeAll();

    private CodePage() {}

    private static String decodeAll() {
        byte[] codes = new byte[2 * ASCII];
        for (int code = 0; code < codes.length; code++) {
            codes[code] = (byte) code;
        }
        return decode(codes);
    }

    /** What a code means in a stream of text, where control codes stay what they are. */
    public static char character(int code) {
        return TEXT.charAt(code);
    }

    /** What a code looks like on the screen. */
    public static char glyph(int code) {
        return code < PICTURES.length() ? PICTURES.charAt(code) : code == DELETE ? '⌂' : character(code);
    }

    static OptionalInt codeOf(int codePoint) {
        int code = TEXT.indexOf(codePoint);
        return code < 0 ? OptionalInt.empty() : OptionalInt.of(code);
    }

    /** A text's codes, with a question mark for each character that has none. */
    public static byte[] encode(String text) {
        return text.getBytes(CHARSET);
    }

    public static String decode(byte[] codes) {
        return new String(codes, CHARSET);
    }

    /** A code as an explanation shows it. */
    public static String quote(int code) {
        return switch (code) {
            case 0x07 -> "bell";
            case '\b' -> "backspace";
            case '\n' -> "line feed";
            case '\r' -> "carriage return";
            default -> code < ' ' || code == DELETE ? "%02Xh".formatted(code) : "'" + character(code) + "'";
        };
    }
}
