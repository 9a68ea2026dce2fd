package forthscope.forth.view;

import forthscope.forth.code.CodeMap;
import forthscope.forth.model.Word;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The dictionary as the guest's links have it, from the newest entry. */
record Links(CodeMap codeMap, long latest) {
    List<Entry> entries() {
        Predicate<Word> linked = linked();
        Deque<Entry> entries = new ArrayDeque<>();
        for (Word word : codeMap.dictionary().words()) {
            if (word.form() != Word.Form.OUTER_LOOP) {
                entries.push(Entry.of(codeMap, word, linked.test(word)));
            }
        }
        return List.copyOf(entries);
    }

    List<Entry> chain() {
        Map<Long, Word> byHeader = new HashMap<>();
        codeMap.dictionary().words().forEach(word -> byHeader.put(word.header(), word));
        return codeMap.profile().header().chain(codeMap.cells(), latest, entry -> false).stream()
                .map(byHeader::get)
                .filter(Objects::nonNull)
                .map(word -> Entry.of(codeMap, word, true))
                .toList();
    }

    Optional<Word> find(String name) {
        List<Word> named =
                NameLookup.all(name, codeMap.dictionary(), codeMap.profile().header());
        Predicate<Word> linked = named.size() > 1 ? linked() : word -> false;
        return named.stream()
                .filter(word ->
                        linked.test(word) && !Entry.of(codeMap, word, true).hidden())
                .reduce((older, newer) -> newer)
                .or(() -> named.stream().reduce((older, newer) -> newer));
    }

    /** Where there may be lists that the profile does not know, only a forgotten word is said to be in none. */
    Predicate<Word> linked() {
        if (codeMap.profile().machinery().severalLists()) {
            return word -> word.form() == Word.Form.HEADED && !codeMap.isForgotten(word);
        }
        Set<Long> chain = codeMap.profile().header().chain(codeMap.cells(), latest, entry -> false);
        return word -> chain.contains(word.header());
    }
}
