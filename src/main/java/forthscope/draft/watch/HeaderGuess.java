package forthscope.draft.watch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import forthscope.draft.sheet.Sheet;
import forthscope.forth.model.Cells;
import forthscope.forth.model.HeaderFormat.Part;
import forthscope.forth.model.Word;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A guess at a header that starts with its link.
 *
 * @param counts the bytes between the link and the name
 * @param padding what lies between the name and the xt
 */
record HeaderGuess(List<Part> counts, int lengthMask, List<Part> padding) {
    /** Five bits are length in every Forth, which is enough to read nearly every name. */
    static final int NARROWEST_MASK = 0x1f;

    /** The guesses that tell where a name starts. */
    static final List<HeaderGuess> OPENINGS = List.of(
            new HeaderGuess(List.of(Part.LENGTH_AND_FLAGS), NARROWEST_MASK, List.of()),
            new HeaderGuess(List.of(Part.FLAGS, Part.LENGTH), 0xff, List.of()),
            new HeaderGuess(List.of(Part.LENGTH, Part.FLAGS), 0xff, List.of()));

    /** A dictionary may hold a few odd names in a row; more, and the links have led out of it. */
    private static final int MOST_NAMELESS = 4;

    private static final Pattern NAME = Pattern.compile("\\p{Graph}+");

    HeaderGuess withMask(int mask) {
        return new HeaderGuess(counts, mask, padding);
    }

    /** This layout with each way to end a header, the plainest first. */
    List<HeaderGuess> endings() {
        return Stream.of(List.<Part>of(), List.of(Part.ALIGN), List.of(Part.NUL), List.of(Part.NUL, Part.ALIGN))
                .map(ending -> new HeaderGuess(counts, lengthMask, ending))
                .toList();
    }

    /** The parts as a profile lists them. */
    String fields() {
        return Sheet.texts(Stream.of(List.of(Part.LINK), counts, List.of(Part.NAME), padding)
                .flatMap(List::stream)
                .map(Sheet::spelling)
                .toList());
    }

    boolean sharesLengthByte() {
        return counts.contains(Part.LENGTH_AND_FLAGS);
    }

    long flagsAt(Cells cells, long entry) {
        return offsetOf(Part.FLAGS, cells) + entry;
    }

    long nameAt(Cells cells, long entry) {
        return entry + cells.size() + counts.size();
    }

    Word word(Cells cells, long entry, long tick) {
        int length = (int) cells.memory().peek(entry + offsetOf(Part.LENGTH, cells), 1) & lengthMask;
        String name = new String(cells.memory().peekBytes(nameAt(cells, entry), length), ISO_8859_1);
        long end = nameAt(cells, entry) + length + (padding.contains(Part.NUL) ? 1 : 0);
        long xt = padding.contains(Part.ALIGN) ? end + Math.floorMod(-end, cells.size()) : end;
        return new Word(entry, name, xt, Word.Form.HEADED, tick);
    }

    /** The entries with legible names that the links from one lead to, newest first. */
    List<Long> chain(Cells cells, long newest) {
        Set<Long> passed = new HashSet<>();
        List<Long> named = new ArrayList<>();
        int nameless = 0;
        for (long entry = newest;
                cells.isPointer(entry) && nameless <= MOST_NAMELESS && passed.add(entry);
                entry = cells.pointerAt(entry)) {
            if (isLegible(word(cells, entry, 0))) {
                named.add(entry);
                nameless = 0;
            } else {
                nameless++;
            }
        }
        return named;
    }

    static boolean isLegible(Word word) {
        return NAME.matcher(word.name()).matches();
    }

    private int offsetOf(Part part, Cells cells) {
        return cells.size() + (sharesLengthByte() ? 0 : counts.indexOf(part));
    }
}
