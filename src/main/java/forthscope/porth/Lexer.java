package forthscope.porth;

import forthscope.machine.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** Cuts lines into tokens at white space, and says what is wrong with those that are not Porth. */
final class Lexer {
    /** The code of this many fits below {@link AddressMap#MEM}. */
    static final int MOST_TOKENS = 500_000;

    private static final String COMMENT = "//";
    private static final String QUOTES = "\"'\u2018\u2019\u201c\u201d";
    private static final String DASHES = "\u2010\u2011\u2012\u2013\u2014\u2212";

    private final List<Token> tokens = new ArrayList<>();
    private final List<Diagnostic> errors;

    private Lexer(List<Diagnostic> errors) {
        this.errors = errors;
    }

    static List<Token> read(List<String> lines, List<Diagnostic> errors) {
        Lexer lexer = new Lexer(errors);
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            lexer.readLine(i + 1, line.substring(0, commentStart(line)));
        }
        return List.copyOf(lexer.tokens);
    }

    /** Where a line's comment starts, or its length if it has none. A comment needs no space before it. */
    static int commentStart(String line) {
        int start = line.indexOf(COMMENT);
        return start < 0 ? line.length() : start;
    }

    private void readLine(int number, String code) {
        int start = 0;
        for (int end = 0; end <= code.length() && tokens.size() <= MOST_TOKENS; end++) {
            if (end == code.length() || Character.isWhitespace(code.charAt(end))) {
                if (end > start) {
                    tokens.add(token(number, start + 1, code.substring(start, end)));
                }
                start = end + 1;
            }
        }
    }

    private Token token(int line, int column, String text) {
        Token token = new Token(line, column, text, Op.WORDS.getOrDefault(text, Op.UNKNOWN), 0);
        if (tokens.size() == MOST_TOKENS) {
            errors.add(token.complaint("the program has more than " + MOST_TOKENS + " tokens, the limit"));
        } else if (token.op() == Op.UNKNOWN) {
            Optional<String> integer = integer(text);
            if (integer.isPresent()) {
                return number(token, integer.get());
            }
            errors.add(unknown(token));
        }
        return token;
    }

    /** The text in plain digits, if Python's {@code int} reads it: a sign, any script's digits, lone underscores. */
    private static Optional<String> integer(String text) {
        int sign = text.startsWith("+") || text.startsWith("-") ? 1 : 0;
        StringBuilder plain = new StringBuilder(text.substring(0, sign));
        boolean afterDigit = false;
        for (int at = sign; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
            int character = text.codePointAt(at);
            if (Character.isDigit(character)) {
                plain.append(Character.digit(character, 10));
            } else if (character != '_' || !afterDigit) {
                return Optional.empty();
            }
            afterDigit = character != '_';
        }
        return afterDigit ? Optional.of(plain.toString()) : Optional.empty();
    }

    private Token number(Token token, String digits) {
        try {
            return new Token(token.line(), token.column(), token.text(), Op.NUMBER, Long.parseLong(digits));
        } catch (NumberFormatException tooLarge) {
            errors.add(token.complaint("%s does not fit in 64 bits: a cell holds %d to %d"
                    .formatted(Excerpts.brief(token.text()), Long.MIN_VALUE, Long.MAX_VALUE)));
            return token;
        }
    }

    private static Diagnostic unknown(Token token) {
        String text = token.text();
        for (int at = 0; at < text.length(); at++) {
            int character = text.codePointAt(at);
            if (character < ' ' || character > '~') {
                return new Diagnostic(
                        token.line(), token.column() + at, Character.charCount(character), stray(character));
            }
        }
        String advice = Spelling.nearest(text.toLowerCase(Locale.ROOT), Op.WORDS.keySet())
                .map(word -> "; did you mean '" + word + "'?")
                .orElse(advice(text.charAt(0)));
        return token.complaint("unknown word '" + Excerpts.brief(text) + "'" + advice);
    }

    /** Names a character that may be invisible, or look like another. */
    private static String stray(int character) {
        String name = Objects.requireNonNullElse(Character.getName(character), "unassigned");
        return "U+%04X (%s) is not part of Porth%s"
                .formatted(character, name.toLowerCase(Locale.ROOT), advice(character));
    }

    private static String advice(int character) {
        if (Character.isSpaceChar(character)) {
            return "; type a plain space";
        }
        if (DASHES.indexOf(character) >= 0) {
            return "; type a plain '-'";
        }
        if (QUOTES.indexOf(character) >= 0) {
            return "; there are no strings or characters, so write their codes as numbers";
        }
        return Character.isDigit(character) ? "; numbers are whole and decimal" : "";
    }
}
