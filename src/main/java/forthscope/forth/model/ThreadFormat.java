package forthscope.forth.model;

import java.util.OptionalLong;
import java.util.stream.LongStream;

/**
 * How a thread names its words, and how NEXT gets from there to code. Under token threading a thread holds small
 * numbers, each of which is scaled and added to an origin, to give an execution token or its place in a table.
 *
 * @param unit the bytes that one call takes in a thread
 * @param indexed whether the sum is the address of a cell that holds the execution token
 * @param advance how far IP is past the call that is running: a unit, or 0 if NEXT steps before it fetches
 * @param codeField under indirect threading, how far past its execution token a word's code field is
 * @param body under indirect threading, how far past its execution token a colon definition's thread begins
 */
public record ThreadFormat(int unit, long origin, int scale, boolean indexed, int advance, int codeField, int body) {
    /** No table of tokens is searched further. */
    private static final int MOST_TOKENS = 1 << 12;

    /** A row of execution tokens, each of which points at a code field that the body follows. */
    public static ThreadFormat usual(int cell) {
        return new ThreadFormat(cell, 0, 1, false, cell, 0, cell);
    }

    /** The execution token that the call at an address stands for. */
    public long xtAt(Cells cells, long address) {
        return xtOf(cells, cells.memory().peek(address, unit));
    }

    public long xtOf(Cells cells, long token) {
        long sum = cells.pointer(origin + token * scale);
        return indexed ? cells.pointerAt(sum) : sum;
    }

    /** What a thread holds to call a word, if it can. */
    public OptionalLong tokenOf(Cells cells, long xt) {
        LongStream tokens =
                indexed ? LongStream.range(0, MOST_TOKENS) : LongStream.of((cells.value(xt) - origin) / scale);
        return tokens.filter(
                        token -> (unit == Long.BYTES || token >>> (unit * Byte.SIZE) == 0) && xtOf(cells, token) == xt)
                .findFirst();
    }

    public ThreadFormat withBody(int offset) {
        return new ThreadFormat(unit, origin, scale, indexed, advance, codeField, offset);
    }
}
