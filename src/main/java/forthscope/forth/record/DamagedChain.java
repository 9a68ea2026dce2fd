package forthscope.forth.record;

import forthscope.forth.model.Cells;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.Word;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Reads a kernel's list of words past one faulty header, so that a slip in an edit does not cost the Forth view. */
final class DamagedChain {
    /** The entry that a broken link should lead to is looked for this far below it. */
    private static final int REACH = 2048;

    private final HeaderFormat format;
    private final Cells cells;

    DamagedChain(HeaderFormat format, Cells cells) {
        this.format = format;
        this.cells = cells;
    }

    /** The words from the newest entry, oldest first: as far as links are sound, and then the best list just below. */
    List<Word> mended(long newest) {
        List<Word> newer = sound(newest);
        if (newer.isEmpty()) {
            return newer;
        }
        long broken = newer.get(0).header();
        List<Word> older = LongStream.rangeClosed(1, REACH)
                .mapToObj(distance -> sound(broken - distance))
                .filter(words -> !words.isEmpty() && isOldest(words.get(0).header()))
                .max(Comparator.comparingInt(List::size))
                .filter(words -> words.size() > 1 || !isOldest(broken))
                .orElse(List.of());
        return Stream.concat(older.stream(), newer.stream()).toList();
    }

    /** Whether a word's header spells a name, though its length is too small or runs on into its code. */
    boolean isMisspelt(Word word, String name) {
        String spelt = cells.text(format.read(cells, word.header()).nameAt(), name.length());
        return spelt.equals(name) && (word.name().length() <= name.length() + 1 || !isPrintable(word.name()));
    }

    /** The words that have names and link downward, oldest first. */
    private List<Word> sound(long newest) {
        Deque<Word> words = new ArrayDeque<>();
        for (long entry = newest, above = Long.MAX_VALUE;
                cells.isPointer(entry) && entry < above && entry != cells.pointer(format.lastLink()); ) {
            HeaderFormat.Header header = format.read(cells, entry);
            if (header.name().isEmpty() || !isPrintable(header.name()) || header.end() > above) {
                break;
            }
            words.push(format.wordAt(cells, entry, 0));
            above = entry;
            entry = header.link();
        }
        return List.copyOf(words);
    }

    private boolean isOldest(long entry) {
        return format.read(cells, entry).link() == cells.pointer(format.lastLink());
    }

    private static boolean isPrintable(String name) {
        return name.chars().allMatch(c -> c > ' ' && c <= '~');
    }
}
