package forthscope.forth.view;

import forthscope.forth.model.Dictionary;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.Word;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the words that a name means, as the guest's own look-up matches it. */
public final class NameLookup {
    /** Such as {@code rate#1}: the oldest word called {@code rate}. */
    private static final Pattern NUMBERED = Pattern.compile("(.+)#([1-9]\\d{0,5})");

    private NameLookup() {}

    /** The words that a name or a label may mean, oldest first. */
    public static List<Word> all(String written, Dictionary dictionary, HeaderFormat format) {
        List<Word> exact = dictionary.named(written);
        if (!exact.isEmpty() && !written.isEmpty()) {
            return exact;
        }
        List<Word> loose = dictionary.words().stream()
                .filter(word -> word.isCalled(written) || format.matchesLoosely(word.name(), written))
                .toList();
        Matcher numbered = NUMBERED.matcher(written);
        return loose.isEmpty() && numbered.matches()
                ? all(numbered.group(1), dictionary, format).stream()
                        .skip(Integer.parseInt(numbered.group(2)) - 1)
                        .limit(1)
                        .toList()
                : loose;
    }

    /** Whether a name could mean a word, in some dictionary. This is quick. */
    public static boolean mayMean(String written, Word word, HeaderFormat format) {
        int mark = written.lastIndexOf('#');
        return word.isCalled(written)
                || format.matchesLoosely(word.name(), written)
                || (mark > 0 && mayMean(written.substring(0, mark), word, format));
    }
}
