package forthscope.planck;

import static forthscope.planck.VmLayout.CELL;
import static forthscope.planck.Window.DATA;
import static forthscope.planck.Window.RETURNS;

import forthscope.machine.Memory;
import org.jspecify.annotations.Nullable;

/**
 * Runs decoded threads on a copy of the tops of the stacks. It leaves every byte as the {@link Interpreter} would, dead
 * stack cells included, and gives way to it for anything that could fault or fire a trap.
 *
 * <p>It starts and ends where a primitive has run and its NEXT has not, so it has no use for {@code w} and {@code pc}.
 *
 * <p>Busy stretches run as {@link Block}s, and the rest step by step.
 */
final class FastLoop {
    /** For fewer ticks than this, copying the stacks costs more than it saves. */
    private static final int SHORTEST_RUN = 4;

    private static final int BYTE_MASK = 0xff;

    private final Core core;
    private final Memory memory;
    private final int[] cells = new int[Window.CELLS];

    /** An index of the steps. */
    private int at;

    /** Indexes of the cells. */
    private int sp;

    private int rp;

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

    /** Gives what is left of the budget. */
    private int run(int budget) {
        if (!Window.open(cells, memory, core.sp, core.rp)) {
            return budget;
        }
        at = ThreadCache.index(core.ip);
        sp = DATA.index(cells, core.sp);
        rp = RETURNS.index(cells, core.rp);
        int left = runBlocksAndSteps(budget);
        core.ip = ThreadCache.address(at);
        core.sp = DATA.address(cells, sp);
        core.rp = RETURNS.address(cells, rp);
        Window.close(cells, memory);
        BlockCache blocks = core.threads.blocks;
        if (at >= 0 && at < blocks.runs.length && blocks.runs[at] >= blocks.runsPerLook) {
            blocks.look(core.threads, at);
        }
        return left;
    }

    private int runBlocksAndSteps(int budget) {
        long[] steps = core.threads.steps();
        @Nullable Block[] blocks = core.threads.blocks.linked;
        int[] runs = core.threads.blocks.runs;
        int runsPerLook = core.threads.blocks.runsPerLook;
        int left = budget;
        while (left > 0 && Window.haveRoom(sp, rp) && at >= 0 && at < steps.length) {
            Block block = blocks[at];
            if (block != null && block.fits(left, sp, rp)) {
                long result = block.run(this, cells, sp, rp, DATA.address(cells, sp), RETURNS.address(cells, rp));
                at = Block.next(result);
                sp += Block.spMoved(result);
                rp += Block.rpMoved(result);
                left -= Block.ticks(result);
                if (Block.ticks(result) > 0) {
                    continue;
                }
            }
            if ((block == null && ++runs[at] >= runsPerLook) || !step(steps[at])) {
                break;
            }
            left--;
        }
        return left;
    }

    /** False, with nothing changed, if the step is for the interpreter. */
    private boolean step(long step) {
        int next = at + 1;
        switch (Step.kind(step)) {
            case Step.DOCOL -> {
                cells[--rp] = ThreadCache.address(next);
                next = Step.operand(step);
            }
            case Step.EXIT -> next = ThreadCache.index(cells[rp++]);
            case Step.JUMP -> next = Step.operand(step);
            case Step.JUMP_IF_ZERO -> next = cells[sp++] == 0 ? Step.operand(step) : next + 1;
            case Step.LITERAL -> {
                cells[--sp] = Step.operand(step);
                next++;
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
            case Step.EQUAL -> cells[++sp] = equal(cells[sp], cells[sp - 1]);
            case Step.LESS -> cells[++sp] = less(cells[sp], cells[sp - 1]);
            case Step.LESS_UNSIGNED -> cells[++sp] = below(cells[sp], cells[sp - 1]);
            case Step.FETCH, Step.FETCH_BYTE -> {
                long value = Step.kind(step) == Step.FETCH ? read(cells, cells[sp]) : readByte(cells, cells[sp]);
                if (value < 0) {
                    return false;
                }
                cells[sp] = (int) value;
            }
            case Step.STORE, Step.STORE_BYTE -> {
                if (!(Step.kind(step) == Step.STORE
                        ? write(cells, cells[sp], cells[sp + 1])
                        : writeByte(cells, cells[sp], cells[sp + 1]))) {
                    return false;
                }
                sp += 2;
            }
            default -> {
                return false;
            }
        }
        at = next;
        return true;
    }

    // Blocks call what follows by name.

    static int equal(int second, int top) {
        return second == top ? 1 : 0;
    }

    static int less(int second, int top) {
        return second < top ? 1 : 0;
    }

    static int below(int second, int top) {
        return Integer.compareUnsigned(second, top) < 0 ? 1 : 0;
    }

    /** A byte, sign-extended to a cell, as {@link #read} gives that. It is reached through the cell that holds it. */
    long readByte(int[] cells, int address) {
        long cell = read(cells, address & -CELL);
        return cell < 0 ? cell : Integer.toUnsignedLong((byte) (cell >> shiftOf(address)));
    }

    boolean writeOutside(int[] cells, int address, int value) {
        return !Window.hasPartOf(cells, address) && memory.tryWrite32(VmLayout.address(address), value);
    }

    boolean writeByteOutside(int[] cells, int address, int value) {
        return !Window.hasPartOf(cells, address & -CELL) && writeByte(cells, address, value);
    }

    private boolean writeByte(int[] cells, int address, int value) {
        int shift = shiftOf(address);
        long cell = read(cells, address & -CELL);
        return cell >= 0
                && write(cells, address & -CELL, ((int) cell & ~(BYTE_MASK << shift)) | (value & BYTE_MASK) << shift);
    }

    private static int shiftOf(int address) {
        return (address & (CELL - 1)) * Byte.SIZE;
    }

    /** A cell, zero-extended; or -1, if reading it is for the interpreter. */
    long read(int[] cells, int address) {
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
