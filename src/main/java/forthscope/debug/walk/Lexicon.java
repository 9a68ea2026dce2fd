package forthscope.debug.walk;

import forthscope.forth.Forth;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.Word;
import forthscope.forth.source.TokenRead;
import forthscope.forth.view.ForthView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The words that tokens name, over the whole run. Looking one up costs the same in a dictionary of any size. */
public final class Lexicon {
    private static final int KEY_LENGTH = 15;

    private final Forth forth;
    private final HeaderFormat format;
    private final Map<String, List<Word>> byName = new HashMap<>();
    private int indexed;

    public Lexicon(Forth forth) {
        this.forth = forth;
        this.format = forth.profile().header();
    }

    /** The word that a token meant when it was read, if that word is still there. */
    public Optional<Word> find(TokenRead token) {
        String text = token.token().text();
        List<Word> words = spelt(text).stream()
                .filter(word -> word.definedAt() < token.tick() && isFindable(word))
                .toList();
        return newest(words, word -> word.name().equals(text))
                .or(() -> newest(words, word -> format.matchesLoosely(word.name(), text)));
    }

    /** Every word of the run with this name in any case, oldest first. */
    public List<Word> spelt(String text) {
        List<Word> all = forth.definitions().all();
        for (; indexed < all.size(); indexed++) {
            byName.computeIfAbsent(key(all.get(indexed).name()), name -> new ArrayList<>())
                    .add(all.get(indexed));
        }
        return byName.getOrDefault(key(text), List.of());
    }

    public boolean isOwn(Word word) {
        return forth.tokenAt(word.address())
                .filter(token -> forth.isOwn(token.token().source()))
                .isPresent();
    }

    public boolean isImmediate(Word word) {
        return (flags(word) & format.immediate()) != 0;
    }

    public boolean isHidden(Word word) {
        return (flags(word) & format.hidden()) != 0;
    }

    /** Whether HERE has been set back below a word, or newer words have covered it. */
    public boolean isForgotten(Word word) {
        ForthView view = forth.glance();
        return view.isForgotten(word)
                || !view.dictionary().floor(word.address()).equals(Optional.of(word));
    }

    private boolean isFindable(Word word) {
        return !isHidden(word) && !isForgotten(word);
    }

    private int flags(Word word) {
        return word.form() == Word.Form.HEADED
                ? format.read(forth.kernel().cells(), word.header()).flags()
                : 0;
    }

    /** A long name may have been cut to fit its header, so only its start counts. */
    private static String key(String name) {
        return name.substring(0, Math.min(name.length(), KEY_LENGTH)).toLowerCase(Locale.ROOT);
    }

    private static Optional<Word> newest(List<Word> words, Predicate<Word> test) {
        return words.stream().filter(test).reduce((older, newer) -> newer);
    }
}
