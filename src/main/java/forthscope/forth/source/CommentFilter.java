package forthscope.forth.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import forthscope.forth.profile.Profile;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the comments in text that is to be typed to a Forth which has no words for them. One filter reads all of a
 * guest's input in order, and stops leaving out a kind of comment once it has seen a definition of that word.
 */
public final class CommentFilter {
    private static final Pattern TOKEN = Pattern.compile("\\S+");

    /** After these, the next token is a name or a character, whatever it looks like. */
    private static final Set<String> QUOTING = Set.of("'", "[']", "char", "[char]", "postpone", "[compile]");

    private final Profile.Syntax syntax;
    private final Set<String> undefined;
    private boolean compiling;

    /** Takes the test for whether the guest already has a word. */
    public CommentFilter(Profile profile, Predicate<String> isDefined) {
        this.syntax = profile.syntax();
        this.undefined = new HashSet<>(syntax.omitComments() ? syntax.comments() : List.of());
        undefined.removeIf(isDefined);
    }

    /** The offsets of the bytes to leave out: comments, the blanks before them, and lines with nothing else. */
    public BitSet omissions(byte[] bytes) {
        String text = new String(bytes, ISO_8859_1);
        BitSet omitted = new BitSet();
        Matcher token = TOKEN.matcher(text);
        String previous = "";
        int next = 0;
        while (!undefined.isEmpty() && token.find(next)) {
            String name = token.group();
            next = token.end();
            if (previous.equals(":") || quotes(previous)) {
                if (previous.equals(":")) {
                    undefined.remove(name);
                }
                previous = "";
            } else if (undefined.contains(name)) {
                next = name.equals("(") ? after(text, ')', next, text.length()) : lineEnd(text, next);
                omit(text, token.start(), next, omitted);
            } else {
                next = syntax.strings().contains(name)
                        ? after(text, name.endsWith("(") ? ')' : '"', next, lineEnd(text, next))
                        : next;
                previous = !name.equals(":") || opens(text, token.start()) ? name : "";
                compiling = name.equals(":") || (compiling && !name.equals(";"));
            }
        }
        return omitted;
    }

    /** Forths have their own words for a character, and most end in a tick. */
    private static boolean quotes(String word) {
        return QUOTING.contains(word.toLowerCase(Locale.ROOT)) || word.matches("[^'\\w]'");
    }

    /** Whether a colon takes the next token as a name. One inside a definition is only compiled. */
    private boolean opens(String text, int colon) {
        return !compiling || colon == 0 || text.charAt(colon - 1) == '\n';
    }

    private static void omit(String text, int start, int end, BitSet omitted) {
        int from = start;
        while (from > 0 && text.charAt(from - 1) != '\n' && (text.charAt(from - 1) <= ' ' || omitted.get(from - 1))) {
            from--;
        }
        int lineEnd = lineEnd(text, end);
        boolean endsLine = text.substring(end, lineEnd).isBlank();
        if (endsLine && (from == 0 || text.charAt(from - 1) == '\n')) {
            omitted.set(from, Math.min(text.length(), lineEnd + 1));
        } else {
            // A token may follow the parenthesis directly, and must not be joined to the one before the comment.
            omitted.set(endsLine || text.charAt(end) <= ' ' ? from : start, endsLine ? lineEnd : end);
        }
    }

    private static int lineEnd(String text, int from) {
        int newline = text.indexOf('\n', from);
        return newline < 0 ? text.length() : newline;
    }

    private static int after(String text, char closing, int from, int limit) {
        int found = text.indexOf(closing, from);
        return found < 0 ? limit : Math.min(limit, found + 1);
    }
}
