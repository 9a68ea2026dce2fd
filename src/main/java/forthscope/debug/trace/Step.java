package forthscope.debug.trace;

import forthscope.forth.model.Quoting;
import forthscope.forth.model.Stack;
import forthscope.forth.source.SourcePosition;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;

/**
 * One step of a trace.
 *
 * @param tick where it starts
 * @param end where the next one starts
 * @param text the instruction, the word, the token or the line
 * @param depth the number of calls under way; 0 for source steps and where there is no Forth
 * @param before the data stack at its start
 * @param after the data stack at its end
 * @param source the token being read
 * @param running the token that compiled what the step runs
 */
public record Step(
        long tick,
        long end,
        String text,
        int depth,
        Top before,
        Top after,
        Optional<SourcePosition> source,
        Optional<SourcePosition> running) {

    private static final int TICK_WIDTH = 11;
    private static final int STEP_WIDTH = 52;

    /** Deeper calls are shown by number, so that recursion does not make the lines ever longer. */
    private static final int DEEPEST_INDENT = 20;

    /** The tick, the step indented by some levels, and the data stack before and after. */
    public String line(int indent) {
        String start = Long.toString(tick);
        StringBuilder line = new StringBuilder(" ".repeat(Math.max(0, TICK_WIDTH - start.length()))).append(start);
        line.append("  ".repeat(1 + Math.min(indent, DEEPEST_INDENT)))
                .append(indent > DEEPEST_INDENT ? "[" + indent + "] " : "");
        line.append(Quoting.visible(text)).append(" ".repeat(Math.max(1, STEP_WIDTH - line.length())));
        return line.append(effect(Long::toString)).toString();
    }

    /** The same, and then the place of the token that is running. */
    public String placedLine(int indent) {
        return line(indent) + running.map(at -> "  " + at).orElse("");
    }

    /** The data stack before and after, as a stack comment. */
    public String effect(LongFunction<String> number) {
        return "( " + before.format(number) + "-- " + after.format(number) + ")";
    }

    /**
     * The top of the data stack.
     *
     * @param cells bottom first
     * @param depth the whole stack's
     */
    public record Top(List<Long> cells, long depth) {
        static final Top NONE = new Top(List.of(), 0);
        private static final int KEPT = 8;

        static Top of(Stack stack) {
            return new Top(stack.top(KEPT), stack.depth());
        }

        /** The cells, each with a space after it; dots stand for those beneath. */
        private String format(LongFunction<String> number) {
            StringBuilder text = new StringBuilder(depth > cells.size() ? "... " : "");
            cells.forEach(cell -> text.append(number.apply(cell)).append(' '));
            return text.toString();
        }
    }
}
