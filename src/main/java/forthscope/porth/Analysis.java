package forthscope.porth;

import forthscope.porth.text.Diagnostic;
import forthscope.porth.text.Expansion;
import forthscope.porth.text.Lexer;
import forthscope.porth.text.Literals;
import forthscope.porth.text.Op;
import forthscope.porth.text.Token;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * What can be told of a text without running it. The cost is linear in its length with its macros written out.
 *
 * @param findings the syntax errors and those of the static check, in the order of the text
 * @param spans the tokens and the comments, in the order of the text
 */
public record Analysis(List<Diagnostic> findings, List<Span> spans) {
    public Analysis {
        findings = List.copyOf(findings);
        spans = List.copyOf(spans);
    }

    /** What a span is, for colouring it. */
    public enum Kind {
        NUMBER,
        STRING,
        KEYWORD,
        WORD,
        COMMENT,
        UNKNOWN
    }

    /**
     * A token or a comment.
     *
     * @param depth the number of cells on the stack for the text that follows it, where every path agrees; in a macro,
     *     every use
     * @param matches the other keywords of its block, as indexes of spans
     */
    public record Span(int line, int column, int length, Kind kind, OptionalInt depth, List<Integer> matches) {}

    public static Analysis of(Syntax syntax) {
        Checker checker = new Checker(syntax.expansion);
        List<Diagnostic> findings = new ArrayList<>(syntax.errors());
        findings.addAll(checker.findings());
        findings.sort(Diagnostic.BY_POSITION);
        return new Analysis(findings, spans(syntax, checker));
    }

    private static List<Span> spans(Syntax syntax, Checker checker) {
        List<Span> spans = new ArrayList<>();
        int[] commentsAbove = new int[syntax.lines.size() + 1];
        for (int number = 1; number <= syntax.lines.size(); number++) {
            commentsAbove[number] = spans.size();
            String line = syntax.lines.get(number - 1);
            int start = Lexer.commentStart(line);
            if (start < line.length()) {
                spans.add(new Span(
                        number, start + 1, line.length() - start, Kind.COMMENT, OptionalInt.empty(), List.of()));
            }
        }
        Map<Integer, OptionalInt> depths = depths(syntax.expansion, checker);
        for (int i = 0; i < syntax.tokens.size(); i++) {
            Token token = syntax.tokens.get(i);
            List<Integer> matches = new ArrayList<>();
            for (int other : syntax.blocks.keywordsWith(i)) {
                if (other != i) {
                    matches.add(other + commentsAbove[syntax.tokens.get(other).line()]);
                }
            }
            spans.add(new Span(
                    token.line(),
                    token.column(),
                    token.text().length(),
                    kindOf(token),
                    depths.getOrDefault(i, OptionalInt.empty()),
                    List.copyOf(matches)));
        }
        spans.sort(Comparator.comparingInt(Span::line).thenComparingInt(Span::column));
        return spans;
    }

    /** The depth after each token of the source that is compiled at all. A macro's use counts with all its tokens. */
    private static Map<Integer, OptionalInt> depths(Expansion code, Checker checker) {
        Map<Integer, OptionalInt> depths = new HashMap<>();
        for (int i = 0; i < code.tokens.size(); i++) {
            OptionalInt depth = checker.depthAfter(code.tokens.get(i).op() == Op.USE ? code.blocks.end(i) : i);
            depths.merge(code.origin(i), depth, (one, other) -> one.equals(other) ? one : OptionalInt.empty());
        }
        return depths;
    }

    private static Kind kindOf(Token token) {
        return switch (token.op()) {
            case NUMBER, STRING -> Literals.isQuote(token.text().charAt(0)) ? Kind.STRING : Kind.NUMBER;
            case IF, ELSE, WHILE, DO, END, MACRO -> Kind.KEYWORD;
            case UNKNOWN -> Kind.UNKNOWN;
            default -> Kind.WORD;
        };
    }
}
