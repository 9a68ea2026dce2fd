package forthscope.forth.source;

/**
 * A token's place in its file. Lines and columns start at 1, and columns count characters.
 *
 * @param token the text there
 */
public record SourcePosition(String file, int line, int column, String token) {
    @Override
    public String toString() {
        return file + ":" + line + ":" + column;
    }
}
