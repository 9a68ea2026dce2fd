package forthscope.target.records;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.zip.InflaterInputStream;

/** Reads an ELF file's sections, symbols and line table. Linux looks at none of them, so a damaged one is left out. */
public final class ElfRecords {
    private static final int CLASS_OFFSET = 4;
    private static final int CLASS_64 = 2;
    private static final int SHT_SYMTAB = 2;
    private static final int SHT_NOTE = 7;
    private static final int SHT_NOBITS = 8;
    private static final int SHF_ALLOC = 2;
    private static final int SHF_EXECINSTR = 4;
    private static final int SHF_COMPRESSED = 0x800;
    private static final int STT_FUNC = 2;
    private static final int STT_FILE = 4;
    private static final int LARGEST_TABLE = 64 << 20;
    private static final int LONGEST_NAME = 256;

    /** The linker's own labels, which fall where the author's do. */
    static final Set<String> OF_THE_LINKER = Set.of("__bss_start", "_edata", "_end");

    private record Header(long name, long type, long flags, long address, long offset, long size, long link) {
        Spot start() {
            return new Spot(address, type == SHT_NOBITS ? Spot.NOWHERE : offset);
        }
    }

    private final Cursor file;
    private final int word;
    private final List<Header> headers = new ArrayList<>();
    private final Map<String, Header> named = new LinkedHashMap<>();
    private final List<Records.Label> labels = new ArrayList<>();
    private final Set<String> exported = new HashSet<>();
    private final Set<String> sources = new LinkedHashSet<>();

    public ElfRecords(byte[] bytes) {
        this.file = new Cursor(bytes);
        this.word = bytes.length > CLASS_OFFSET && bytes[CLASS_OFFSET] == CLASS_64 ? Long.BYTES : Integer.BYTES;
        try {
            readSections();
            headers.stream()
                    .filter(header -> header.type() == SHT_SYMTAB)
                    .limit(1)
                    .forEach(this::readSymbols);
        } catch (Cursor.Damaged e) {
            labels.clear();
        }
    }

    /** NASM makes up a name for each label that is local to a macro. */
    static boolean isWorthShowing(String label) {
        return !label.isEmpty() && !label.startsWith("..@") && label.length() <= LONGEST_NAME;
    }

    private void readSections() {
        long table = file.at(word == Long.BYTES ? 0x28 : 0x20).number(word);
        Cursor counts = file.at(word == Long.BYTES ? 0x3a : 0x2e);
        long size = counts.number(2);
        long count = counts.number(2);
        for (int i = 0; i < count && table != 0; i++) {
            Cursor at = file.at(table).skip(i * size).take(size);
            headers.add(new Header(
                    at.number(4),
                    at.number(4),
                    at.number(word),
                    at.number(word),
                    at.number(word),
                    at.number(word),
                    at.number(4)));
        }
        Cursor names = contents(header(counts.number(2)));
        headers.forEach(header -> named.put(names.at(header.name()).text(), header));
    }

    private void readSymbols(Header table) {
        Cursor names = contents(header(table.link()));
        Cursor entries = contents(table);
        boolean wide = word == Long.BYTES;
        while (entries.remaining() > 0) {
            Cursor entry = entries.take(wide ? 24 : 16);
            String name = names.at(entry.number(4)).text();
            int info = entry.at(wide ? 4 : 12).octet();
            long home = entry.at(wide ? 6 : 14).number(2);
            long address = entry.at(wide ? 8 : 4).number(word);
            if ((info & 0xf) == STT_FILE && !name.isEmpty()) {
                sources.add(name);
            } else if ((info & 0xf) <= STT_FUNC && home > 0 && home < headers.size() && isWorthShowing(name)) {
                labels.add(new Records.Label(
                        name, header(home).start().plus(address - header(home).address())));
                if (info >> 4 != 0) {
                    exported.add(name);
                }
            }
        }
        labels.sort(Comparator.comparing(label -> !OF_THE_LINKER.contains(label.name())));
    }

    private Header header(long index) {
        Cursor.require(index < headers.size());
        return headers.get((int) index);
    }

    private Cursor contents(Header header) {
        Cursor stored = file.at(header.offset()).take(header.size());
        if ((header.flags() & SHF_COMPRESSED) == 0) {
            return stored;
        }
        try (InputStream in = new InflaterInputStream(
                new ByteArrayInputStream(stored.skip(3L * word).rest()))) {
            return new Cursor(in.readNBytes(LARGEST_TABLE));
        } catch (IOException e) {
            throw new Cursor.Damaged();
        }
    }

    private Cursor contents(String section) {
        Header header = named.get(section);
        return header == null ? new Cursor(new byte[0]) : contents(header);
    }

    /** The sections that are loaded, and the labels. */
    public Records records() {
        return Records.of(sections(SHF_ALLOC), List.copyOf(labels), List.of());
    }

    /** The sections that hold instructions. */
    public List<Records.Section> code() {
        return sections(SHF_EXECINSTR);
    }

    private List<Records.Section> sections(int flag) {
        return named.entrySet().stream()
                .filter(entry -> (entry.getValue().flags() & flag) != 0
                        && entry.getValue().type() != SHT_NOTE)
                .map(entry -> new Records.Section(
                        entry.getKey(),
                        entry.getValue().start(),
                        entry.getValue().size()))
                .toList();
    }

    /** The lines that DWARF has. */
    public List<Records.Row> rows(Function<String, SourceFile> files) {
        try {
            return new DwarfLines(contents(".debug_str"), contents(".debug_line_str"), sections(SHF_ALLOC), files)
                    .read(contents(".debug_line"));
        } catch (Cursor.Damaged e) {
            return List.of();
        }
    }

    /** Whether other objects may refer to a label. */
    public boolean exports(String label) {
        return exported.contains(label);
    }

    /** The names of the files that its objects were made from. */
    public List<String> sources() {
        return List.copyOf(sources);
    }
}
