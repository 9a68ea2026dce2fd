package forthscope.target;

import forthscope.porth.Analysis;
import forthscope.porth.Syntax;
import forthscope.target.files.UserFiles;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What an editor can show of a source file without running it. Lines and columns start at 1; columns and lengths count
 * chars, and nothing spans two lines.
 *
 * @param findings the syntax errors and those of the static check, in the order of the text
 * @param tokens in the order of the text, comments included
 */
public record SourceAnalysis(List<Finding> findings, List<Token> tokens) {
    public SourceAnalysis {
        findings = List.copyOf(findings);
        tokens = List.copyOf(tokens);
    }

    /** Something wrong with a stretch of a line. */
    public record Finding(int line, int column, int length, String message) {}

    /** How to colour a token. */
    public enum Kind {
        NUMBER,
        /** A string or a character. */
        STRING,
        /** Part of a block, such as {@code if}. */
        KEYWORD,
        WORD,
        COMMENT,
        UNKNOWN
    }

    /**
     * A word, a literal or a comment.
     *
     * @param depth the number of cells on the stack for the text that follows it, where that is known
     * @param matches the other keywords of its block, as indexes into {@link #tokens()}
     */
    public record Token(int line, int column, int length, Kind kind, OptionalInt depth, List<Integer> matches) {
        public Token {
            matches = List.copyOf(matches);
        }
    }

    /** Analyses any text; empty unless the file's name ends in {@code .porth}. */
    public static Optional<SourceAnalysis> of(String file, String text) {
        if (!UserFiles.hasSuffix(file, "porth")) {
            return Optional.empty();
        }
        Analysis analysis = Analysis.of(Syntax.parse(file, text));
        return Optional.of(new SourceAnalysis(
                analysis.findings().stream()
                        .map(it -> new Finding(it.line(), it.column(), it.length(), it.message()))
                        .toList(),
                analysis.spans().stream()
                        .map(it -> new Token(
                                it.line(),
                                it.column(),
                                it.length(),
                                Kind.valueOf(it.kind().name()),
                                it.depth(),
                                it.matches()))
                        .toList()));
    }

    /** The token that covers a position. */
    public Optional<Token> tokenAt(int line, int column) {
        return tokens.stream()
                .filter(token -> token.line == line && column >= token.column && column < token.column + token.length)
                .findFirst();
    }
}
