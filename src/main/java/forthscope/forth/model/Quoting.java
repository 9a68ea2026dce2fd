package forthscope.forth.model;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Shows guest text on one line, with its control characters spelled out. */
public final class Quoting {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(x\\p{XDigit}{2}|.)");

    private Quoting() {}

    /** The text, escaped, between two of this mark. */
    public static String quote(String text, char mark) {
        StringBuilder quoted = new StringBuilder().append(mark);
        text.chars().forEach(c -> quoted.append(c == mark || c == '\\' ? "\\" + (char) c : escape((char) c)));
        return quoted.append(mark).toString();
    }

    /** The text with only its control characters escaped. */
    public static String visible(String text) {
        return text.chars().anyMatch(Character::isISOControl)
                ? text.chars().mapToObj(c -> escape((char) c)).collect(Collectors.joining())
                : text;
    }

    /** A number as the character in quotes that it stands for; empty if it is not a printable one, or a newline. */
    public static String character(long value) {
        return value == '\n' || (value >= ' ' && value <= '~') ? quote(Character.toString((int) value), '\'') : "";
    }

    /** Undoes {@link #quote}: drops the first and last character, and reads the escapes between them. */
    public static String unquote(String quoted) {
        return ESCAPE.matcher(quoted.substring(1, quoted.length() - 1))
                .replaceAll(escape -> Matcher.quoteReplacement(unescape(escape.group(1))));
    }

    private static String unescape(String code) {
        return switch (code) {
            case "n" -> "\n";
            case "r" -> "\r";
            case "t" -> "\t";
            case "b" -> "\b";
            case "0" -> "\0";
            default -> code.length() > 2 ? Character.toString(Integer.parseInt(code.substring(1), 16)) : code;
        };
    }

    private static String escape(char c) {
        return switch (c) {
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case '\t' -> "\\t";
            default -> Character.isISOControl(c) ? "\\x%02x".formatted((int) c) : String.valueOf(c);
        };
    }
}
