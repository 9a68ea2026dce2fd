package forthscope.draft.watch;

import static java.util.Comparator.comparingLong;

import forthscope.draft.bench.Specimen;
import forthscope.draft.bench.Tally;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Word;
import forthscope.machine.Checkpoint;
import forthscope.machine.Machine;
import forthscope.machine.Memory;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How the dictionary grew during the run.
 *
 * @param births never empty, oldest first
 * @param clearedFlags the bits that were cleared in the flags of the newest entry, each time that some were
 * @param settled a late moment from which the guest can be run on: its last wait for input, or else its last birth
 * @param ending why the run ended
 * @param ticks how long it was
 */
record Growth(List<Birth> births, Tally<Integer> clearedFlags, Checkpoint settled, Stop ending, long ticks) {
    /** Each costs a checkpoint, and more would teach nothing new. */
    private static final int MOST_BIRTHS = 4096;

    /** The moment at which LATEST first pointed to an entry. */
    record Birth(long entry, Checkpoint moment) {}

    /** Runs the guest from its start, stopping at each write to LATEST or to the newest entry's flags. */
    static Growth follow(Specimen specimen, NameList list, long limit) {
        Machine machine = specimen.machine();
        Cells cells = specimen.cells();
        Watch head = Watch.writes(list.latest(), cells.size());
        Set<Long> known = new HashSet<>(list.kernel());
        known.add(specimen.kernel().pointerAt(list.latest()));
        List<Birth> births = new ArrayList<>();
        Tally<Integer> cleared = new Tally<>();
        long flagsAt = -1;
        int flags = 0;
        Stop stop = Stop.Paused.BUDGET;
        machine.setTraps(Traps.watching(List.of(head)));
        while (Specimen.goesOn(stop) && machine.tick() < limit && births.size() < MOST_BIRTHS) {
            stop = machine.run(limit - machine.tick());
            long entry = cells.pointerAt(list.latest());
            if (cells.isPointer(entry) && known.add(entry)) {
                births.add(new Birth(entry, machine.checkpoint()));
                flagsAt = list.layout().flagsAt(cells, entry);
                machine.setTraps(Traps.watching(List.of(head, Watch.writes(flagsAt, 1))));
            } else if (Integer.bitCount(flags & ~cells.memory().peek(flagsAt)) == 1) {
                cleared.add(flags & ~cells.memory().peek(flagsAt));
            }
            flags = cells.memory().peek(flagsAt);
        }
        machine.setTraps(Traps.NONE);
        Checkpoint settled = stop == Stop.Paused.INPUT
                ? machine.checkpoint()
                : births.get(births.size() - 1).moment();
        return new Growth(births, cleared, settled, stop, machine.tick());
    }

    /** At most so many births, evenly spread. */
    List<Birth> sample(int count) {
        int taken = Math.min(count, births.size());
        return IntStream.range(0, taken)
                .mapToObj(i -> births.get(i * births.size() / taken))
                .toList();
    }

    /** Every word with a legible name, oldest first, whether or not LATEST still leads to it. */
    List<Word> words(Specimen specimen, NameList list, HeaderGuess layout) {
        Cells cells = specimen.at(settled);
        List<Word> words = new ArrayList<>();
        list.kernel().forEach(entry -> words.add(0, layout.word(cells, entry, 0)));
        births.forEach(birth ->
                words.add(layout.word(cells, birth.entry(), birth.moment().tick())));
        return words.stream().filter(HeaderGuess::isLegible).toList();
    }

    /**
     * Finds HERE: the cell that at each birth points at the new entry or a little past it. If several do, it is the one
     * that began nearest to the first new entry.
     */
    Optional<Long> here(Specimen specimen, NameList list) {
        Cells kernel = specimen.kernel();
        List<Long> candidates = specimen.pointers().stream()
                .filter(cell -> cell != list.latest()
                        && kernel.pointerAt(cell) <= births.get(0).entry())
                .sorted(comparingLong(cell -> -kernel.pointerAt(cell)))
                .toList();
        Tally<Long> tally = new Tally<>();
        List<Birth> sample = sample(16);
        for (long cell : candidates) {
            for (Birth birth : sample) {
                long ahead = specimen.at(birth.moment()).pointerAt(cell) - birth.entry();
                if (ahead >= -kernel.size() && ahead < Memory.PAGE_SIZE && hasMoved(specimen, cell)) {
                    tally.add(cell);
                }
            }
        }
        return tally.winner().filter(cell -> 2 * tally.votes(cell) > sample.size());
    }

    private boolean hasMoved(Specimen specimen, long cell) {
        return specimen.at(settled).at(cell) != specimen.kernel().at(cell);
    }
}
