package forthscope.linux.elf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Reads the symbol table of an ELF file of either class. Linux never looks at it, so a damaged one is just left out.
 */
public final class ElfSymbols {
    private static final int CLASS_OFFSET = 4;
    private static final int CLASS_64 = 2;
    private static final int SYMBOL_TABLE = 2;
    private static final int LAST_NAMING_TYPE = 2;
    private static final int FIRST_RESERVED_SECTION = 0xff00;
    private static final int LONGEST_NAME = 256;

    private final ByteBuffer file;
    private final boolean wide;

    private ElfSymbols(byte[] bytes) {
        this.file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        this.wide = bytes.length > CLASS_OFFSET && bytes[CLASS_OFFSET] == CLASS_64;
    }

    /** The labels of code and data, by name. */
    public static Map<String, Long> of(byte[] bytes) {
        try {
            return new ElfSymbols(bytes).read();
        } catch (IndexOutOfBoundsException | ArithmeticException damaged) {
            return Map.of();
        }
    }

    private Map<String, Long> read() {
        Map<String, Long> symbols = new LinkedHashMap<>();
        IntStream.range(0, file.getChar(wide ? 0x3c : 0x30))
                .map(this::section)
                .filter(section -> file.getInt(section + 4) == SYMBOL_TABLE)
                .limit(1)
                .forEach(section -> readTable(section, symbols));
        return symbols;
    }

    private void readTable(int section, Map<String, Long> symbols) {
        int names = contents(section(file.getInt(section + (wide ? 40 : 24))));
        int start = contents(section);
        long size = word(section + (wide ? 32 : 20));
        for (int symbol = start; symbol - start < size; symbol += wide ? 24 : 16) {
            int type = file.get(symbol + (wide ? 4 : 12)) & 0xf;
            int home = file.getChar(symbol + (wide ? 6 : 14));
            String name = text(names + file.getInt(symbol));
            if (type <= LAST_NAMING_TYPE && home != 0 && home < FIRST_RESERVED_SECTION && !name.isEmpty()) {
                symbols.put(name, word(symbol + (wide ? 8 : 4)));
            }
        }
    }

    private int section(int index) {
        return Math.toIntExact(word(wide ? 0x28 : 0x20) + (long) index * file.getChar(wide ? 0x3a : 0x2e));
    }

    private int contents(int section) {
        return Math.toIntExact(word(section + (wide ? 24 : 16)));
    }

    private long word(int offset) {
        return wide ? file.getLong(offset) : Integer.toUnsignedLong(file.getInt(offset));
    }

    private String text(int offset) {
        int length = 0;
        while (length < LONGEST_NAME && file.get(offset + length) != 0) {
            length++;
        }
        return new String(file.array(), offset, length, UTF_8);
    }
}
