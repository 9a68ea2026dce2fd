package forthscope.porth.text;

import forthscope.machine.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ties each use of a macro to its definition, and says what is wrong with every other word that is not built in. */
public final class Names {
    private static final String CURLY_QUOTES = "\u2018\u2019\u201c\u201d";
    private static final String DASHES = "\u2010\u2011\u2012\u2013\u2014\u2212";

    /** A file that is not Porth at all should not cost a search of all its macros for each of its words. */
    private static final int MOST_ADVISED = 100;

    private final List<Token> tokens;
    private final Blocks blocks;
    private final List<Diagnostic> errors;

    /** The index of the {@code macro} that first defines each name. */
    private final Map<String, Integer> definitions = new LinkedHashMap<>();

    private Names(List<Token> tokens, Blocks blocks, List<Diagnostic> errors) {
        this.tokens = tokens;
        this.blocks = blocks;
        this.errors = errors;
    }

    /** The same tokens, in which a {@link Op#NAME} remains only where it is defined. */
    public static List<Token> resolve(List<Token> tokens, Blocks blocks, List<Diagnostic> errors) {
        Names names = new Names(tokens, blocks, errors);
        IntStream.range(0, tokens.size()).filter(names::isMacro).forEach(names::define);
        return IntStream.range(0, tokens.size()).mapToObj(names::meaning).toList();
    }

    private boolean isMacro(int index) {
        return index >= 0 && tokens.get(index).op() == Op.MACRO;
    }

    private void define(int macro) {
        if (macro + 1 == tokens.size()) {
            errors.add(tokens.get(macro).complaint("this 'macro' has no name"));
            return;
        }
        Token name = tokens.get(macro + 1);
        if (name.op() == Op.NAME) {
            stray(name).ifPresent(errors::add);
            Integer first = definitions.putIfAbsent(name.text(), macro);
            if (first != null) {
                errors.add(name.complaint(quote(name) + " is already defined, at "
                        + tokens.get(first).position()));
            }
        } else if (name.op() != Op.UNKNOWN) {
            errors.add(name.complaint("a macro needs a name of its own, and " + quote(name) + " is "
                    + (name.op().spelling.isEmpty() ? "a literal" : "a word of Porth")));
        }
    }

    private Token meaning(int index) {
        Token token = tokens.get(index);
        if (token.op() != Op.NAME || isMacro(index - 1)) {
            return token;
        }
        Integer macro = definitions.get(token.text());
        if (macro == null) {
            errors.add(stray(token).orElseGet(() -> unknown(token)));
        } else if (index < macro) {
            errors.add(token.complaint(quote(token) + " is used before its definition, at "
                    + tokens.get(macro).position()));
        } else if (index > blocks.end(macro)) {
            return token.as(Op.USE, macro);
        } else if (blocks.end(macro) < tokens.size()) {
            errors.add(token.complaint(quote(token) + " cannot use itself: a macro is copied to where it is used"));
        }
        // In a macro that has no end, that is the one mistake.
        return token.as(Op.UNKNOWN, 0);
    }

    private Diagnostic unknown(Token token) {
        Optional<String> nearest = errors.size() > MOST_ADVISED
                ? Optional.empty()
                : Spelling.nearest(
                        token.text().toLowerCase(Locale.ROOT),
                        Stream.concat(Op.WORDS.keySet().stream(), definitions.keySet().stream())
                                .toList());
        return token.complaint("unknown word " + quote(token)
                + nearest.map(word -> "; did you mean '" + Excerpts.brief(word) + "'?")
                        .orElse(advice(token.text().charAt(0))));
    }

    /** Names a character that may be invisible, or look like another. */
    private static Optional<Diagnostic> stray(Token token) {
        String text = token.text();
        for (int at = 0; at < text.length(); at++) {
            int character = text.codePointAt(at);
            if (character < ' ' || character > '~') {
                String name = Objects.requireNonNullElse(Character.getName(character), "unassigned");
                String message = "U+%04X (%s) is not part of Porth%s"
                        .formatted(character, name.toLowerCase(Locale.ROOT), advice(character));
                return Optional.of(
                        new Diagnostic(token.line(), token.column() + at, Character.charCount(character), message));
            }
        }
        return Optional.empty();
    }

    private static String advice(int character) {
        if (Character.isSpaceChar(character)) {
            return "; type a plain space";
        }
        if (DASHES.indexOf(character) >= 0) {
            return "; type a plain '-'";
        }
        if (CURLY_QUOTES.indexOf(character) >= 0) {
            return "; type a straight quote";
        }
        return Character.isDigit(character) ? "; numbers are whole, as in 42 or 0x2a" : "";
    }

    private static String quote(Token token) {
        return "'" + Excerpts.brief(token.text()) + "'";
    }
}
