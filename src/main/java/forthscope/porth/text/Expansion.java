package forthscope.porth.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;

/**
 * The tokens in the order in which they are compiled. Definitions are left out, and each use of a macro is followed by
 * the macro's tokens and its {@code end}, so that the two enclose a block.
 */
public final class Expansion {
    public static final int OUTSIDE = -1;

    /** The strings of a program fit below {@code mem}, with its code, up to this many bytes. */
    private static final int MOST_STRING_BYTES = 1 << 20;

    private static final int MOST_USES_NAMED = 5;

    public final List<Token> tokens = new ArrayList<>();
    public final Blocks blocks;

    private final List<Integer> origins = new ArrayList<>();
    private final List<Integer> uses = new ArrayList<>();

    public Expansion(List<Token> source, Blocks definitions, List<Diagnostic> errors) {
        copy(source, definitions, errors);
        checkStrings(errors);
        this.blocks = new Blocks(tokens, Op.USE, new ArrayList<>());
    }

    /** A token's index in the source. */
    public int origin(int index) {
        return origins.get(index);
    }

    /** The innermost use of a macro that brought a token here, or {@link #OUTSIDE}. */
    public int use(int index) {
        return uses.get(index);
    }

    /** A complaint at a token, which also tells by which macros it came to be run. */
    public Diagnostic complaint(int index, String message) {
        StringBuilder text = new StringBuilder(message);
        int named = 0;
        for (int use = use(index); use != OUTSIDE; use = use(use)) {
            if (++named < MOST_USES_NAMED || use(use) == OUTSIDE) {
                text.append(named > MOST_USES_NAMED ? ", ..." : "").append(named == 1 ? " (in '" : ", in '");
                text.append(Excerpts.brief(tokens.get(use).text()))
                        .append("' at ")
                        .append(tokens.get(use).position());
            }
        }
        return tokens.get(index).complaint(text + (named > 0 ? ")" : ""));
    }

    private void copy(List<Token> source, Blocks definitions, List<Diagnostic> errors) {
        int use = OUTSIDE;
        int outermost = 0;
        for (int next = 0; next < source.size(); next++) {
            Token token = source.get(next);
            if (token.op() == Op.MACRO) {
                next = definitions.end(next);
                continue;
            }
            outermost = use == OUTSIDE ? next : outermost;
            if (tokens.size() == Lexer.MOST_TOKENS) {
                if (source.size() <= Lexer.MOST_TOKENS) {
                    errors.add(source.get(outermost)
                            .complaint("with its macros written out, the program has more than " + Lexer.MOST_TOKENS
                                    + " tokens, the limit"));
                }
                return;
            }
            tokens.add(token);
            origins.add(next);
            uses.add(use);
            if (token.op() == Op.USE) {
                use = tokens.size() - 1;
                // The loop steps past the name.
                next = (int) token.value() + 1;
            } else if (use != OUTSIDE
                    && next == definitions.end((int) tokens.get(use).value())) {
                next = origin(use);
                use = use(use);
            }
        }
    }

    private void checkStrings(List<Diagnostic> errors) {
        long total = 0;
        for (Token string : tokens.stream()
                .filter(token -> token.op() == Op.STRING)
                .distinct()
                .toList()) {
            total += Literals.contents(string.text()).getBytes(UTF_8).length;
            if (total > MOST_STRING_BYTES) {
                errors.add(string.complaint(
                        "the program's strings have more than " + MOST_STRING_BYTES + " bytes, the limit"));
                return;
            }
        }
    }
}
