package forthscope.forth.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.forth.profile.Profile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Undoes what slides and word processors do to source text. Each character is replaced by one, so columns stay true,
 * apart from those that have no width.
 */
public final class Typography {
    private static final String FANCY = "\u201c\u201d\u201e\u2033\u2018\u2019\u2032\u2010\u2011\u2013\u2014\u2212";
    private static final String PLAIN = "\"\"\"\"'''-----";
    private static final String INVISIBLE = "\u200b\u2060\u00ad";

    private Typography() {}

    /** The text as a Forth can read it. What is inside a string between plain quotes was meant, and is left alone. */
    public static String mend(String text, Profile.Syntax syntax) {
        if (text.indexOf('\t') < 0 && text.getBytes(UTF_8).length == text.length()) {
            return text;
        }
        String openers = syntax.strings().stream()
                .filter(word -> word.endsWith("\""))
                .map(Pattern::quote)
                .collect(Collectors.joining("|"));
        String string = openers.isEmpty() ? "" : "(?<!\\S)(?:" + openers + ") [^\"\\n]*+\"|";
        return Pattern.compile(string + "([\\t\\P{ASCII}])")
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) == null ? found.group() : plain(found.group(), syntax)));
    }

    private static String plain(String character, Profile.Syntax syntax) {
        int fancy = FANCY.indexOf(character);
        if (fancy >= 0) {
            return PLAIN.substring(fancy, fancy + 1);
        }
        if (character.equals("\t") ? syntax.blankTabs() : Character.isSpaceChar(character.codePointAt(0))) {
            return " ";
        }
        return INVISIBLE.contains(character) ? "" : character;
    }
}
