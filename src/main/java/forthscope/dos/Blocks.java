package forthscope.dos;

import forthscope.dos.DosException.Cause;
import forthscope.machine.Memory;
import forthscope.pc.BiosRegisters;
import forthscope.pc.memory.LittleEndian;
import forthscope.pc.memory.MemoryMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * DOS's memory: a chain of blocks, each after a paragraph that gives its owner and its size. The chain is in the
 * guest's memory, where programs read it and may wreck it, so this class keeps nothing.
 */
final class Blocks {
    /** The first segment past the chain. */
    static final int END = MemoryMap.CONVENTIONAL_KIB * 64;

    private static final int FIRST = Prefix.ENVIRONMENT_SEGMENT - 1;
    private static final int FREE = 0;
    // The fields of a header, after the letter that says whether another block follows.
    private static final int OWNER = 1;
    private static final int SIZE = 3;

    /** Its header is at the segment {@code header}, and its size is in paragraphs. */
    private record Block(int header, int owner, int size) {
        int next() {
            return header + 1 + size;
        }
    }

    private final Memory memory;
    private final BiosRegisters registers;

    Blocks(Memory memory, BiosRegisters registers) {
        this.memory = memory;
        this.registers = registers;
    }

    /** A program starts with its environment and all the rest. */
    void reset() {
        write(new Block(FIRST, Prefix.SEGMENT, Prefix.SEGMENT - 2 - FIRST));
        write(new Block(Prefix.SEGMENT - 1, Prefix.SEGMENT, END - Prefix.SEGMENT));
    }

    /** Takes the first free block that has BX paragraphs. If there is none, BX is the most that there are. */
    void allocate() throws DosException {
        int wanted = registers.bx.get();
        List<Block> free = chain().stream().filter(block -> block.owner == FREE).toList();
        Optional<Block> found =
                free.stream().filter(block -> block.size >= wanted).findFirst();
        if (found.isEmpty()) {
            registers.bx.set(free.stream().mapToInt(Block::size).max().orElse(0));
            throw new DosException(Cause.NO_MEMORY);
        }
        take(found.get().header, wanted, found.get().next());
        registers.ax.set(found.get().header + 1);
    }

    void release() throws DosException {
        Block block = named();
        write(new Block(block.header, FREE, block.size));
    }

    /** Gives the block at ES a size of BX paragraphs, or else as many as there is room for. */
    void resize() throws DosException {
        Block block = named();
        int end = chain().stream()
                .filter(other -> other.header > block.header && other.owner != FREE)
                .mapToInt(Block::header)
                .findFirst()
                .orElse(END);
        int wanted = registers.bx.get();
        int size = Math.min(wanted, end - block.header - 1);
        take(block.header, size, end);
        registers.bx.set(size);
        Cause.NO_MEMORY.unless(size == wanted);
    }

    /** Makes a block for the program, and a free one of what is left up to a segment. */
    private void take(int header, int size, int end) {
        Block block = new Block(header, Prefix.SEGMENT, size);
        write(block);
        if (block.next() < end) {
            write(new Block(block.next(), FREE, end - block.next() - 1));
        }
    }

    private Block named() throws DosException {
        return read(registers.es.get() - 1).orElseThrow(() -> new DosException(Cause.BAD_BLOCK));
    }

    /** Every block, with free neighbours as one. */
    private List<Block> chain() throws DosException {
        List<Block> chain = new ArrayList<>();
        for (int header = FIRST;
                header < END;
                header = chain.get(chain.size() - 1).next()) {
            Block block = read(header).orElseThrow(() -> new DosException(Cause.BLOCKS_DESTROYED));
            if (block.owner == FREE && !chain.isEmpty() && chain.get(chain.size() - 1).owner == FREE) {
                Block before = chain.remove(chain.size() - 1);
                block = new Block(before.header, FREE, block.next() - before.header - 1);
            }
            chain.add(block);
        }
        return chain;
    }

    private Optional<Block> read(int header) {
        long at = Prefix.linear(header);
        return Optional.of(new Block(
                        header, (int) memory.peek(at + OWNER, Short.BYTES), (int) memory.peek(at + SIZE, Short.BYTES)))
                .filter(block -> header >= FIRST && block.next() <= END && memory.peek(at) == letter(block));
    }

    private void write(Block block) {
        memory.write(
                Prefix.linear(block.header),
                LittleEndian.of(SIZE + Short.BYTES)
                        .put((byte) letter(block))
                        .putShort((short) block.owner)
                        .putShort((short) block.size)
                        .array());
    }

    private static char letter(Block block) {
        return block.next() == END ? 'Z' : 'M';
    }
}
