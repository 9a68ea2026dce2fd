package forthscope.draft.outer;

import forthscope.draft.inner.DataStack;
import forthscope.draft.inner.Workshop;
import forthscope.draft.probe.Subject;
import forthscope.forth.model.Cells;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Finds where the children of the customary defining words keep their data. */
public final class Definers {
    private static final long VALUE = 0x1357;

    /** The data is no further than this from the end of its word. */
    private static final int REACH = 64;

    private Definers() {}

    /**
     * The distances from HERE after each has made a word.
     *
     * @param spelled gives the name under which the guest has a customary word; empty if it has none
     */
    public static Map<String, Long> find(Workshop shop, DataStack data, UnaryOperator<String> spelled) {
        Map<String, Long> found = new LinkedHashMap<>();
        for (String custom : List.of("variable", "create", "constant", "value")) {
            String name = spelled.apply(custom);
            boolean fetches = custom.equals("constant") || custom.equals("value");
            if (!name.isEmpty() && data.spelling().isPresent()) {
                // Some variables take a first value too. Names of two lengths tell whether padding plays a part.
                List<Optional<Long>> offsets = Stream.of("QV", "QVWXY")
                        .map(child -> offset(shop, data, name, child, fetches))
                        .distinct()
                        .toList();
                offsets.get(0).filter(offset -> offsets.size() == 1).ifPresent(offset -> found.put(name, offset));
            }
        }
        return found;
    }

    private static Optional<Long> offset(Workshop shop, DataStack data, String definer, String child, boolean fetches) {
        Subject subject = shop.subject();
        Cells cells = shop.engine().cells();
        shop.reset();
        long start = shop.here();
        if (!subject.say(data.number(VALUE) + " " + definer + " " + child) || shop.here() <= start) {
            return Optional.empty();
        }
        long end = shop.here();
        subject.type(child + " QZ");
        long top = shop.runToLeaf() ? data.shape().topCell(subject.machine(), cells) : 0;
        return LongStream.rangeClosed(Math.max(start, end - REACH), end)
                .filter(address -> fetches ? top == VALUE && cells.at(address) == VALUE : address == cells.pointer(top))
                .mapToObj(address -> address - end)
                .findFirst();
    }
}
