package forthscope.forth.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.Area;
import forthscope.machine.Source;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A source as lines of text. Immutable, so that any thread may read it. */
public final class SourceText {
    /** A colon with its name, a semicolon, or something in which neither counts: a comment, a string, a quoted name. */
    private static final Pattern DEFINING =
            Pattern.compile("(?i)(?<!\\S)(?:(:\\s+\\S+|:noname|:[^\\s:])|(;)|\\\\(?:\\s.*)?"
                    + "|\\.?\\(\\s[^)]*\\)|\\S*\"\\s[^\"]*\""
                    + "|(?:postpone|\\[compile]|\\[?'\\]?|\\[?char\\]?)\\s+\\S+)(?!\\S)");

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

    /** The offsets from a column to the end of its line.  */
    public Optional<Area> restOfLine(int line, int column) {
        if (line > lineCount()) {
            return Optional.empty();
        }
        String text = line(line);
        int from = Math.min(column - 1, text.length());
        return Optional.of(new Area(
                name,
                startOf(line) + (long) text.substring(0, from).getBytes(UTF_8).length,
                startOf(line) + text.getBytes(UTF_8).length + 1L));
    }

    /** Whether any of a line lies between a colon and its semicolon, going by the text alone. */
    public boolean isInColonDefinition(int line) {
        boolean inside = false;
        for (int at = 1; at <= Math.min(line, lineCount()); at++) {
            boolean touched = inside;
            Matcher token = DEFINING.matcher(line(at));
            while (token.find()) {
                if (token.group(1) != null) {
                    inside = true;
                } else if (token.group(2) != null) {
                    inside = false;
                }
                touched |= inside;
            }
            if (at == line) {
                return touched;
            }
        }
        return false;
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
