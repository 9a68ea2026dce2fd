package forthscope.draft.bench;

import forthscope.forth.model.Cells;
import forthscope.forth.model.Word;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The guest's words, and what they do on the bench. As in a profile, only the first word of a name counts. */
public final class Lexicon {
    /** The words that a profile names are defined early; later ones are tried only if their names are known. */
    private static final int EARLY_WORDS = 200;

    private final Bench bench;
    private final Cells cells;
    private final Map<String, Word> words = new LinkedHashMap<>();
    private final Map<Word, Optional<Outcome>> outcomes = new HashMap<>();

    public Lexicon(Bench bench, Cells cells, List<Word> oldestFirst) {
        this.bench = bench;
        this.cells = cells;
        oldestFirst.forEach(word -> words.putIfAbsent(word.name(), word));
    }

    public Bench bench() {
        return bench;
    }

    public Stream<Word> early() {
        return words.values().stream().limit(EARLY_WORDS);
    }

    public Stream<Word> kernel() {
        return words.values().stream().filter(word -> word.definedAt() == 0);
    }

    /** The words with these names in either case, in the order of the names. */
    public Stream<Word> named(String... names) {
        return Stream.of(names)
                .flatMap(name ->
                        words.values().stream().filter(word -> word.name().equalsIgnoreCase(name)));
    }

    /** What a word does when there is nothing special in the thread or on the stack. */
    public Optional<Outcome> outcome(Word word) {
        return outcomes.computeIfAbsent(word, bench::run);
    }

    /** The address that a word pushes, if that is all that it does to the stacks. */
    public Optional<Long> pushedBy(Word word) {
        return outcome(word).filter(outcome -> outcome.is(0, 1)).map(outcome -> cells.pointer(outcome.top()));
    }

    /** The address that the first of the words with these names pushes, of those that push one. */
    public Optional<Long> addressOf(String... names) {
        return named(names).flatMap(word -> pushedBy(word).stream()).findFirst();
    }
}
