package forthscope.debug.trace;

import forthscope.forth.model.Dictionary;
import forthscope.forth.model.Word;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Calls and ticks by call path: the data of a flame graph. A node is one word reached by one path.
 *
 * <p>Once built it is not changed, and may be handed to another thread.
 */
public final class CallTree {
    /** A word's share of a profile; {@code total} counts each tick once, however deep the recursion. */
    public record Row(Word word, long calls, long self, long total) {}

    private static final int GOLDEN_RATIO = 0x9e3779b9;

    private final Optional<Word> word;
    private final int depth;
    private final int scatter;
    private final Map<Word, CallTree> children = new LinkedHashMap<>();
    private long calls;
    private long self;
    private long total;

    // What the profiler last found to lead here.
    private @Nullable CallTree caller;
    private long xt;
    private @Nullable Dictionary dictionary;

    CallTree(Optional<Word> word, int depth, int number) {
        this.scatter = (number * GOLDEN_RATIO) >>> Short.SIZE;
        this.word = word;
        this.depth = depth;
    }

    /** Empty for the root. */
    public Optional<Word> word() {
        return word;
    }

    public String label() {
        return word.map(Word::label).orElse("all");
    }

    public long calls() {
        return calls;
    }

    /** The ticks spent in the word's own machine code: for a colon definition, in DOCOL. */
    public long self() {
        return self;
    }

    /** The ticks spent here and in everything called from here. */
    public long total() {
        return total;
    }

    /** In the order of their first calls. */
    public List<CallTree> children() {
        return List.copyOf(children.values());
    }

    /** One row a word, most total ticks first. */
    public List<Row> rows() {
        Map<Word, Row> rows = new LinkedHashMap<>();
        addRows(rows, new HashSet<>());
        return rows.values().stream()
                .sorted(Comparator.comparingLong(Row::total).reversed())
                .toList();
    }

    /**
     * The lines of folded stacks, such as {@code a;b;c 12}.
     *
     * @param from if given, paths start at the outermost call of this word, and others are left out
     * @param maxDepth ticks under more calls than this are charged to the last one shown
     */
    List<String> fold(Optional<String> from, int maxDepth) {
        Map<String, Long> ticks = new LinkedHashMap<>();
        // A trace counts depth from the steps of the outermost word, and here that word is a frame too.
        long frames = maxDepth + (from.isPresent() ? 1L : 2L);
        starts(from).forEach(start -> start.fold("", frames, ticks));
        return ticks.entrySet().stream()
                .map(path -> path.getKey() + " " + path.getValue())
                .toList();
    }

    /** A hash of its place in the order in which the tree's nodes were made. */
    int scatter() {
        return scatter;
    }

    /** Whether a call of an execution token is known to lead here, while the dictionary is that one. */
    boolean isKnownAs(CallTree from, long called, Dictionary words) {
        return caller == from && xt == called && dictionary == words;
    }

    void knowAs(CallTree from, long called, Dictionary words) {
        caller = from;
        xt = called;
        dictionary = words;
    }

    int depth() {
        return depth;
    }

    @Nullable
    CallTree child(Word called) {
        return children.get(called);
    }

    CallTree addChild(Word called, int childNumber) {
        CallTree child = new CallTree(Optional.of(called), depth + 1, childNumber);
        children.put(called, child);
        return child;
    }

    void countCall() {
        calls++;
    }

    void spend(long ticks) {
        self += ticks;
    }

    /** Works out the totals, once nothing more will be spent. */
    long sum() {
        total = self + children.values().stream().mapToLong(CallTree::sum).sum();
        return total;
    }

    private void addRows(Map<Word, Row> rows, Set<Word> running) {
        children.forEach((called, child) -> {
            boolean outermost = running.add(called);
            rows.merge(
                    called,
                    new Row(called, child.calls, child.self, outermost ? child.total : 0),
                    (a, b) -> new Row(called, a.calls + b.calls, a.self + b.self, a.total + b.total));
            child.addRows(rows, running);
            if (outermost) {
                running.remove(called);
            }
        });
    }

    /** The format parts frames at semicolons and has no escape, and {@code ;} is a word in every Forth. */
    private void fold(String callers, long frames, Map<String, Long> ticks) {
        String path = callers + label().replace(";", "(semicolon)");
        long own = frames == 1 ? total : self;
        if (own > 0) {
            ticks.merge(path, own, Long::sum);
        }
        if (frames > 1) {
            children.values().forEach(child -> child.fold(path + ";", frames - 1, ticks));
        }
    }

    private Stream<CallTree> starts(Optional<String> name) {
        return children.entrySet().stream()
                .flatMap(child -> name.map(child.getKey()::isCalled).orElse(true)
                        ? Stream.of(child.getValue())
                        : child.getValue().starts(name));
    }
}
