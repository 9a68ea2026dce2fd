package forthscope.debug.finding;

import forthscope.forth.model.Quoting;
import forthscope.forth.source.SourcePosition;
import forthscope.machine.Symbols;
import java.util.Locale;
import java.util.Optional;

/**
 * One mistake.
 *
 * @param tick at which the step that makes it is about to run
 * @param word the definition to blame; empty for a token that is interpreted
 * @param source the token, or the line of assembly
 */
public record Finding(
        FindingKind kind, long tick, Optional<String> word, Optional<SourcePosition> source, String message) {
    /** A word or a token as a message has it. */
    public static String quote(String name) {
        return "`" + Quoting.visible(name) + "`";
    }

    /** Such as {@code 1 cell}. */
    public static String cells(long count) {
        return String.format(Locale.ROOT, count == 1 ? "%d cell" : "%,d cells", count);
    }

    /** The line of assembly that made an address. */
    public static Optional<SourcePosition> lineAt(Symbols symbols, long address) {
        return symbols.lineAt(address)
                .map(line -> new SourcePosition(
                        line.file(),
                        line.number(),
                        Math.max(1, line.column()),
                        line.text().replaceFirst("\\s+;.*", "").strip()));
    }

    /** In a line, as a compiler reports an error. */
    public String describe() {
        return source.map(at -> at + ": ").orElse("") + kind.spelling() + ": " + message;
    }
}
