package forthscope.draft.bench;

import java.util.List;

/**
 * What a word did on the {@link Bench}.
 *
 * @param resumed the cell of the thread that ran next: 0 as a rule, 1 after an operand
 * @param pushed by how many cells the data stack grew
 * @param nested by how many cells the return stack grew
 * @param written the addresses that were written to, off the stacks, if that was asked for
 */
public record Outcome(long resumed, long pushed, long nested, long top, long sp, List<Long> written) {
    public boolean isInThread() {
        return resumed >= 0 && resumed <= Bench.THREAD_CELLS;
    }

    public boolean is(long resumedAt, long pushedCells) {
        return resumed == resumedAt && pushed == pushedCells && nested == 0;
    }
}
