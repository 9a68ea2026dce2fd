package forthscope.planck;

import static forthscope.planck.VmLayout.CELL;
import static forthscope.planck.Window.DATA;
import static forthscope.planck.Window.RETURNS;

import forthscope.machine.Memory;

/**
 * Runs decoded threads on a copy of the tops of the stacks. It leaves every byte as the {@link Interpreter} would, dead
 * stack cells included, and gives way to it for anything that could fault or fire a trap.
 *
 * <p>It starts and ends where a primitive has run and its NEXT has not, so it has no use for {@code w} and {@code pc}.
 *
 * <p>The loop is shaped for HotSpot, which spills every local at every tick if there is a call in it, or more live
 * values than registers. So all that it calls can be inlined, and both stacks share one array of a known length.
 */
final class FastLoop {
    /** For fewer ticks than this, copying the stacks costs more than it saves. */
    private static final int SHORTEST_RUN = 4;

    private static final int BYTE_MASK = 0xff;

    private final Core core;
    private final Memory memory;

    FastLoop(Core core) {
        this.core = core;
        this.memory = core.memory;
    }

    /** Runs as many ticks as it can, up to the given one. */
    void runUntil(long end) {
        int ran = 1;
        while (ran > 0
                && end - core.tick >= SHORTEST_RUN
                && !core.trapped
                && core.threads.isFast(ThreadCache.index(core.ip))) {
            int budget = (int) Math.min(end - core.tick, Integer.MAX_VALUE);
            ran = budget - run(budget);
            core.tick += ran;
        }
    }

    /**
     * Gives what is left of the budget. {@code at} is an index of the steps, {@code sp} and {@code rp} of the cells.
     */
    private int run(int budget) {
        int[] cells = new int[Window.CELLS];
        if (!Window.open(cells, memory, core.sp, core.rp)) {
            return budget;
        }
        long[] steps = core.threads.steps();
        int at = ThreadCache.index(core.ip);
        int sp = DATA.index(cells, core.sp);
        int rp = RETURNS.index(cells, core.rp);
        int left = budget;
        for (; left > 0 && Window.haveRoom(sp, rp) && at >= 0 && at < steps.length; left--) {
            long step = steps[at++];
            boolean done = true;
            switch (Step.kind(step)) {
                case Step.DOCOL -> {
                    cells[--rp] = ThreadCache.address(at);
                    at = Step.operand(step);
                }
                case Step.EXIT -> at = ThreadCache.index(cells[rp++]);
                case Step.JUMP -> at = Step.operand(step);
                case Step.JUMP_IF_ZERO -> at = cells[sp++] == 0 ? Step.operand(step) : at + 1;
                case Step.LITERAL -> {
                    cells[--sp] = Step.operand(step);
                    at++;
                }
                case Step.CONSTANT -> cells[--sp] = Step.operand(step);
                case Step.GET_SP -> cells[--sp] = DATA.address(cells, sp + 1);
                case Step.SET_SP -> sp = DATA.index(cells, cells[sp]);
                case Step.GET_RP -> cells[--sp] = RETURNS.address(cells, rp);
                case Step.SET_RP -> rp = RETURNS.index(cells, cells[sp++]);
                case Step.ADD -> cells[++sp] += cells[sp - 1];
                case Step.SUBTRACT -> cells[++sp] -= cells[sp - 1];
                case Step.MULTIPLY -> cells[++sp] *= cells[sp - 1];
                case Step.AND -> cells[++sp] &= cells[sp - 1];
                case Step.OR -> cells[++sp] |= cells[sp - 1];
                case Step.XOR -> cells[++sp] ^= cells[sp - 1];
                case Step.SHIFT_LEFT -> cells[++sp] <<= cells[sp - 1];
                case Step.SHIFT_RIGHT -> cells[++sp] >>>= cells[sp - 1];
                case Step.SHIFT_RIGHT_SIGNED -> cells[++sp] >>= cells[sp - 1];
                case Step.EQUAL -> cells[++sp] = cells[sp] == cells[sp - 1] ? 1 : 0;
                case Step.LESS -> cells[++sp] = cells[sp] < cells[sp - 1] ? 1 : 0;
                case Step.LESS_UNSIGNED -> cells[++sp] = Integer.compareUnsigned(cells[sp], cells[sp - 1]) < 0 ? 1 : 0;
                case Step.FETCH -> done = fetch(cells, sp);
                case Step.FETCH_BYTE -> done = fetchByte(cells, sp);
                case Step.STORE -> {
                    done = write(cells, cells[sp], cells[sp + 1]);
                    sp += done ? 2 : 0;
                }
                case Step.STORE_BYTE -> {
                    done = storeByte(cells, sp);
                    sp += done ? 2 : 0;
                }
                default -> done = false;
            }
            if (!done) {
                at--;
                break;
            }
        }
        core.ip = ThreadCache.address(at);
        core.sp = DATA.address(cells, sp);
        core.rp = RETURNS.address(cells, rp);
        Window.close(cells, memory);
        return left;
    }

    private boolean fetch(int[] cells, int sp) {
        long value = read(cells, cells[sp]);
        if (value >= 0) {
            cells[sp] = (int) value;
        }
        return value >= 0;
    }

    /** A byte is reached through the cell that holds it. */
    private boolean fetchByte(int[] cells, int sp) {
        long cell = read(cells, cells[sp] & -CELL);
        if (cell >= 0) {
            cells[sp] = (byte) (cell >> shiftOf(cells[sp]));
        }
        return cell >= 0;
    }

    private boolean storeByte(int[] cells, int sp) {
        int address = cells[sp] & -CELL;
        int shift = shiftOf(cells[sp]);
        long cell = read(cells, address);
        return cell >= 0
                && write(cells, address, ((int) cell & ~(BYTE_MASK << shift)) | (cells[sp + 1] & BYTE_MASK) << shift);
    }

    private static int shiftOf(int address) {
        return (address & (CELL - 1)) * Byte.SIZE;
    }

    /** A cell, zero-extended; or -1, if reading it is for the interpreter. */
    private long read(int[] cells, int address) {
        int index = DATA.index(cells, address);
        if (DATA.holds(index)) {
            return Integer.toUnsignedLong(cells[index]);
        }
        index = RETURNS.index(cells, address);
        if (RETURNS.holds(index)) {
            return Integer.toUnsignedLong(cells[index]);
        }
        return Window.straddles(cells, address) ? -1 : memory.tryRead32(VmLayout.address(address));
    }

    /** False, with nothing changed, if the write is for the interpreter. */
    private boolean write(int[] cells, int address, int value) {
        int index = DATA.index(cells, address);
        if (!DATA.holds(index)) {
            index = RETURNS.index(cells, address);
            if (!RETURNS.holds(index)) {
                return !Window.straddles(cells, address) && memory.tryWrite32(VmLayout.address(address), value);
            }
        }
        cells[index] = value;
        return true;
    }
}
