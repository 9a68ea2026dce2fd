package forthscope.porth.text;

/**
 * A word or a literal of the source.
 *
 * @param value that of a number or a character; for a macro's use, the index of the {@code macro} that defines it
 */
public record Token(int line, int column, String text, Op op, long value) {
    /** Such as {@code 3:14}. */
    public String position() {
        return line + ":" + column;
    }

    public Diagnostic complaint(String message) {
        return new Diagnostic(line, column, text.length(), message);
    }

    Token as(Op meaning, long worth) {
        return new Token(line, column, text, meaning, worth);
    }
}
