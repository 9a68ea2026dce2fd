package forthscope.forth.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The words that exist at one moment, whether or not LATEST still leads to them. Immutable. A bootstrap makes one for
 * each definition, so it is just a sorted array.
 */
public final class Dictionary {
    private static final int GUESSES = 1 << 12;

    private final List<Word> words;
    private final Word[] byAddress;
    private final long[] addresses;

    /** Recent answers of {@link #floorIndex}, by address. Each is checked before use, so threads may race on them. */
    private final int[] guesses;

    /** Made when it is first needed, by whichever thread that is. */
    private volatile @Nullable Map<String, List<Word>> byName;

    public Dictionary(List<Word> oldestFirst) {
        this.words = List.copyOf(oldestFirst);
        this.byAddress = words.toArray(Word[]::new);
        Arrays.sort(byAddress, Comparator.comparingLong(Word::address));
        this.addresses = new long[byAddress.length];
        Arrays.setAll(addresses, i -> byAddress[i].address());
        this.guesses = new int[GUESSES];
    }

    private Dictionary(List<Word> words, Word[] byAddress, long[] addresses, int[] guesses) {
        this.words = words;
        this.byAddress = byAddress;
        this.addresses = addresses;
        this.guesses = guesses;
    }

    /** This with a newer word, at an address where there is none. */
    public Dictionary with(Word word) {
        int count = addresses.length;
        int index = floorIndex(word.address()) + 1;
        List<Word> all = new ArrayList<>(count + 1);
        all.addAll(words);
        all.add(word);
        Word[] sorted = Arrays.copyOf(byAddress, count + 1);
        long[] starts = Arrays.copyOf(addresses, count + 1);
        System.arraycopy(byAddress, index, sorted, index + 1, count - index);
        System.arraycopy(addresses, index, starts, index + 1, count - index);
        sorted[index] = word;
        starts[index] = word.address();
        return new Dictionary(Collections.unmodifiableList(all), sorted, starts, guesses);
    }

    /** Every word, oldest first. */
    public List<Word> words() {
        return words;
    }

    /** The words of a name, oldest first. */
    public List<Word> named(String name) {
        Map<String, List<Word>> known = byName;
        if (known == null) {
            known = words.stream().collect(Collectors.groupingBy(Word::name, Collectors.toUnmodifiableList()));
            byName = known;
        }
        return known.getOrDefault(name, List.of());
    }

    /**
     * A word's label; with its number among its namesakes, such as {@code rate#1}, if a newer one has taken its name.
     */
    public String distinctLabel(Word word) {
        List<Word> namesakes = word.name().isEmpty() ? List.of() : named(word.name());
        int index = namesakes.indexOf(word);
        return index >= 0 && index < namesakes.size() - 1 ? word.label() + "#" + (index + 1) : word.label();
    }

    /** The oldest word of a name. */
    public Optional<Word> first(String name) {
        for (Word word : words) {
            if (word.name().equals(name)) {
                return Optional.of(word);
            }
        }
        return Optional.empty();
    }

    public boolean hasXt(long xt) {
        int index = indexOf(xt);
        return index >= 0 && byAddress[index].form() != Word.Form.OUTER_LOOP;
    }

    public Optional<Word> withXt(long xt) {
        return hasXt(xt) ? startingAt(xt) : Optional.empty();
    }

    /** The word with this execution token, or the outer loop, which has none, if it starts here. */
    public Optional<Word> startingAt(long xt) {
        return at(indexOf(xt));
    }

    /** The last word that begins at or below an address. */
    public Optional<Word> floor(long address) {
        return at(floorIndex(address));
    }

    /** The first word that begins above an address. */
    public Optional<Word> above(long address) {
        return at(floorIndex(address) + 1);
    }

    /** An execution token lies in its own entry. */
    private int indexOf(long xt) {
        int index = floorIndex(xt);
        return index >= 0 && byAddress[index].xt() == xt ? index : -1;
    }

    private int floorIndex(long address) {
        int slot = (int) (address >>> 2) & (GUESSES - 1);
        int index = guesses[slot];
        int count = addresses.length;
        if (index < 0
                || index >= count
                || addresses[index] > address
                || (index + 1 < count && addresses[index + 1] <= address)) {
            int found = Arrays.binarySearch(addresses, address);
            index = found >= 0 ? found : -found - 2;
            guesses[slot] = index;
        }
        return index;
    }

    private Optional<Word> at(int index) {
        return index >= 0 && index < byAddress.length ? Optional.of(byAddress[index]) : Optional.empty();
    }
}
