package forthscope.draft.probe;

import forthscope.forth.model.Cells;
import forthscope.machine.Area;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The first definitions that are typed, and the memory that each took. {@link #LEAF} does nothing, {@link #ROW} calls
 * it eight times, and {@link #TOP} calls both. Their names are no numbers in any base that is in use.
 *
 * @param prompt the guest waiting, with all of them defined
 * @param here a place that held HERE whenever the guest waited; it may be a mere copy
 */
public record Probes(Moment prompt, Place here, Area leaf, Area row, Area top) {
    public static final String LEAF = "QZ";
    public static final String ROW = "QA";
    public static final String TOP = "QC";
    public static final int CALLS = 8;

    private static final int LONGEST = 1024;
    private static final List<String> LINES =
            List.of(": QZ ;", ": QA" + " QZ".repeat(CALLS) + " ;", ": QB ;", ": QC QA QZ QZ ;");

    /** Types them to a guest that is waiting. Empty unless some pointer moves on by as much as each of them needs. */
    public static Optional<Probes> type(Subject subject) {
        List<Moment> waits = new ArrayList<>(List.of(subject.now()));
        for (String line : LINES) {
            if (!subject.say(line)) {
                return Optional.empty();
            }
            waits.add(subject.now());
        }
        Cells cells = subject.cells();
        long[] laid = Subject.changes(cells, waits.get(1), waits.get(2));
        Stream<Place> inMemory = IntStream.of(Long.BYTES, Integer.BYTES, Short.BYTES)
                .filter(size -> size <= cells.size())
                .boxed()
                .flatMap(size -> LongStream.of(laid).mapToObj(address -> Place.at(address, size)));
        return Stream.concat(inMemory, subject.registers().stream().map(Place::of))
                .flatMap(place -> fitted(place, cells, waits, laid).stream())
                .findFirst();
    }

    private static Optional<Probes> fitted(Place place, Cells cells, List<Moment> waits, long[] laid) {
        List<Area> areas = new ArrayList<>();
        for (int i = 1; i < waits.size(); i++) {
            Area area = new Area("", cells.pointer(place.in(waits.get(i - 1))), cells.pointer(place.in(waits.get(i))));
            if (length(area) <= 0 || length(area) > LONGEST) {
                return Optional.empty();
            }
            areas.add(area);
        }
        Area row = areas.get(1);
        // An input buffer that is never emptied grows too, but by just the length of each line.
        boolean isText = IntStream.range(0, LINES.size())
                        .allMatch(i -> length(areas.get(i)) - LINES.get(i).length()
                                == length(row) - LINES.get(1).length())
                && cells.text(row.start(), (int) length(row))
                        .toUpperCase(Locale.ROOT)
                        .contains("QZ QZ");
        boolean grows = length(row) > Math.max(length(areas.get(0)), length(areas.get(2)))
                && LongStream.of(laid).filter(row::contains).count() >= CALLS;
        return grows && !isText
                ? Optional.of(new Probes(waits.get(waits.size() - 1), place, areas.get(0), row, areas.get(3)))
                : Optional.empty();
    }

    private static long length(Area area) {
        return area.end() - area.start();
    }

    /** Runs {@link #TOP}, and traces it together with the interpreter on either side. */
    public List<Trace.Tick> trace(Subject subject, int before, int after) {
        subject.go(prompt);
        subject.type(TOP);
        Moment typed = subject.now();
        Traps traps = Traps.watching(List.of(Watch.reads(leaf.start(), row.end() - leaf.start())))
                .and(Traps.at(LongStream.range(leaf.start(), leaf.end()).boxed().toList()));
        long last = -1;
        for (int stops = 0; stops < LONGEST && subject.runTo(traps); stops++) {
            last = subject.machine().tick();
        }
        if (last < 0) {
            return List.of();
        }
        subject.go(typed);
        subject.allow(last - before - typed.tick());
        subject.runTo(Traps.NONE);
        return Trace.of(subject, last - subject.machine().tick() + after, () -> false);
    }
}
