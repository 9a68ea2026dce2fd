package forthscope.debug.kernel;

import forthscope.debug.finding.Finding;
import forthscope.debug.walk.StandardWords;
import forthscope.debug.walk.StandardWords.Effect;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Stack;
import forthscope.forth.model.Word;
import forthscope.forth.view.ForthView;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongBinaryOperator;
import java.util.stream.Collectors;

/** What one run of a primitive with a standard name must do to the data stack and to memory. */
final class Contract {
    private static final Map<String, LongBinaryOperator> ARITHMETIC = Map.of(
            "+",
            Long::sum,
            "-",
            (a, b) -> a - b,
            "*",
            (a, b) -> a * b,
            "and",
            (a, b) -> a & b,
            "or",
            (a, b) -> a | b,
            "xor",
            (a, b) -> a ^ b,
            "nand",
            (a, b) -> ~(a & b));

    /** For each word, where the cells that it leaves were among those that it took. */
    private static final Map<String, List<Integer>> SHUFFLES = Map.of(
            "drop",
            List.of(),
            "dup",
            List.of(0, 0),
            "swap",
            List.of(1, 0),
            "over",
            List.of(0, 1, 0),
            "nip",
            List.of(1));

    private static final Set<String> OTHERS = Set.of("@", "c@", "!", "c!", "0=", "=", "<", "emit");
    private static final Set<String> PUSHERS =
            Set.of("key", "sp@", "rp@", "tib", "state", ">in", "here", "latest", "base");

    private final String name;
    private final Effect effect;
    private final long depth;
    private final List<Long> given;

    private Contract(String name, Effect effect, Stack stack) {
        this.name = name;
        this.effect = effect;
        this.depth = stack.depth();
        this.given = stack.top(effect.takes());
    }

    /** That of a word that is about to run; empty if Forths differ on it, or if it lacks its arguments. */
    static Optional<Contract> of(Word word, Stack stack) {
        String name = word.name().toLowerCase(Locale.ROOT);
        boolean agreed = ARITHMETIC.containsKey(name) || SHUFFLES.containsKey(name) || OTHERS.contains(name);
        return (PUSHERS.contains(name)
                        ? Optional.of(new Effect(0, 1))
                        : StandardWords.of(word).filter(any -> agreed))
                .filter(effect ->
                        stack.depth() >= effect.takes() && stack.problem().isEmpty())
                .map(effect -> new Contract(name, effect, stack));
    }

    /** What the word has done wrong, now that it has ended. */
    Optional<String> breach(ForthView view) {
        Stack stack = view.dataStack();
        long leaves = stack.depth() - depth + effect.takes();
        if (leaves != effect.leaves()) {
            long off = leaves - effect.leaves();
            return Optional.of("should take %s and leave %d, but the stack is then %s too %s"
                    .formatted(
                            Finding.cells(effect.takes()),
                            effect.leaves(),
                            Finding.cells(Math.abs(off)),
                            off > 0 ? "deep" : "shallow"));
        }
        List<Long> left = stack.top(effect.leaves());
        String was = "was given " + list(given, view);
        if (name.endsWith("!")) {
            int size = name.equals("!") ? view.cells().size() : 1;
            boolean stored = (view.cells().memory().peek(view.cells().pointer(given.get(1)), size) ^ given.get(0))
                            << (Long.SIZE - Byte.SIZE * size)
                    == 0;
            return stored ? Optional.empty() : Optional.of(was + ", but did not store the one at the other");
        }
        return flag().filter(holds -> holds != (left.get(0) != 0))
                .map(holds -> was + ", and answered " + (holds ? "false" : "true"))
                .or(() -> result(view.cells(), stack)
                        .filter(right -> !right.equals(left))
                        .map(right ->
                                "%s, and left %s instead of %s".formatted(was, list(left, view), list(right, view))));
    }

    private Optional<Boolean> flag() {
        return switch (name) {
            case "0=" -> Optional.of(given.get(0) == 0);
            case "=" -> Optional.of(given.get(0).equals(given.get(1)));
            default -> Optional.empty();
        };
    }

    private Optional<List<Long>> result(Cells cells, Stack stack) {
        if (name.endsWith("@") && effect.takes() == 1) {
            long address = cells.pointer(given.get(0));
            // What lay at or beyond the top of the stack has been written over by now.
            boolean kept = Math.abs(address - stack.address(0)) > 2L * cells.size();
            return Optional.of(List.of(name.equals("@") ? cells.signed(cells.at(address)) : cells.byteAt(address)))
                    .filter(any -> kept && (name.equals("@") || any.get(0) <= Byte.MAX_VALUE));
        }
        return Optional.ofNullable(ARITHMETIC.get(name))
                .map(operation -> List.of(cells.signed(operation.applyAsLong(given.get(0), given.get(1)))))
                .or(() -> Optional.ofNullable(SHUFFLES.get(name))
                        .map(places -> places.stream().map(given::get).toList()));
    }

    private static String list(List<Long> cells, ForthView view) {
        return cells.stream().map(view::format).collect(Collectors.joining(" and "));
    }
}
