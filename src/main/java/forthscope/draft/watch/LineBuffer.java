package forthscope.draft.watch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import forthscope.draft.bench.Specimen;
import forthscope.draft.bench.Specimen.Span;
import forthscope.draft.bench.Tally;
import forthscope.forth.model.Cells;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where the guest keeps the source that it is reading.
 *
 * @param cursor the cell that says how far it has read
 * @param readsAhead whether that is a pointer, and not an offset from {@code start}
 */
record LineBuffer(long start, long cursor, boolean readsAhead) {
    private static final int SAMPLES = 12;

    /** Shorter names are found everywhere, and fewer births agree by chance. */
    private static final int FEWEST = 3;

    /** A birth, and the addresses just past each copy of the word's name outside the new words. */
    private record Sighting(Cells cells, List<Long> ends) {}

    /**
     * As a word is born its name has just been read. So the cursor is the cell whose value, at every birth, is at the
     * same distance from the end of a copy of that name.
     */
    static Optional<LineBuffer> find(Specimen specimen, Growth growth, HeaderGuess layout, Span newWords) {
        Cells settled = specimen.at(growth.settled());
        List<Sighting> sightings = new ArrayList<>();
        for (Growth.Birth birth : growth.sample(SAMPLES)) {
            String name = layout.word(settled, birth.entry(), 0).name();
            if (name.length() >= FEWEST) {
                Cells then = specimen.at(birth.moment());
                sightings.add(new Sighting(then, ends(then, name, newWords)));
            }
        }
        if (sightings.size() < FEWEST) {
            return Optional.empty();
        }
        Tally<LineBuffer> tally = new Tally<>();
        for (long cell : changing(sightings, newWords)) {
            // Each value votes once, or a cell that hardly changes would win where names end in the same column.
            Set<LineBuffer> voted = new HashSet<>();
            Set<Long> values = new HashSet<>();
            for (Sighting sighting : sightings) {
                long value = sighting.cells().at(cell);
                boolean fresh = values.add(value);
                sighting.ends().stream()
                        .map(end -> new LineBuffer(end - value, cell, false))
                        .filter(guess -> voted.add(guess) || fresh)
                        .forEach(tally::add);
            }
        }
        return tally.winner()
                .filter(guess -> tally.votes(guess) >= FEWEST && guess.fits(sightings))
                .map(guess -> guess.exact(specimen.kernel(), sightings));
    }

    private boolean fits(List<Sighting> sightings) {
        long fitting = sightings.stream()
                .filter(it -> it.ends().contains(start + it.cells().at(cursor)))
                .count();
        return 4 * fitting >= 3L * sightings.size();
    }

    /** A cursor that has passed the blank after the name makes the buffer seem to start a byte early. */
    private LineBuffer exact(Cells kernel, List<Sighting> sightings) {
        if (!kernel.memory().isMapped(start + 1)) {
            return new LineBuffer(kernel.pointerAt(cursor), cursor, true);
        }
        boolean text = sightings.stream().allMatch(it -> it.cells().memory().peek(start) >= ' ');
        return text ? this : new LineBuffer(start + 1, cursor, false);
    }

    private static List<Long> ends(Cells cells, String name, Span newWords) {
        Pattern token = Pattern.compile("(?<=\\s)" + Pattern.quote(name));
        return Specimen.searched(cells).stream()
                .flatMap(span -> token.matcher(new String(bytes(cells, span), ISO_8859_1))
                        .results()
                        .map(found -> span.start() + found.end()))
                .filter(end -> !newWords.contains(end))
                .toList();
    }

    /** The cells whose low byte is not the same at all the sightings. */
    private static SortedSet<Long> changing(List<Sighting> sightings, Span newWords) {
        SortedSet<Long> cells = new TreeSet<>();
        for (Span span : Specimen.searched(sightings.get(0).cells())) {
            byte[] first = bytes(sightings.get(0).cells(), span);
            for (Sighting other : sightings.subList(1, sightings.size())) {
                byte[] later = bytes(other.cells(), span);
                IntStream.range(0, first.length)
                        .filter(i -> first[i] != later[i] && !newWords.contains(span.start() + i))
                        .forEach(i -> cells.add(span.start() + i));
            }
        }
        return cells;
    }

    private static byte[] bytes(Cells cells, Span span) {
        return cells.memory().peekBytes(span.start(), (int) (span.end() - span.start()));
    }
}
