package forthscope.forth.record;

import forthscope.forth.model.Cells;
import forthscope.forth.model.Dictionary;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.HeaderFormat.Part;
import forthscope.forth.model.History;
import forthscope.forth.model.Word;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Every word that a run has defined, learnt from the guest's writes to LATEST and HERE. Walking the links would not
 * do: bootstraps unlink their scaffolding, which goes on running.
 */
public final class Definitions {
    /** An entry this close to HERE is being laid down there, and is whole only once HERE has passed its header. */
    private static final int HEADER_REACH = 512;

    private static final long NONE = -1;

    private final Cells cells;
    private final HeaderFormat format;
    private final List<Word> words = new ArrayList<>();
    private final Map<Long, Word> byHeader = new HashMap<>();
    private final Set<Long> xts = new HashSet<>();
    private final IdentityHashMap<Word, Long> overwrittenAt = new IdentityHashMap<>();
    private final NavigableMap<Long, Word> standing = new TreeMap<>();
    private final History<Long> unfinished = new History<>();

    /** At each change, a number that no other dictionary of this run has. */
    private final History<Integer> versions = new History<>();

    private long reviewedAt;
    private int changes;
    private int cachedVersion;
    private Dictionary cached = new Dictionary(List.of());

    public Definitions(Cells cells, HeaderFormat format) {
        this.cells = cells;
        this.format = format;
    }

    /** Every word defined in the recorded run, in order, those after the present and those overwritten too. */
    public List<Word> all() {
        return Collections.unmodifiableList(words);
    }

    /** The words defined after a tick, in order. */
    public Stream<Word> after(long tick) {
        int low = 0;
        int high = words.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (words.get(middle).definedAt() <= tick) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return words.subList(low, words.size()).stream();
    }

    /** The words defined by exactly this tick. */
    public Stream<Word> definedAt(long tick) {
        return versions.setAt(tick).isEmpty()
                ? Stream.empty()
                : after(tick - 1).takeWhile(word -> word.definedAt() == tick);
    }

    /** Whether one of {@link #all()} has this execution token. */
    public boolean hasHad(long xt) {
        return xts.contains(xt);
    }

    /** Changes whenever {@link #all()} does. */
    public int changes() {
        return changes;
    }

    /** The first recorded tick after this one with another dictionary, or {@link Long#MAX_VALUE}. */
    long nextChange(long tick) {
        return versions.nextAfter(tick);
    }

    public Dictionary at(long tick) {
        int version = versions.at(tick).orElse(0);
        if (version != cachedVersion) {
            cachedVersion = version;
            cached = new Dictionary(words.stream()
                    .filter(word -> word.definedAt() <= tick && overwrittenAt.getOrDefault(word, Long.MAX_VALUE) > tick)
                    .toList());
        }
        return cached;
    }

    /** Takes note that LATEST points at an entry. */
    void linked(long tick, long entry, long here) {
        Word known = byHeader.get(entry);
        if (known != null && (known.address() < here || !isNear(known.address(), here))) {
            return;
        }
        long before = unfinished.latest().orElse(NONE);
        unfinished.set(tick, NONE);
        if (before != NONE && before != entry) {
            addChain(tick, before);
        }
        if (isWhole(entry, here)) {
            addChain(tick, entry);
        } else {
            unfinished.set(tick, entry);
        }
    }

    /** One that points at its name or its code must do so, and one that is laid at HERE must have been passed. */
    private boolean isWhole(long entry, long here) {
        HeaderFormat.Header header = format.read(cells, entry);
        boolean points =
                format.indexOf(part -> part == Part.XT_POINTER || part == Part.NAME_POINTER || part == Part.TOKEN) >= 0;
        boolean laidAtHere = isNear(entry, here) && (!points || header.starts().get(0) <= here);
        return !(laidAtHere && here < header.end())
                && (!points || (cells.isPointer(header.xt()) && !header.name().isEmpty()));
    }

    /**
     * Looks among some new bytes for a header of a name that has just been read. That finds a word which goes into
     * another list than LATEST's, or into none until it is finished.
     */
    void lookFor(long tick, String name, long from, long here) {
        int index = format.indexOf(Part::isName);
        boolean inline = index >= 0 && format.slots().get(index).part() != Part.NAME_POINTER;
        long end = Math.min(here, from + HEADER_REACH / 2);
        for (long at = from; index >= 0 && at + name.length() <= end; at++) {
            if (Character.toUpperCase(cells.byteAt(at) & 0x7f) == Character.toUpperCase(name.charAt(0))) {
                for (long entry = inline ? from : at; entry <= end; entry++) {
                    if (!byHeader.containsKey(entry) && isHeaderOf(name, entry, from, here)) {
                        add(format.wordAt(cells, entry, tick));
                    }
                }
                return;
            }
        }
    }

    private boolean isHeaderOf(String name, long entry, long from, long here) {
        HeaderFormat.Header header = format.read(cells, entry);
        boolean isLink = header.link() == cells.base()
                || byHeader.containsKey(header.link())
                || (header.nameAt() < header.starts().get(0) && cells.isPointer(header.link()));
        return header.name().equalsIgnoreCase(name)
                && header.starts().get(0) >= from
                && header.end() <= here
                && isLink
                && cells.isPointer(header.xt())
                && header.xt() >= from;
    }

    /** Reads the newest word's header again, in case that it had been linked before it was filled in. */
    void review(long tick, long here) {
        allotted(tick, here, here);
        Word newest = words.isEmpty() ? null : words.get(words.size() - 1);
        if (newest != null
                && newest.form() == Word.Form.HEADED
                && newest.definedAt() > reviewedAt
                && newest.address() < here) {
            Word now = format.wordAt(cells, newest.header(), tick);
            if (!now.name().equals(newest.name()) || now.xt() != newest.xt()) {
                remove(tick, newest);
                add(now);
            }
        }
        reviewedAt = tick;
    }

    /** Takes note that HERE has moved. Words that it advances over were forgotten, and are now overwritten. */
    void allotted(long tick, long from, long to) {
        Long next = standing.ceilingKey(from);
        if (next != null && next < to) {
            List.copyOf(standing.subMap(from, to).values()).forEach(word -> remove(tick, word));
        }
        long entry = unfinished.latest().orElse(NONE);
        if (entry != NONE && isWhole(entry, to)) {
            unfinished.set(tick, NONE);
            addChain(tick, entry);
        }
    }

    public void add(Word given) {
        // A second header for the same code cannot have that code for its entry.
        Word word = given.address() == given.xt() && given.header() != given.xt() && isTaken(given)
                ? new Word(given.header(), given.name(), given.xt(), given.form(), given.definedAt(), given.header())
                : given;
        Word replaced = standing.get(word.address());
        if (replaced != null) {
            remove(word.definedAt(), replaced);
        }
        words.add(word);
        xts.add(word.xt());
        standing.put(word.address(), word);
        byHeader.put(word.header(), word);
        // A bootstrap looks at its dictionary between definitions, and sorting it anew each time would show.
        boolean cacheIsNewest = cachedVersion == changes;
        versions.set(word.definedAt(), ++changes);
        if (cacheIsNewest) {
            cached = cached.with(word);
            cachedVersion = changes;
        }
    }

    public void forgetAfter(long tick) {
        words.removeIf(word -> word.definedAt() > tick);
        xts.clear();
        words.forEach(word -> xts.add(word.xt()));
        overwrittenAt.values().removeIf(when -> when > tick);
        unfinished.forgetAfter(tick);
        versions.forgetAfter(tick);
        changes++;
        standing.clear();
        byHeader.clear();
        reviewedAt = Math.min(reviewedAt, tick);
        at(tick).words().forEach(word -> {
            standing.put(word.address(), word);
            byHeader.put(word.header(), word);
        });
    }

    private boolean isTaken(Word word) {
        Map.Entry<Long, Word> below = standing.floorEntry(word.xt());
        return below != null
                && below.getValue().xt() == word.xt()
                && below.getValue().header() != word.header();
    }

    private void addChain(long tick, long newest) {
        format.wordsFrom(cells, newest, byHeader::containsKey, tick).forEach(this::add);
    }

    private void remove(long tick, Word word) {
        standing.remove(word.address());
        byHeader.remove(word.header());
        overwrittenAt.put(word, tick);
        versions.set(tick, ++changes);
    }

    private static boolean isNear(long entry, long here) {
        return Math.abs(entry - here) < HEADER_REACH;
    }
}
