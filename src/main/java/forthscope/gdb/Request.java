package forthscope.gdb;

import forthscope.debug.inferior.DebugException;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** A packet's name, and a cursor over its fields. A field that is not as expected throws a {@link DebugException}. */
final class Request {
    /** Most packets are named by one letter. Queries and the {@code v} family have a word, and going back has two. */
    private static final Pattern NAME = Pattern.compile("[qQv][^:,;]*|b[cs]|.?", Pattern.DOTALL);

    private static final int LONGEST_NUMBER = 2 * Long.BYTES;

    private final String text;
    private final String name;
    private int at;

    Request(String text) {
        this.text = text;
        this.name = NAME.matcher(text).results().findFirst().orElseThrow().group();
        this.at = name.length();
    }

    static DebugException malformed(String cause) {
        return new DebugException("malformed packet: " + cause);
    }

    String name() {
        return name;
    }

    /** Passes over some text if it comes next. */
    boolean accept(String expected) {
        boolean found = text.startsWith(expected, at);
        at += found ? expected.length() : 0;
        return found;
    }

    /** Passes over a separator that must come next. */
    Request after(String separator) {
        if (!accept(separator)) {
            throw malformed("expected '" + separator + "' at byte " + at);
        }
        return this;
    }

    boolean isAtEnd() {
        return at == text.length();
    }

    /** An unsigned number of up to 64 bits. */
    long number() {
        int start = at;
        while (!isAtEnd() && HexFormat.isHexDigit(text.charAt(at))) {
            at++;
        }
        if (at == start || at - start > LONGEST_NUMBER) {
            throw malformed("expected 1 to " + LONGEST_NUMBER + " hex digits at byte " + start);
        }
        return HexFormat.fromHexDigitsToLong(text, start, at);
    }

    /** A number that counts something, cut down to the most that can be given. */
    int count(int most) {
        long number = number();
        return Long.compareUnsigned(number, most) > 0 ? most : (int) number;
    }

    /** All that is left. */
    String rest() {
        String rest = text.substring(at);
        at = text.length();
        return rest;
    }

    /** The bytes that pairs of hex digits stand for. */
    static byte[] bytes(String digits) {
        if (digits.length() % 2 != 0 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw malformed("its data is not pairs of hex digits");
        }
        return HexFormat.of().parseHex(digits);
    }
}
