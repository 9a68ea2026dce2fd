package forthscope.forth.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.function.Predicate;

/**
 * The layout of a dictionary entry's header.
 *
 * @param slots its fields, in order; none if the dictionary is not known
 * @param lengthMask the bits of the length byte that are the length
 * @param hidden the flag bit of a word that look-up passes over, or 0
 * @param immediate the flag bit of a word that runs while compiling
 * @param ignoresCase whether a name that is not found as written is looked up again in any case
 * @param threads gives the execution token for a {@link Part#TOKEN}
 */
public record HeaderFormat(
        List<Slot> slots,
        int lengthMask,
        int hidden,
        int immediate,
        Links links,
        boolean ignoresCase,
        ThreadFormat threads) {
    public static final HeaderFormat NONE =
            new HeaderFormat(List.of(), 0xff, 0, 0, new Links(0, 0, 0, 0, 0), false, ThreadFormat.usual(Integer.BYTES));

    /** A name or a body that is no further than this from its header belongs to the same entry. */
    private static final int NEAR = 32;

    /** One kind of field. */
    public enum Part {
        LINK,
        FLAGS,
        LENGTH,
        /** One byte that holds both the length and the flags. */
        LENGTH_AND_FLAGS,
        /** A length that is negated in an immediate word. */
        SIGNED_LENGTH,
        /** As long as the length says; with no length, up to a zero byte. */
        NAME,
        /** A name whose last character has its top bit set. */
        MARKED_NAME,
        /** A cell that points at the name, or at a count before it. */
        NAME_POINTER,
        /** A zero byte that ends the name. */
        NUL,
        /** Padding. */
        ALIGN,
        /** Bytes of some other use. */
        SKIP,
        /** Takes no room: the execution token is this address. Without it, that is the header's end. */
        XT,
        /** A cell that holds the execution token. */
        XT_POINTER,
        /** The word's number in a table of tokens. */
        TOKEN;

        public boolean isName() {
            return this == NAME || this == MARKED_NAME || this == NAME_POINTER;
        }

        public boolean isLength() {
            return this == LENGTH || this == LENGTH_AND_FLAGS || this == SIGNED_LENGTH;
        }
    }

    /**
     * One field.
     *
     * @param size its bytes. For a name 0, unless it has a fixed room; for padding, the multiple that it leads to; for
     *     a pointer to a name, the bytes of the count that it points at
     */
    public record Slot(Part part, int size) {
        /** A field of the size that it has unless a profile says otherwise. */
        public static Slot usual(Part part, int cell) {
            return new Slot(
                    part,
                    switch (part) {
                        case LINK, ALIGN, XT_POINTER -> cell;
                        case FLAGS, SIGNED_LENGTH, LENGTH, LENGTH_AND_FLAGS, NUL, SKIP, TOKEN -> 1;
                        case NAME, MARKED_NAME, NAME_POINTER, XT -> 0;
                    });
        }
    }

    /**
     * How one header leads to the one before.
     *
     * @param target the index of the field that links point at; the number of fields stands for the header's end
     * @param latest the same for LATEST
     * @param sign 0 if a link is an address; 1 or -1 if it is added to its own address, or taken from it
     * @param bias what is added besides
     * @param last what the oldest entry has for a link
     */
    public record Links(int target, int latest, int sign, long bias, long last) {}

    /** A header as it stands in memory; {@code starts} has the address of each field, and then the end. */
    public record Header(long link, int flags, String name, long xt, List<Long> starts, long nameAt) {
        public long end() {
            return starts.get(starts.size() - 1);
        }
    }

    public HeaderFormat ignoringCase() {
        return new HeaderFormat(slots, lengthMask, hidden, immediate, links, true, threads);
    }

    public List<Part> parts() {
        return slots.stream().map(Slot::part).toList();
    }

    /** What the oldest entry has for a link. */
    public long lastLink() {
        return links.last;
    }

    /** The index of the first field of some kind, or -1. */
    public int indexOf(Predicate<Part> wanted) {
        for (int i = 0; i < slots.size(); i++) {
            if (wanted.test(slots.get(i).part)) {
                return i;
            }
        }
        return -1;
    }

    /** Whether a header can be read by one who knows only where the field of some index is. */
    public boolean isReadableFrom(int index) {
        int name = indexOf(Part::isName);
        int length = indexOf(Part::isLength);
        if (name < 0 || slots.get(name).part == Part.NAME_POINTER || slots.get(name).size > 0) {
            return name >= 0;
        }
        return index <= name ? length < name : length >= 0;
    }

    /** The header that a link to this address means. */
    public Header read(Cells cells, long address) {
        return read(cells, address, links.target);
    }

    /** The header whose field of some index is at an address. */
    public Header read(Cells cells, long address, int index) {
        return new HeaderReader(this, cells).read(address, index);
    }

    /** The address by which links know the header that LATEST points at. */
    public long newest(Cells cells, long latest) {
        return links.latest == links.target || !cells.isPointer(latest)
                ? latest
                : read(cells, latest, links.latest).starts.get(links.target);
    }

    /**
     * The entries linked from one, newest first, up to the end of the list, a repeat, or one that {@code until} picks.
     */
    public Set<Long> chain(Cells cells, long newest, LongPredicate until) {
        Set<Long> entries = new LinkedHashSet<>();
        long entry = slots.isEmpty() ? cells.base() : newest;
        while (cells.isPointer(entry)
                && entry != cells.pointer(links.last)
                && !until.test(entry)
                && entries.add(entry)) {
            entry = read(cells, entry).link();
        }
        return entries;
    }

    /** The words of a {@link #chain}, oldest first. A header that points at no name only holds a list together. */
    public List<Word> wordsFrom(Cells cells, long newest, LongPredicate until, long tick) {
        Deque<Word> words = new ArrayDeque<>();
        chain(cells, newest, until).forEach(entry -> words.push(wordAt(cells, entry, tick)));
        if (indexOf(Part.NAME_POINTER::equals) >= 0) {
            words.removeIf(word -> word.name().isEmpty());
        }
        return List.copyOf(words);
    }

    public Word wordAt(Cells cells, long address, long tick) {
        Header header = read(cells, address);
        long first = header.starts.get(0);
        long beforeName = header.nameAt - countBytes();
        long start = beforeName < first && first - header.nameAt - header.name.length() < NEAR ? beforeName : first;
        boolean together = header.xt >= start && header.xt <= header.end() + NEAR;
        return new Word(together ? start : header.xt, header.name, header.xt, Word.Form.HEADED, tick, address);
    }

    /** Whether a look-up that has found no word of exactly the written name would take this one. */
    public boolean matchesLoosely(String name, String written) {
        int longest = lengthMask;
        for (Slot slot : slots) {
            longest = slot.part == Part.NAME && slot.size > 0 ? Math.min(longest, slot.size) : longest;
        }
        String cut = written.length() > longest && name.length() == longest ? written.substring(0, longest) : written;
        return ignoresCase ? name.equalsIgnoreCase(cut) : name.equals(cut);
    }

    private int countBytes() {
        int pointer = indexOf(Part.NAME_POINTER::equals);
        return pointer < 0 ? 0 : slots.get(pointer).size;
    }
}
