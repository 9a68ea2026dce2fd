package forthscope.forth.code;

import forthscope.forth.model.Cells;
import forthscope.forth.model.Stack;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Picks the return addresses out of a threaded Forth's return stack, which also holds loop counters, saved pointers
 * and whatever {@code >r} put there.
 *
 * <p>A return address follows a cell that calls a colon definition. It is certain if that cell calls the frame above
 * it. If the next one is not, a word is juggling: the right address may have been lifted onto the data stack, or put
 * back out of order, and the one in its way may be a stale copy. Only if neither is so was a frame dropped.
 */
final class Backtrace {

    /** How far a word such as {@code 2>r} moves its return address, in cells. */
    private static final int JUGGLING_REACH = 3;

    private final CodeMap codeMap;
    private final Cells cells;
    private final Stack stack;
    private final List<Frame> frames = new ArrayList<>();

    /** The call sites of return addresses that may have been lifted out of their places. */
    private final List<Long> lifted = new ArrayList<>();

    private long position;

    Backtrace(CodeMap codeMap, Stack returns, Stack data) {
        this.codeMap = codeMap;
        this.cells = codeMap.cells();
        this.stack = returns;
        data.top(Threading.JUGGLING_REACH)
                .forEach(value -> lifted.add(0, codeMap.threading().callBefore(cells.pointer(value))));
    }

    /** The frames that wait for the word which holds a position. */
    List<Frame> callersOf(long innermost, int most) {
        position = innermost;
        int size = stack.size();
        for (int n = 0, lastFrame = 0;
                n < size && frames.size() < most && n - lastFrame <= Threading.WIDEST_FRAME;
                n++) {
            long call = callSite(n);
            if (codeMap.threadAt(call).isEmpty()) {
                continue;
            }
            if (!isCertain(call) && !hasCertainNeighbour(n)) {
                addLifted(n);
            }
            if (isCertain(call) || isLikely(n)) {
                add(call, stack.address(n));
                lastFrame = n;
            } else {
                lifted.add(0, call);
            }
        }
        return frames;
    }

    /** Adds the callers whose return addresses belong above cell {@code n} and are elsewhere for now. */
    private void addLifted(int n) {
        for (int i = 0; i < Math.min(lifted.size(), 2 * Threading.JUGGLING_REACH) && !isCertain(callSite(n)); i++) {
            if (isCertain(lifted.get(i)) && codeMap.threadAt(lifted.get(i)).isPresent()) {
                add(lifted.remove(i), stack.address(n - 1L));
                i = -1;
            }
        }
    }

    private void add(long call, long slot) {
        frames.add(codeMap.frame(codeMap.threadAt(call).orElseThrow(), call, slot));
        position = call;
    }

    private boolean isCertain(long call) {
        return codeMap.threadAt(position)
                .filter(callee -> callee.xt() == codeMap.threading().xtAt(call))
                .isPresent();
    }

    private boolean hasCertainNeighbour(int n) {
        return IntStream.range(n + 1, Math.min(stack.size(), n + 1 + JUGGLING_REACH))
                .anyMatch(deeper -> isCertain(callSite(deeper))
                        && codeMap.threadAt(callSite(deeper)).isPresent());
    }

    /**
     * Whether cell {@code n} leads back from the last frame, although the cell before its target does not call that.
     */
    private boolean isLikely(int n) {
        Optional<Word> callee = codeMap.threadAt(position);
        Optional<Word> caller = codeMap.threadAt(callSite(n));
        if (caller.equals(Optional.of(Word.NATIVE_LOOP))) {
            return n == stack.size() - 1;
        }
        long xt = codeMap.threading().xtAt(callSite(n));
        boolean isCall = codeMap.hasRole(xt, Role.EXECUTE)
                || codeMap.dictionary()
                        .withXt(xt)
                        .filter(word -> !codeMap.threading().isPrimitive(word))
                        .isPresent();
        return callee.filter(word -> codeMap.takesOperand(word.xt())).isPresent()
                || (isCall && !caller.equals(callee) && !hasCertainNeighbour(n));
    }

    private long callSite(int n) {
        return codeMap.threading().callBefore(cells.pointerAt(stack.address(n)));
    }
}
