package forthscope.forth.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.Source;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A source as lines of text. Immutable, so that any thread may read it. */
public final class SourceText {
    private final String name;
    private final byte[] bytes;
    private final int[] lineStarts;

    public SourceText(Source source) {
        this.name = source.name();
        this.bytes = source.bytes(0, source.length());
        this.lineStarts = IntStream.rangeClosed(0, bytes.length)
                .filter(offset -> offset == 0 || bytes[offset - 1] == '\n')
                .toArray();
    }

    public String name() {
        return name;
    }

    /** The whole text, read as UTF-8. */
    public String text() {
        return new String(bytes, UTF_8);
    }

    /** The number of lines; a last newline does not start another. */
    public int lineCount() {
        return lineStarts.length - (lineStarts[lineStarts.length - 1] == bytes.length ? 1 : 0);
    }

    /** The byte offset at which a line begins. */
    public int startOf(int line) {
        return lineStarts[line - 1];
    }

    /** A line's text, without its newline. */
    public String line(int line) {
        int end = line < lineStarts.length ? lineStarts[line] - 1 : bytes.length;
        return decode(startOf(line), end);
    }

    /** The position of the bytes from one offset up to another. */
    public SourcePosition position(int start, int end) {
        int found = Arrays.binarySearch(lineStarts, start);
        int line = found >= 0 ? found + 1 : -found - 1;
        return new SourcePosition(name, line, decode(startOf(line), start).length() + 1, decode(start, end));
    }

    int length() {
        return bytes.length;
    }

    private String decode(int start, int end) {
        return new String(bytes, start, end - start, UTF_8);
    }
}
