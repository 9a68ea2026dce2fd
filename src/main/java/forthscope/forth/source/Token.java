package forthscope.forth.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.Source;

/**
 * A stretch of source that the guest has read as one word.
 *
 * @param previous the offset of the token before it in the same source, or -1
 */
public record Token(Source source, int start, int end, int previous) {
    public String text() {
        return new String(source.bytes(start, end), UTF_8);
    }

    /** Whether no earlier token was read from its line. */
    public boolean startsLine() {
        for (int offset = start - 1; offset > previous; offset--) {
            if (source.byteAt(offset) == '\n') {
                return true;
            }
        }
        return previous < 0 || previous > start;
    }

    /** Whether it is the first token at or after an offset. */
    public boolean isFirstFrom(int offset) {
        return previous < offset && offset <= start;
    }
}
