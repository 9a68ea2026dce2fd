package forthscope.draft.watch;

import forthscope.draft.bench.Specimen;
import forthscope.draft.bench.Tally;
import forthscope.forth.model.Cells;
import forthscope.machine.Machine;
import java.util.List;
import java.util.Optional;

/**
 * The linked list of names, and the variable that heads it.
 *
 * @param latest the address of that variable
 * @param kernel the entries that are there before any input, newest first
 */
record NameList(HeaderGuess layout, long latest, List<Long> kernel) {
    /** Shorter lists arise by chance. */
    private static final int FEWEST_NAMES = 5;

    /** Stray bytes before the newest entry can pass for this many more. */
    private static final int STRAY_NAMES = 2;

    private static final long FIRST_LOOK = 1 << 10;

    /** A stack cell may hold the newest entry at one moment, but hardly at this many. */
    private static final int ENOUGH_LOOKS = 4;

    /** The cells of the waiting kernel from which the most names can be reached. LATEST is one; the rest are copies. */
    static List<NameList> candidates(Specimen specimen) {
        Cells cells = specimen.kernel();
        List<NameList> lists = specimen.pointers().stream()
                .flatMap(cell -> HeaderGuess.OPENINGS.stream()
                        .map(layout -> new NameList(layout, cell, layout.chain(cells, cells.pointerAt(cell)))))
                .toList();
        int longest = lists.stream().mapToInt(list -> list.kernel.size()).max().orElse(0);
        return lists.stream()
                .filter(list -> list.kernel.size() >= Math.max(FEWEST_NAMES, longest - STRAY_NAMES))
                .toList();
    }

    /** Runs the guest, looking at it ever more rarely, to see which candidate keeps up with the new words. */
    static Optional<NameList> growing(List<NameList> candidates, Specimen specimen, long limit) {
        Machine machine = specimen.machine();
        Tally<NameList> grown = new Tally<>();
        boolean going = true;
        while (going
                && machine.tick() < limit
                && grown.winner().map(grown::votes).orElse(0) < ENOUGH_LOOKS) {
            going = Specimen.goesOn(
                    machine.run(Math.min(Math.max(FIRST_LOOK, machine.tick()), limit - machine.tick())));
            candidates.stream().filter(list -> list.hasGrown(specimen)).forEach(grown::add);
        }
        return grown.winner();
    }

    /** What the oldest entry has for a link. */
    long lastLink(Cells cells) {
        return cells.at(kernel.get(kernel.size() - 1));
    }

    private boolean hasGrown(Specimen specimen) {
        long head = specimen.cells().pointerAt(latest);
        return head != specimen.kernel().pointerAt(latest)
                && layout.chain(specimen.cells(), head).indexOf(kernel.get(0)) > 0;
    }
}
