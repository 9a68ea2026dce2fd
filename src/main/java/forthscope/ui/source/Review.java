package forthscope.ui.source;

import forthscope.forth.source.SourcePosition;
import forthscope.machine.UnusableFileException;
import forthscope.target.SourceAnalysis;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.ProgramState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The view model of what is known of a text without running it: its problems and, for Porth, its blocks and depths. */
final class Review {
    private static final SourceAnalysis NOTHING = new SourceAnalysis(List.of(), List.of());

    private final List<String> lines;
    private final SourceAnalysis analysis;
    private List<SourceAnalysis.Finding> problems;
    private final Map<Integer, List<SourceAnalysis.Token>> tokens;

    /** Reviews a text. The mistakes of a failed build count only where there is no analysis, which finds them anew. */
    Review(String file, String text, List<UnusableFileException.Mistake> mistakes) {
        Optional<SourceAnalysis> found = SourceAnalysis.of(file, text);
        this.lines = found.isPresent() ? text.lines().toList() : List.of();
        this.analysis = found.orElse(NOTHING);
        this.problems = found.map(SourceAnalysis::findings)
                .orElseGet(() -> mistakes.stream()
                        .map(mistake ->
                                new SourceAnalysis.Finding(mistake.line(), 1, Short.MAX_VALUE, mistake.message()))
                        .toList());
        this.tokens = analysis.tokens().stream().collect(Collectors.groupingBy(SourceAnalysis.Token::line));
    }

    List<SourceAnalysis.Finding> problems() {
        return problems;
    }

    /** Adds what went wrong as the text ran. */
    Review with(List<ProgramState.Problem> met) {
        problems = Stream.concat(
                        problems.stream(),
                        met.stream()
                                .map(problem -> new SourceAnalysis.Finding(
                                        problem.source().line(),
                                        problem.source().column(),
                                        Math.max(1, problem.source().token().length()),
                                        problem.message())))
                .distinct()
                .toList();
        return this;
    }

    /** Whether it knows stack depths. */
    boolean hasTokens() {
        return !tokens.isEmpty();
    }

    /** A line's colours and problems, and the keywords on it that belong to the same block as the one at a position. */
    List<Highlighter.Accent> accents(int line, Optional<SourcePosition> at) {
        List<Highlighter.Accent> accents = new ArrayList<>();
        on(line).forEach(token -> accents.add(accent(token.column(), token.length(), Styles.nameOf(token.kind()))));
        at.stream()
                .flatMap(position -> on(position.line()).filter(token -> token.column() == position.column()))
                .flatMap(keyword -> keyword.matches().stream())
                .map(analysis.tokens()::get)
                .filter(match -> match.line() == line)
                .forEach(match -> accents.add(accent(match.column(), match.length(), "match")));
        problems.stream()
                .filter(problem -> problem.line() == line)
                .forEach(problem -> accents.add(accent(problem.column(), problem.length(), "problem")));
        return accents;
    }

    /** The depth of the stack at the end of a line; empty if the line has no code. */
    String depthAfter(int line) {
        return code(line).reduce((earlier, later) -> later).map(Review::depth).orElse("");
    }

    /** Each token of a line with the depth that it leaves, such as {@code dup:2  +:1}. */
    String depthsOn(int line) {
        return code(line)
                .map(token -> lines.get(line - 1).substring(token.column() - 1, token.column() - 1 + token.length())
                        + ":" + depth(token))
                .collect(Collectors.joining("  "));
    }

    private Stream<SourceAnalysis.Token> on(int line) {
        return tokens.getOrDefault(line, List.of()).stream();
    }

    private Stream<SourceAnalysis.Token> code(int line) {
        return on(line).filter(token -> token.kind() != SourceAnalysis.Kind.COMMENT);
    }

    private static String depth(SourceAnalysis.Token token) {
        return token.depth().isPresent() ? Integer.toString(token.depth().getAsInt()) : "?";
    }

    private static Highlighter.Accent accent(int column, int length, String style) {
        return new Highlighter.Accent(column - 1, column - 1 + length, style);
    }
}
