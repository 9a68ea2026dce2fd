package forthscope.planck;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.Memory;
import forthscope.machine.Region;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Where everything is, and what memory holds at tick 0.
 *
 * <pre>
 * 08047000  runtime       a cell of code for each primitive, the text of V, the heap's shelves; read-only
 * 08048000  dictionary    HERE, LATEST, the outer loop, the primitives' headers, then room for 2 MiB of words
 * 0f200000  return stack  2 MiB, growing down
 * 0f800000  data stack    8 MiB, growing down
 * 10000000  arguments     argc, argv and the strings; then the heap
 * </pre>
 */
final class VmLayout {
    static final int CELL = Integer.BYTES;
    private static final int CELL_SHIFT = 2;

    static final int CODE = 0x08047000;
    static final int VERSION = CODE + 0x400;
    static final int SHELVES = CODE + 0x800;

    static final int DICTIONARY = 0x08048000;
    static final int DICTIONARY_END = DICTIONARY + (2 << 20);
    static final int HERE = DICTIONARY;
    static final int LATEST = HERE + CELL;
    static final int OUTER_LOOP = LATEST + CELL;

    static final int ARGUMENTS = 0x10000000;

    private static final int RETURN_STACK = 0x0f200000;
    private static final int RETURN_STACK_END = 0x0f400000;
    private static final int DATA_STACK = 0x0f800000;

    /** A Forth notices an underflow only after the word that caused it, which may have written beyond the base. */
    private static final int STACK_SLACK = 64 * CELL;

    static final int DATA_BASE = ARGUMENTS - STACK_SLACK;
    static final int RETURN_BASE = RETURN_STACK_END - STACK_SLACK;

    /** "RUNTIME:NOTICE". A bootstrap that does not know the runtime by name uses its host words. */
    private static final String VERSION_TEXT = "forthscope-vm:The Forthscope authors";

    private static final List<Primitive> OUTER_WORDS =
            List.of(Primitive.KEY, Primitive.FIND, Primitive.EXECUTE, Primitive.JUMP);

    private VmLayout() {}

    /** A cell as an address in {@link Memory}. */
    static long address(int cell) {
        return Integer.toUnsignedLong(cell);
    }

    /**
     * A distance in cells. Rotating loses no bits: a distance that is not whole cells gives a number far out of any
     * array's range, from which {@link #bytesIn} gets it back.
     */
    static int cellsIn(int bytes) {
        return Integer.rotateRight(bytes, CELL_SHIFT);
    }

    static int bytesIn(int cells) {
        return Integer.rotateLeft(cells, CELL_SHIFT);
    }

    /** Maps and fills an empty memory, and tells where the heap may start. */
    static long load(Memory memory, List<String> argv) {
        memory.map(new Region(CODE, DICTIONARY, Region.READ | Region.EXECUTE, "runtime"));
        memory.map(new Region(DICTIONARY, DICTIONARY_END, Region.READ | Region.WRITE, "dictionary"));
        memory.map(new Region(RETURN_STACK, RETURN_STACK_END, Region.READ | Region.WRITE, "return stack"));
        memory.map(new Region(DATA_STACK, ARGUMENTS, Region.READ | Region.WRITE, "data stack"));
        Primitive.ALL.forEach(primitive -> memory.poke(primitive.code(), cell(primitive.code())));
        memory.poke(VERSION, terminated(VERSION_TEXT));
        memory.poke(DICTIONARY, dictionary());

        byte[] arguments = arguments(argv);
        long end = (ARGUMENTS + arguments.length + Memory.PAGE_SIZE - 1L) & -Memory.PAGE_SIZE;
        memory.map(new Region(ARGUMENTS, end, Region.READ | Region.WRITE, "arguments"));
        memory.poke(ARGUMENTS, arguments);
        return end;
    }

    static byte[] cell(int value) {
        byte[] bytes = new byte[CELL];
        over(bytes).putInt(value);
        return bytes;
    }

    static ByteBuffer over(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Each header is a link, a length byte, the name and a zero, padding to a cell, and the code field. */
    private static byte[] dictionary() {
        byte[] bytes = new byte[Memory.PAGE_SIZE];
        ByteBuffer image = over(bytes).position(OUTER_LOOP - DICTIONARY + (OUTER_WORDS.size() + 1) * CELL);
        Map<Primitive, Integer> xts = new EnumMap<>(Primitive.class);
        int latest = 0;
        for (Primitive primitive : Primitive.ALL) {
            if (primitive != Primitive.DOCOL) {
                int entry = DICTIONARY + image.position();
                image.putInt(latest).put((byte) primitive.word.length()).put(terminated(primitive.word));
                image.position((image.position() + CELL - 1) & -CELL);
                xts.put(primitive, DICTIONARY + image.position());
                image.putInt(primitive.code());
                latest = entry;
            }
        }
        int here = DICTIONARY + image.position();
        image.rewind().putInt(here).putInt(latest);
        OUTER_WORDS.forEach(word -> image.putInt(Objects.requireNonNull(xts.get(word))));
        image.putInt(-OUTER_WORDS.size() * CELL);
        return bytes;
    }

    /** argc, then argv with a null after it, then the strings. */
    private static byte[] arguments(List<String> argv) {
        List<byte[]> strings = argv.stream().map(VmLayout::terminated).toList();
        int table = (strings.size() + 2) * CELL;
        byte[] bytes = new byte
                [table + strings.stream().mapToInt(string -> string.length).sum()];
        ByteBuffer block = over(bytes).putInt(0, strings.size()).position(table);
        for (int i = 0; i < strings.size(); i++) {
            block.putInt((i + 1) * CELL, ARGUMENTS + block.position()).put(strings.get(i));
        }
        return bytes;
    }

    private static byte[] terminated(String text) {
        return (text + '\0').getBytes(UTF_8);
    }
}
