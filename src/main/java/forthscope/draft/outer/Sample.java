package forthscope.draft.outer;

import forthscope.draft.inner.Workshop;
import forthscope.draft.probe.Moment;
import forthscope.draft.probe.Subject;
import forthscope.forth.model.Cells;
import forthscope.machine.Area;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * A word that was defined to see what its header is like.
 *
 * @param start HERE before it
 * @param kept how many characters of its name were stored
 */
record Sample(String name, long start, long xt, long nameAt, int kept) {
    /** Enough lengths to tell every padding from every other. */
    private static final List<Integer> LENGTHS = List.of(3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 17, 11, 13);

    private static final String LETTERS = "JKMNPRSTUVWXYGHL";
    private static final int FEWEST = 5;

    /** Defines words with names of many lengths, and leaves the guest at the prompt after them. */
    static List<Sample> take(Workshop shop) {
        Subject subject = shop.subject();
        shop.reset();
        List<Sample> samples = new ArrayList<>();
        List<Moment> waits = new ArrayList<>(List.of(subject.now()));
        for (int length : LENGTHS) {
            String name = "Q" + LETTERS.repeat(2).substring(samples.size(), samples.size() + length - 1);
            long start = shop.here();
            // Bodies of several sizes keep an alignment from holding by chance.
            int count = 2 + samples.size() % 3;
            List<Long> calls = subject.say(": " + name + " QZ".repeat(count) + " ;") && shop.here() > start
                    ? shop.leafCalls(new Area("", start, shop.here()), count)
                    : List.of();
            if (calls.isEmpty()) {
                break;
            }
            samples.add(new Sample(name, start, calls.get(0) - shop.body(), 0, 0));
            waits.add(subject.now());
        }
        Moment last = waits.get(waits.size() - 1);
        subject.go(last);
        // The last name is still in the guest's buffers too.
        List<Sample> named = new ArrayList<>();
        for (int i = 0; i < samples.size() - 1; i++) {
            samples.get(i)
                    .located(shop.engine().cells(), waits.get(i), waits.get(i + 1))
                    .ifPresent(named::add);
        }
        return named.size() >= Math.max(FEWEST, samples.size() - 1) ? named : List.of();
    }

    /** The name is where this definition wrote it and no later one overwrote it, without the source around it. */
    private Optional<Sample> located(Cells cells, Moment before, Moment after) {
        Cells then = cells.in(after.memory());
        return LongStream.of(Subject.changes(cells, before, after))
                .flatMap(address -> LongStream.of(address - 1, address))
                .filter(address -> matching(then, address) >= 3 && matching(cells, address) == matching(then, address))
                .filter(address -> !cells.text(address + name.length(), 4).equalsIgnoreCase(" QZ "))
                .boxed()
                .min(Comparator.comparingLong(address -> Math.abs(address - xt)))
                .map(address -> new Sample(name, start, xt, address, matching(cells, address)));
    }

    private int matching(Cells cells, long address) {
        int count = 0;
        while (count < name.length()
                && Character.toUpperCase(cells.byteAt(address + count) & 0x7f) == name.charAt(count)) {
            count++;
        }
        return count;
    }
}
