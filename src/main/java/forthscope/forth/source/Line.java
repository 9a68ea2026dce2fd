package forthscope.forth.source;

import forthscope.forth.model.Cells;
import forthscope.machine.Source;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A line of a source, with its newline. */
final class Line {
    private static final int DELETE = 0x7f;

    private final Source source;
    private final int start;
    private final int end;
    private int @Nullable [] kept;

    Line(Source source, int start, int end) {
        this.source = source;
        this.start = start;
        this.end = end;
    }

    Source source() {
        return source;
    }

    int start() {
        return start;
    }

    int end() {
        return end;
    }

    /** The line that starts at an offset, as the guest gets it: a comment that is left out may join two into one. */
    static Line from(Source source, int start) {
        int end = start;
        while (end < source.length() && (source.byteAt(end) != '\n' || source.isOmitted(end))) {
            end++;
        }
        return new Line(source, start, Math.min(end + 1, source.length()));
    }

    /**
     * The offsets of the bytes that reach a line buffer: not those left out, nor those rubbed out as they were typed.
     */
    private int[] kept() {
        if (kept == null) {
            kept = findKept();
        }
        return kept;
    }

    private int[] findKept() {
        int[] kept = new int[end - start];
        int count = 0;
        for (int offset = start; offset < end; offset++) {
            int c = source.byteAt(offset);
            if (c == '\b' || c == DELETE) {
                count = Math.max(0, count - 1);
            } else if (!source.isOmitted(offset)) {
                kept[count++] = offset;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    /**
     * Whether a buffer starts with this line's text. Guests differ in what they store for blanks and the line's end.
     */
    boolean isIn(Cells cells, long buffer) {
        int[] kept = kept();
        boolean hasText = false;
        for (int i = 0; i < kept.length; i++) {
            int expected = source.byteAt(kept[i]);
            // Beyond ASCII a keyboard has its own codes, and one of them stands for several bytes of UTF-8.
            if (expected > DELETE) {
                return true;
            }
            if (expected > ' ' && expected != cells.byteAt(buffer + i)) {
                return false;
            }
            hasText |= expected > ' ';
        }
        return hasText;
    }

    /** The offset in the source that a cursor into the buffer stands at. */
    int offsetOf(long cursor) {
        int[] kept = kept();
        return cursor <= 0 ? start : cursor > kept.length ? end : kept[(int) cursor - 1] + 1;
    }
}
