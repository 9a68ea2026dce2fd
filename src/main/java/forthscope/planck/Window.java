package forthscope.planck;

import static forthscope.planck.VmLayout.CELL;
import static java.util.Objects.requireNonNull;

import forthscope.machine.Memory;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The cells around a stack pointer, copied into an array while the {@link FastLoop} runs. Each stack has {@link #SIZE}
 * cells of the array, and after them the address that index 0 would have. It is a record because HotSpot trusts a
 * constant record's fields to be constant too.
 *
 * @param first the index of its first cell
 */
record Window(int first) {
    /**
     * How far a pointer may range: a power of two that a loop seldom leaves, and that is cheap to copy at every stop.
     */
    private static final int ROOM = 64;

    /** No primitive reaches further than the cell on either side of a pointer. */
    private static final int SIZE = ROOM + 2;

    static final Window DATA = new Window(0);
    static final Window RETURNS = new Window(SIZE + 1);
    static final int CELLS = 2 * (SIZE + 1);

    private static final int BYTES = SIZE * CELL;
    private static final int PAGE = Memory.PAGE_SIZE;
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    /** Copies both stacks in; false if either is watched, is not plain memory, or has the other on its page. */
    static boolean open(int[] cells, Memory memory, int sp, int rp) {
        return (sp & -PAGE) != (rp & -PAGE) && DATA.load(cells, memory, sp) && RETURNS.load(cells, memory, rp);
    }

    static void close(int[] cells, Memory memory) {
        DATA.store(cells, memory);
        RETURNS.store(cells, memory);
    }

    /** Whether both pointers are in range, by one test. */
    static boolean haveRoom(int sp, int rp) {
        return (((sp - DATA.first - 1) | (rp - RETURNS.first - 1)) & -ROOM) == 0;
    }

    /** Whether a cell that is not aligned has bytes in either window. */
    static boolean straddles(int[] cells, int address) {
        return address % CELL != 0 && hasPartOf(cells, address);
    }

    /** Whether any cell has. */
    static boolean hasPartOf(int[] cells, int address) {
        return DATA.overlaps(cells, address) || RETURNS.overlaps(cells, address);
    }

    int index(int[] cells, int address) {
        return VmLayout.cellsIn(address - cells[first + SIZE]);
    }

    int address(int[] cells, int index) {
        return cells[first + SIZE] + VmLayout.bytesIn(index);
    }

    boolean holds(int index) {
        return index >= first && index < first + SIZE;
    }

    private boolean overlaps(int[] cells, int address) {
        int offset = address - address(cells, first);
        return offset > -CELL && offset < BYTES;
    }

    private boolean load(int[] cells, Memory memory, int pointer) {
        byte[] page = memory.lend(VmLayout.address(pointer));
        if (page == null) {
            return false;
        }
        int offset = Math.max(0, Math.min(PAGE - BYTES, (pointer & (PAGE - CELL)) - ROOM / 2 * CELL));
        for (int i = 0; i < SIZE; i++) {
            cells[first + i] = (int) INT.get(page, offset + i * CELL);
        }
        cells[first + SIZE] = (pointer & -PAGE) + offset - first * CELL;
        return true;
    }

    private void store(int[] cells, Memory memory) {
        int start = address(cells, first);
        byte[] page = requireNonNull(memory.lend(VmLayout.address(start)));
        for (int i = 0; i < SIZE; i++) {
            INT.set(page, (start & (PAGE - 1)) + i * CELL, cells[first + i]);
        }
    }
}
