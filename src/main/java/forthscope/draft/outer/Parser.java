package forthscope.draft.outer;

import forthscope.draft.inner.Workshop;
import forthscope.draft.probe.Moment;
import forthscope.draft.probe.Place;
import forthscope.draft.probe.Subject;
import forthscope.forth.model.Cells;
import forthscope.machine.Area;
import forthscope.machine.Event;
import forthscope.machine.Register;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * How the guest moves through its source.
 *
 * @param cursor empty if it reads each character as it needs it
 * @param line the buffer that the cursor is an offset into; empty if it is a pointer
 * @param input the cell that points at that buffer, if the guest goes by one
 */
public record Parser(Optional<Place> cursor, Optional<Long> line, Optional<Long> input) {
    private static final String LINE = "QZ QZ    QZ  QZ QZ";
    private static final List<Integer> ENDS = List.of(2, 5, 11, 15);
    private static final int SCRATCH = 1024;
    private static final int MOST_SUSPECTS = 16;

    /** Types a line with uneven gaps, and looks for what keeps pace with its tokens as each one runs. */
    public static Optional<Parser> of(Workshop shop, Variables variables) {
        shop.reset();
        List<Moment> entries = shop.entries(LINE);
        if (entries.size() != ENDS.size() + 1) {
            return Optional.empty();
        }
        Cells cells = shop.engine().cells();
        Moment first = entries.get(0);
        return LongStream.of(Subject.changes(cells, first, entries.get(1)))
                .filter(address -> !variables.isOnStack(address, first))
                .boxed()
                .flatMap(address -> Stream.of(8, 4, 2, 1)
                        .filter(size -> size <= cells.size())
                        .map(size -> Place.at(address, size)))
                .filter(place -> IntStream.range(1, ENDS.size())
                        .allMatch(i -> place.in(entries.get(i)) - place.in(first) == ENDS.get(i) - ENDS.get(0)))
                .filter(place -> skipsTokens(shop, first, place))
                .flatMap(place -> withCursor(shop, variables, first, place).stream())
                .findFirst()
                .or(() -> Optional.of(new Parser(Optional.empty(), Optional.empty(), Optional.empty()))
                        .filter(unused -> readsAsItGoes(shop)));
    }

    private static boolean skipsTokens(Workshop shop, Moment first, Place cursor) {
        shop.subject().go(first);
        cursor.set(shop.subject(), cursor.in(first) + ENDS.get(2) - ENDS.get(0));
        return shop.countEntries() == ENDS.size() - 2;
    }

    private static Optional<Parser> withCursor(Workshop shop, Variables variables, Moment first, Place cursor) {
        Subject subject = shop.subject();
        Cells cells = shop.engine().cells();
        subject.go(first);
        long value = cursor.in(first);
        // The guest may have ended the first token with a zero.
        List<Long> copies = subject.find(cells, LINE.substring(ENDS.get(0) + 1)).stream()
                .map(at -> at - ENDS.get(0) - 1)
                .limit(MOST_SUSPECTS)
                .toList();
        LongPredicate isAtFirstToken = offset -> offset == ENDS.get(0) || offset == ENDS.get(0) + 1;
        if (copies.stream().anyMatch(copy -> isAtFirstToken.test(cells.pointer(value) - copy))) {
            return Optional.of(new Parser(Optional.of(cursor), Optional.empty(), Optional.empty()));
        }
        return copies.stream()
                .filter(copy -> isAtFirstToken.test(value) && isParsed(shop, first, copy))
                .findFirst()
                .map(buffer -> {
                    Optional<Long> input = variables
                            .holders(first, buffer)
                            .filter(place -> place.register().isEmpty() && redirects(shop, first, place))
                            .map(Place::address)
                            .findFirst();
                    return new Parser(Optional.of(cursor), Optional.of(buffer), input);
                });
    }

    /** Blanking a token in the buffer that is parsed must keep it from running. */
    private static boolean isParsed(Workshop shop, Moment first, long buffer) {
        shop.subject().go(first);
        shop.subject().store(buffer + ENDS.get(2) - 2, 2, 0x2020);
        return shop.countEntries() == ENDS.size() - 1;
    }

    private static boolean redirects(Workshop shop, Moment first, Place pointer) {
        Subject subject = shop.subject();
        Cells cells = shop.engine().cells();
        long elsewhere = cells.pointer(shop.probes().here().in(shop.probes().prompt())) + SCRATCH;
        subject.go(first);
        pointer.set(subject, cells.value(elsewhere));
        return subject.runTo(Traps.watching(List.of(Watch.reads(elsewhere + ENDS.get(0), 2))));
    }

    private static boolean readsAsItGoes(Workshop shop) {
        return IntStream.range(0, ENDS.size()).allMatch(i -> {
            shop.reset();
            long tick = shop.entries(LINE).get(i).tick();
            shop.reset();
            Subject subject = shop.subject();
            subject.type(LINE);
            subject.allow(tick - subject.machine().tick());
            int read = 0;
            while (subject.runTo(Traps.READS)) {
                read += subject.machine().events().stream()
                        .mapToInt(event -> event instanceof Event.Read taken ? taken.length() : 0)
                        .sum();
            }
            return read == ENDS.get(i) || read == ENDS.get(i) + 1;
        });
    }

    /** Whether a register holds HERE at each moment at which the guest finishes a token of a definition. */
    public boolean keeps(Workshop shop, Register here) {
        Optional<Area> area = shop.define("QZ QZ");
        shop.reset();
        Subject subject = shop.subject();
        subject.type(": QN QZ QZ ;");
        Traps traps = traps();
        long value = -1;
        while (area.isPresent() && subject.runTo(traps)) {
            long held = shop.engine().cells().pointer(subject.machine().register(here));
            // A value below the new word, yet in the dictionary, would be taken for a retreat.
            if (held < area.get().start() && area.get().start() - held < 1 << 20) {
                return false;
            }
            value = held;
        }
        return value >= 0;
    }

    /** What stops the guest each time that it moves on in its source. */
    Traps traps() {
        return cursor.map(place -> Traps.watching(List.of(Watch.writes(place.address(), place.size()))))
                .orElse(Traps.READS);
    }
}
