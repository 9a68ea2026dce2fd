package forthscope.forth.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;

/**
 * The layout of a dictionary entry, from its first byte to its execution token.
 *
 * @param lengthMask the bits of the length byte that are the length
 * @param hidden the flag bit of a word that look-up passes over, or 0
 * @param immediate the flag bit of a word that runs while compiling
 * @param lastLink what the oldest entry has for a link
 * @param ignoresCase whether a name that is not found as written is looked up again in any case
 */
public record HeaderFormat(
        List<Part> parts, int lengthMask, int hidden, int immediate, long lastLink, boolean ignoresCase) {
    /** One field of a header. */
    public enum Part {
        LINK,
        FLAGS,
        LENGTH,
        /** One byte that holds both the length and the flags. */
        LENGTH_AND_FLAGS,
        NAME,
        /** A zero byte that ends the name. */
        NUL,
        /** Padding up to a whole cell. */
        ALIGN
    }

    /** A header as it stands in memory; {@code starts} has the address of each part. */
    public record Header(long link, int flags, String name, long xt, List<Long> starts) {}

    public Header read(Cells cells, long address) {
        long link = 0;
        int flags = 0;
        int length = 0;
        String name = "";
        List<Long> starts = new ArrayList<>();
        long at = address;
        for (Part part : parts) {
            starts.add(at);
            switch (part) {
                case LINK -> {
                    link = cells.pointerAt(at);
                    at += cells.size();
                }
                case FLAGS -> flags = cells.byteAt(at++);
                case LENGTH -> length = cells.byteAt(at++) & lengthMask;
                case LENGTH_AND_FLAGS -> {
                    flags = cells.byteAt(at++);
                    length = flags & lengthMask;
                }
                case NAME -> {
                    name = cells.text(at, length);
                    at += length;
                }
                case NUL -> at++;
                case ALIGN -> at = cells.align(at);
            }
        }
        return new Header(link, flags, name, at, starts);
    }

    /**
     * The entries linked from one, newest first, up to the end of the list, a repeat, or one that {@code until} picks.
     */
    public Set<Long> chain(Cells cells, long newest, LongPredicate until) {
        Set<Long> entries = new LinkedHashSet<>();
        long entry = newest;
        while (cells.isPointer(entry) && entry != cells.pointer(lastLink) && !until.test(entry) && entries.add(entry)) {
            entry = read(cells, entry).link();
        }
        return entries;
    }

    /** The words of a {@link #chain}, oldest first. */
    public List<Word> wordsFrom(Cells cells, long newest, LongPredicate until, long tick) {
        Deque<Word> words = new ArrayDeque<>();
        chain(cells, newest, until).forEach(entry -> words.push(wordAt(cells, entry, tick)));
        return List.copyOf(words);
    }

    public Word wordAt(Cells cells, long address, long tick) {
        Header header = read(cells, address);
        return new Word(address, header.name(), header.xt(), Word.Form.HEADED, tick);
    }

    /** Whether a look-up that has found no word of exactly the written name would take this one. */
    public boolean matchesLoosely(String name, String written) {
        String cut = written.length() > lengthMask && name.length() == lengthMask
                ? written.substring(0, lengthMask)
                : written;
        return ignoresCase ? name.equalsIgnoreCase(cut) : name.equals(cut);
    }
}
