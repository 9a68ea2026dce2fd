package forthscope.porth.text;

import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads the tokens that stand for a value: numbers, characters and strings. */
public final class Literals {
    private static final Pattern HEXADECIMAL = Pattern.compile("0x[0-9a-fA-F]+");
    private static final String ESCAPES = "ntr0\\\"'";
    private static final String ESCAPED = "\n\t\r\0\\\"'";

    /** A token that is meant as a literal, and is wrong. */
    static final class MalformedException extends Exception {
        private static final long serialVersionUID = 1;

        MalformedException(String message) {
            super(message, null, false, false);
        }
    }

    private Literals() {}

    /** The token with its meaning, if it is a literal; otherwise as it was. */
    static Token read(Token token, Function<String, byte[]> encoding) throws MalformedException {
        String text = token.text();
        if (isQuote(text.charAt(0))) {
            return quoted(token, encoding);
        }
        try {
            if (HEXADECIMAL.matcher(text).matches()) {
                return token.as(Op.NUMBER, Long.parseUnsignedLong(text.substring(2), 16));
            }
            return decimal(text)
                    .map(digits -> token.as(Op.NUMBER, Long.parseLong(digits)))
                    .orElse(token);
        } catch (NumberFormatException tooLarge) {
            throw new MalformedException("%s does not fit in 64 bits: a cell holds %d to %d"
                    .formatted(Excerpts.brief(text), Long.MIN_VALUE, Long.MAX_VALUE));
        }
    }

    public static boolean isQuote(char character) {
        return character == '"' || character == '\'';
    }

    /** The index of the quote that closes the one at {@code start}, or the length of the text if none does. */
    static int closingQuote(String text, int start) {
        int at = start + 1;
        while (at < text.length() && text.charAt(at) != text.charAt(start)) {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        return Math.min(at, text.length());
    }

    /** What a sound string or character holds, with its escapes read. */
    public static String contents(String quoted) {
        StringBuilder plain = new StringBuilder();
        for (int at = 1; at < quoted.length() - 1; at++) {
            char character = quoted.charAt(at);
            plain.append(character == '\\' ? ESCAPED.charAt(ESCAPES.indexOf(quoted.charAt(++at))) : character);
        }
        return plain.toString();
    }

    private static Token quoted(Token token, Function<String, byte[]> encoding) throws MalformedException {
        String text = token.text();
        int close = closingQuote(text, 0);
        if (close == text.length()) {
            throw new MalformedException("there is no closing " + text.charAt(0) + " on this line");
        }
        if (close < text.length() - 1) {
            throw new MalformedException("a space must follow the closing " + text.charAt(0));
        }
        for (int at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', at + 2)) {
            if (ESCAPES.indexOf(text.charAt(at + 1)) < 0) {
                throw new MalformedException("unknown escape; there are \\n, \\t, \\r, \\0, \\\\, \\\" and \\'");
            }
        }
        if (text.charAt(0) == '"') {
            return token.as(Op.STRING, 0);
        }
        byte[] bytes = encoding.apply(contents(text));
        if (bytes.length != 1) {
            throw new MalformedException(
                    "a character must be one byte, and this is " + bytes.length + "; a string has double quotes");
        }
        return token.as(Op.NUMBER, Byte.toUnsignedInt(bytes[0]));
    }

    /** The text in plain digits, if Python's {@code int} reads it: a sign, any script's digits, lone underscores. */
    private static Optional<String> decimal(String text) {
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
}
