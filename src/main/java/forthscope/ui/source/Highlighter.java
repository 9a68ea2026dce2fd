package forthscope.ui.source;

import forthscope.forth.profile.Profile;
import forthscope.forth.source.Reading;
import forthscope.forth.source.SourcePosition;
import forthscope.target.SourceKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The view model of one line of source: its syntax, how much of it has been read, and the token in hand. */
final class Highlighter {
    static final Highlighter USUAL =
            new Highlighter(new ForthGrammar(List.of("\\", "("), List.of("s\"", ".\"", ".("), false));

    private static final Map<SourceKind, Grammar> GRAMMARS =
            Map.of(SourceKind.NASM, Grammar.NASM, SourceKind.XXD, Grammar.XXD);

    /** A stretch of characters with the same style classes. */
    record Stretch(int length, List<String> styles) {}

    /** One more style class for some columns, counted from 0. */
    record Accent(int start, int end, String style) {}

    /**
     * How far a line has been read, in columns from 0.
     *
     * @param read where what has been read ends
     */
    record Marks(int read, int tokenStart, int tokenEnd) {
        static final Marks UNREAD = new Marks(0, 0, 0);

        /** Those of a line, counted from 1, of the text that the guest is reading. */
        static Marks of(Reading.Progress progress, int line) {
            SourcePosition token = progress.token();
            SourcePosition consumed = progress.consumed();
            int read = line < consumed.line() ? Integer.MAX_VALUE : line == consumed.line() ? consumed.column() - 1 : 0;
            int start = token.column() - 1;
            return line == token.line()
                    ? new Marks(read, start, start + token.token().length())
                    : new Marks(read, 0, 0);
        }
    }

    private final Grammar grammar;

    private Highlighter(Grammar grammar) {
        this.grammar = grammar;
    }

    /** For a file, by its kind or else by the Forth that reads it. Other built source is coloured by its analysis. */
    static Highlighter of(String file, Optional<Profile.Syntax> forth) {
        return SourceKind.of(file)
                .filter(SourceKind::isBuilt)
                .map(kind -> new Highlighter(GRAMMARS.getOrDefault(kind, Grammar.NONE)))
                .or(() -> forth.map(syntax -> new Highlighter(
                        new ForthGrammar(syntax.comments(), syntax.strings(), syntax.characterTokens()))))
                .orElse(USUAL);
    }

    List<Stretch> stretches(String line, Marks marks, List<Accent> accents) {
        String[] kinds = grammar.kinds(line);
        List<Stretch> stretches = new ArrayList<>();
        for (int i = 0; i < line.length(); i++) {
            List<String> styles = styles(i, kinds[i], marks, accents);
            int last = stretches.size() - 1;
            if (last >= 0 && stretches.get(last).styles.equals(styles)) {
                stretches.set(last, new Stretch(stretches.get(last).length + 1, styles));
            } else {
                stretches.add(new Stretch(1, styles));
            }
        }
        return stretches;
    }

    private static List<String> styles(int column, String kind, Marks marks, List<Accent> accents) {
        boolean inHand = column >= marks.tokenStart && column < marks.tokenEnd;
        List<String> styles = new ArrayList<>(
                inHand ? List.of("token") : column < marks.read ? List.of(kind, "consumed") : List.of(kind));
        for (Accent accent : accents) {
            if (column >= accent.start && column < accent.end) {
                styles.add(accent.style);
            }
        }
        return styles;
    }
}
