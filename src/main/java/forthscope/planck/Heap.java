package forthscope.planck;

import static forthscope.planck.VmLayout.CELL;
import static forthscope.planck.VmLayout.address;

import forthscope.linux.CallGate;
import forthscope.machine.FaultException;
import forthscope.machine.Memory;
import forthscope.machine.Region;
import forthscope.machine.Signal;

/**
 * {@code (allocate)} and {@code (free)}. All that they remember is in the guest's memory, so checkpoints cover it.
 *
 * <p>A small block holds a power of two, comes from the program break, and when freed waits on the shelf of its size. A
 * large one is a mapping of its own, and is given back.
 *
 * <pre>
 * in use:  | size | seal                    | the caller's bytes ...
 * free:    | size | next on the shelf, or 0 | ...
 * </pre>
 */
final class Heap {
    private static final int HEADER = 2 * CELL;
    private static final int SMALLEST = 2 * CELL;

    /** Above this, fresh pages are cheaper than clearing used ones. */
    private static final int LARGEST_SHELVED = 16 << 10;

    /** What must be left of the limit on written memory, so that laying down a block cannot fault half way. */
    private static final int RESERVE = LARGEST_SHELVED + 2 * Memory.PAGE_SIZE;

    private static final int BRK = 45;
    private static final int MUNMAP = 91;
    private static final int MMAP2 = 192;
    private static final int PRIVATE_AND_ANONYMOUS = 0x22;

    private final Core core;
    private final CallGate gate;

    Heap(Core core, CallGate gate) {
        this.core = core;
        this.gate = gate;
    }

    /** The address of so many zeros, or 0 if there is no room. */
    int allocate(long wanted) {
        if (wanted > Integer.MAX_VALUE || core.memory.writtenBytes() + RESERVE > Memory.WRITTEN_LIMIT) {
            return 0;
        }
        if (wanted > LARGEST_SHELVED) {
            long start = gate.call(MMAP2, 0, HEADER + wanted, Region.READ | Region.WRITE, PRIVATE_AND_ANONYMOUS);
            return start < 0 ? 0 : lay((int) start + HEADER, (int) wanted, 0);
        }
        int size = Integer.highestOneBit(Math.max((int) wanted, SMALLEST) * 2 - 1);
        int shelved = peek(shelf(size));
        return shelved == 0 ? extend(size) : reuse(shelved, size);
    }

    private int extend(int size) {
        long start = gate.call(BRK, 0);
        long end = start + HEADER + size;
        return gate.call(BRK, end) == end ? lay((int) start + HEADER, size, size) : 0;
    }

    private int reuse(int block, int size) {
        if (peek(block - HEADER) != size) {
            throw new FaultException(
                    Signal.SIGSEGV, "the heap is damaged: 0x%08x is no free block of %d bytes".formatted(block, size));
        }
        int next = peek(block - CELL);
        lay(block, size, size);
        core.memory.poke(shelf(size), VmLayout.cell(next));
        return block;
    }

    /** Writes the header of a block in use, and zeros after it. */
    private int lay(int block, int size, int zeros) {
        byte[] bytes = new byte[HEADER + zeros];
        VmLayout.over(bytes).putInt(size).putInt(seal(block, size));
        core.memory.write(address(block - HEADER), bytes);
        return block;
    }

    /** Freeing 0 does nothing. */
    void free(int block) {
        if (block == 0) {
            return;
        }
        int size = peek(block - HEADER);
        if (size < SMALLEST || peek(block - CELL) != seal(block, size)) {
            throw new FaultException(
                    Signal.SIGSEGV, "0x%08x did not come from (allocate), or has been freed already".formatted(block));
        }
        if (size > LARGEST_SHELVED) {
            core.store(block - CELL, 0);
            gate.call(MUNMAP, address(block - HEADER), (long) HEADER + size);
        } else {
            core.store(block - CELL, peek(shelf(size)));
            core.memory.poke(shelf(size), VmLayout.cell(block));
        }
    }

    /** Odd, so never a link, and unlikely to stand before any other address. */
    private static int seal(int block, int size) {
        return ~(block ^ size) | 1;
    }

    private static int shelf(int size) {
        return VmLayout.SHELVES + Integer.numberOfTrailingZeros(size) * CELL;
    }

    private int peek(int cell) {
        return (int) core.memory.peek(address(cell), CELL);
    }
}
