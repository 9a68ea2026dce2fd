package forthscope.porth.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Cuts lines into tokens at white space. A word that is not built in is left for {@link Names} to explain. */
public final class Lexer {
    /** The code of this many fits below {@code mem}. */
    public static final int MOST_TOKENS = 500_000;

    private static final String COMMENT = "//";

    private final List<Token> tokens = new ArrayList<>();
    private final List<Diagnostic> errors;
    private final Function<String, byte[]> encoding;

    private Lexer(Function<String, byte[]> encoding, List<Diagnostic> errors) {
        this.encoding = encoding;
        this.errors = errors;
    }

    /** Each token is a literal, a built-in word, a {@link Op#NAME}, or {@link Op#UNKNOWN} with its error reported. */
    public static List<Token> read(List<String> lines, Function<String, byte[]> encoding, List<Diagnostic> errors) {
        Lexer lexer = new Lexer(encoding, errors);
        for (int i = 0; i < lines.size(); i++) {
            lexer.readLine(i + 1, lines.get(i));
        }
        return List.copyOf(lexer.tokens);
    }

    /** Where a line's comment starts, or its length if it has none. A comment needs no space before it. */
    public static int commentStart(String line) {
        int at = skipBlanks(line, 0);
        while (!endsCode(line, at)) {
            at = skipBlanks(line, tokenEnd(line, at));
        }
        return at;
    }

    private void readLine(int number, String line) {
        int start = skipBlanks(line, 0);
        while (!endsCode(line, start) && tokens.size() <= MOST_TOKENS) {
            int end = tokenEnd(line, start);
            tokens.add(token(number, start + 1, line.substring(start, end)));
            start = skipBlanks(line, end);
        }
    }

    private static int skipBlanks(String line, int from) {
        int at = from;
        while (at < line.length() && Character.isWhitespace(line.charAt(at))) {
            at++;
        }
        return at;
    }

    private static int tokenEnd(String line, int start) {
        int at = Literals.isQuote(line.charAt(start)) ? Literals.closingQuote(line, start) : start;
        while (!endsCode(line, at) && !Character.isWhitespace(line.charAt(at))) {
            at++;
        }
        return at;
    }

    private static boolean endsCode(String line, int at) {
        return at == line.length() || line.startsWith(COMMENT, at);
    }

    private Token token(int line, int column, String text) {
        Token token = new Token(line, column, text, Op.WORDS.getOrDefault(text, Op.NAME), 0);
        if (tokens.size() == MOST_TOKENS) {
            return refuse(token, "the program has more than " + MOST_TOKENS + " tokens, the limit");
        }
        try {
            return token.op() == Op.NAME ? Literals.read(token, encoding) : token;
        } catch (Literals.MalformedException e) {
            return refuse(token, String.valueOf(e.getMessage()));
        }
    }

    private Token refuse(Token token, String problem) {
        errors.add(token.complaint(problem));
        return token.as(Op.UNKNOWN, 0);
    }
}
