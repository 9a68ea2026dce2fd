package forthscope.draft.inner;

import forthscope.forth.model.Cells;
import forthscope.forth.model.Operand;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongUnaryOperator;

/**
 * The code that colon definitions start with under direct threading.
 *
 * @param docol where that code jumps or calls to, or -1 if it is DOCOL itself
 */
record Prologue(String pattern, long docol) {
    private static final int CALL = 0xe8;
    private static final int JUMP = 0xe9;

    /** Compares the first bytes of some colon definitions. */
    static Prologue of(Cells cells, List<Long> xts, int length) {
        long first = xts.get(0);
        Operand distance = new Operand(Math.min(cells.size(), Integer.BYTES), Operand.Origin.END, 1, 0, 1);
        List<String> parts = new ArrayList<>();
        long docol = -1;
        for (int i = 0; i < length; i++) {
            int at = i;
            int code = cells.byteAt(first + i);
            // What may be part of the word's own address differs in words that lie further apart.
            int own = ownAddressBytes(cells, xts, i, length);
            if (own > 0 && i > 0) {
                parts.addAll(Collections.nCopies(own, "??"));
                i += own - 1;
                continue;
            }
            boolean same = i == 0 || xts.stream().allMatch(xt -> cells.byteAt(xt + at) == code);
            parts.add(same ? "%02x".formatted(code) : "??");
            LongUnaryOperator target = xt -> distance.target(cells, xt + at, xt + at + 1);
            if (docol < 0
                    && same
                    && (code == CALL || code == JUMP)
                    && i + distance.size() < length
                    && cells.isPointer(target.applyAsLong(first))
                    && xts.stream().allMatch(xt -> target.applyAsLong(xt) == target.applyAsLong(first))) {
                docol = target.applyAsLong(first);
                parts.add(">" + distance.size());
                i += distance.size();
            }
        }
        return new Prologue(String.join(" ", parts), docol);
    }

    private static int ownAddressBytes(Cells cells, List<Long> xts, int offset, int length) {
        int size = Math.min(cells.size(), Integer.BYTES);
        boolean own = offset + size <= length
                && xts.stream().allMatch(xt -> {
                    long distance = cells.pointer(cells.memory().peek(xt + offset, size)) - xt;
                    return distance >= 0 && distance <= length;
                });
        return own ? size : 0;
    }
}
