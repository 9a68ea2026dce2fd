package forthscope.target.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.UnusableFileException;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * Reads a hex listing as {@code xxd -r -c N} does when it writes to a file.
 *
 * <p>A line is an offset, one separator, and up to N bytes; what follows them is a comment. A line with fewer bytes
 * ends at three characters in a row that are not digits, where the last digit of a byte counts as the first of them.
 * Lines may come in any order, and a later one overwrites an earlier one.
 */
final class XxdListing {

    private static final int LARGEST_IMAGE = 16 << 20;
    private static final int NOT_A_DIGIT = -1;

    private final String name;
    private final int columns;
    private final String text;
    private int position;
    private byte[] image = new byte[0];
    private int length;

    // The last two characters, as digits.
    private int last = NOT_A_DIGIT;
    private int beforeLast;

    private XxdListing(String name, String text, int columns) {
        this.columns = columns;
        this.name = name;
        // xxd counts bytes, not characters.
        this.text = new String(text.replace("\r", "").getBytes(UTF_8), ISO_8859_1);
    }

    /**
     * The bytes that a listing stands for.
     *
     * @throws UnusableFileException if there are none, or one lies beyond 16 MiB
     */
    static byte[] parse(String name, String text, int columns) throws UnusableFileException {
        return new XxdListing(name, text, columns).read();
    }

    private byte[] read() throws UnusableFileException {
        while (skipToDigit()) {
            readBytes(readOffset());
        }
        if (length == 0) {
            throw new UnusableFileException(name, "no bytes in the listing; a line reads like 00000000: 7f45 4c46");
        }
        return Arrays.copyOf(image, length);
    }

    private boolean skipToDigit() {
        while (position < text.length() && !HexFormat.isHexDigit(text.charAt(position))) {
            position++;
        }
        return position < text.length();
    }

    /** Takes the digits and the separator. If that is a line break, the bytes come from the next line. */
    private long readOffset() {
        long offset = 0;
        while (position < text.length() && advance() != NOT_A_DIGIT) {
            offset = Math.min(offset << 4 | last, LARGEST_IMAGE);
        }
        return offset;
    }

    private void readBytes(long offset) throws UnusableFileException {
        int count = 0;
        while (position < text.length() && text.charAt(position) != '\n' && count < columns) {
            boolean afterGap = last == NOT_A_DIGIT && beforeLast == NOT_A_DIGIT;
            if (advance() == NOT_A_DIGIT && afterGap) {
                break;
            }
            if (last != NOT_A_DIGIT && beforeLast != NOT_A_DIGIT) {
                put(offset + count++, beforeLast << 4 | last);
                last = NOT_A_DIGIT;
            }
        }
        int lineBreak = text.indexOf('\n', position);
        position = lineBreak < 0 ? text.length() : lineBreak + 1;
    }

    private int advance() {
        char next = text.charAt(position++);
        beforeLast = last;
        last = HexFormat.isHexDigit(next) ? HexFormat.fromHexDigit(next) : NOT_A_DIGIT;
        return last;
    }

    private void put(long offset, int value) throws UnusableFileException {
        if (offset >= LARGEST_IMAGE) {
            long line = 1 + text.chars().limit(position).filter(c -> c == '\n').count();
            throw new UnusableFileException(name, "line " + line + " has an offset beyond 16 MiB");
        }
        length = Math.max(length, (int) offset + 1);
        if (length > image.length) {
            image = Arrays.copyOf(image, Math.min(length * 2, LARGEST_IMAGE));
        }
        image[(int) offset] = (byte) value;
    }
}
