package forthscope.draft.bench;

import static java.util.Comparator.comparingInt;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Votes for rival explanations. Of those that tie, the first to be named wins, so a draft is repeatable. */
public final class Tally<T> {
    private final Map<T, Integer> votes = new LinkedHashMap<>();

    public void add(T candidate) {
        votes.merge(candidate, 1, Integer::sum);
    }

    public int votes(T candidate) {
        return votes.getOrDefault(candidate, 0);
    }

    public Optional<T> winner() {
        return votes.keySet().stream().max(comparingInt(this::votes));
    }
}
