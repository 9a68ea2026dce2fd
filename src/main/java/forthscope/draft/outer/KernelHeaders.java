package forthscope.draft.outer;

import forthscope.draft.inner.Engine;
import forthscope.draft.probe.Subject;
import forthscope.forth.model.Cells;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.HeaderFormat.Part;
import forthscope.forth.model.HeaderFormat.Slot;
import forthscope.forth.model.Word;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The headers of a kernel that cannot be made to define a word. Only the common layouts are tried, and one is believed
 * if it puts linked names just before the words that were seen to run.
 *
 * @param latest the cell that points at the newest entry, if just one does
 */
public record KernelHeaders(HeaderFormat format, List<Word> words, Optional<Long> latest) {
    private static final int LONGEST_HEADER = 64;
    private static final List<List<Part>> MIDDLES = List.of(
            List.of(Part.LENGTH_AND_FLAGS, Part.NAME),
            List.of(Part.SKIP, Part.LENGTH, Part.NAME),
            List.of(Part.LENGTH, Part.SKIP, Part.NAME),
            List.of(Part.LENGTH_AND_FLAGS, Part.NAME, Part.NUL),
            List.of(Part.SKIP, Part.LENGTH, Part.NAME, Part.NUL),
            List.of(Part.NAME, Part.NUL),
            List.of(Part.NAME, Part.NUL, Part.SKIP),
            List.of(Part.SKIP, Part.NAME, Part.NUL),
            List.of(Part.SKIP, Part.NAME, Part.NUL, Part.SKIP));

    public static Optional<KernelHeaders> of(Subject subject, Engine engine, List<Long> xts) {
        Cells cells = engine.cells();
        return MIDDLES.stream()
                .flatMap(middle -> Stream.of(List.<Part>of(), List.of(Part.ALIGN))
                        .map(end -> Stream.of(List.of(Part.LINK), middle, end)
                                .flatMap(List::stream)
                                .map(part -> Slot.usual(part, cells.size()))
                                .toList()))
                .map(slots -> new HeaderFormat(
                        slots, 0x1f, 0, 0, new HeaderFormat.Links(0, 0, 0, 0, 0), false, engine.format()))
                .flatMap(format -> longest(format, cells, xts).map(newest -> Map.entry(format, newest)).stream())
                .max(Comparator.comparingLong(
                        found -> found.getKey().wordsFrom(cells, found.getValue(), entry -> false, 0).stream()
                                .filter(word -> xts.contains(word.xt()))
                                .count()))
                .map(found -> grown(subject, cells, found.getKey(), found.getValue()))
                .filter(found -> found.words.size() >= 2
                        && 2
                                        * found.words.stream()
                                                .filter(word -> xts.contains(word.xt()))
                                                .count()
                                >= Math.min(xts.size(), found.words.size()));
    }

    /** Of the headers just before these words, the one from which sound links lead furthest, to an end. */
    private static Optional<Long> longest(HeaderFormat format, Cells cells, List<Long> xts) {
        return xts.stream()
                .flatMap(xt -> LongStream.range(xt - LONGEST_HEADER, xt)
                        .filter(entry -> format.read(cells, entry).xt() == xt)
                        .boxed())
                .map(entry -> Chain.from(format, cells, entry))
                .filter(chain -> chain.end() == cells.base()
                        && !chain.entries().isEmpty()
                        && chain.names().size() == chain.entries().size())
                .max(Comparator.comparingInt(chain -> chain.entries().size()))
                .map(chain -> chain.entries().get(0));
    }

    /** Follows the links backward, to the newest entry. */
    private static KernelHeaders grown(Subject subject, Cells cells, HeaderFormat format, long known) {
        Set<Long> seen = new HashSet<>();
        long newest = known;
        while (true) {
            List<Long> pointers = subject.pointersTo(cells, newest);
            Optional<Long> newer = pointers.stream()
                    .filter(cell -> Chain.isSound(format.read(cells, cell), cells) && seen.add(cell))
                    .findFirst();
            if (newer.isEmpty()) {
                return new KernelHeaders(
                        format,
                        format.wordsFrom(cells, newest, entry -> false, 0),
                        pointers.stream().findFirst().filter(cell -> pointers.size() == 1));
            }
            newest = newer.get();
        }
    }
}
