package forthscope.porth.text;

import java.util.Comparator;

/** Something wrong with a stretch of one line. Lines and columns start at 1; columns and lengths count chars. */
public record Diagnostic(int line, int column, int length, String message) {
    public static final Comparator<Diagnostic> BY_POSITION =
            Comparator.comparingInt(Diagnostic::line).thenComparingInt(Diagnostic::column);
}
