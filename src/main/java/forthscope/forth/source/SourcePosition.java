package forthscope.forth.source;

import forthscope.forth.model.Quoting;

/**
 * A token's place in its file. Lines and columns start at 1, and columns count characters.
 *
 * @param token the text there
 */
public record SourcePosition(String file, int line, int column, String token) {
    /** Such as {@code 'dup' at fib.fs:2:4}. */
    public String describe() {
        return "'" + Quoting.visible(token) + "' at " + this;
    }

    @Override
    public String toString() {
        return file + ":" + line + ":" + column;
    }
}
