package forthscope.target.records;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the line programs of {@code .debug_line}, in versions 2 to 5 (DWARF 5, section 6.2). */
final class DwarfLines {
    private static final long LONG_FORMAT = 0xffffffffL;
    private static final int MOST_ROWS = 1 << 20;

    // The standard opcodes that matter here.
    private static final int COPY = 1;
    private static final int ADVANCE_PC = 2;
    private static final int ADVANCE_LINE = 3;
    private static final int SET_FILE = 4;
    private static final int CONST_ADD_PC = 8;
    private static final int FIXED_ADVANCE_PC = 9;

    // The extended ones.
    private static final int END_SEQUENCE = 1;
    private static final int SET_ADDRESS = 2;

    // What a field of a version 5 table holds.
    private static final int PATH = 1;
    private static final int FOLDER_INDEX = 2;

    /** The state machine's registers. */
    private record State(long address, long file, long line) {
        static final State START = new State(0, 1, 1);

        State plus(long bytes, long lines) {
            return new State(address + bytes, file, line + lines);
        }
    }

    private final Cursor strings;
    private final Cursor lineStrings;
    private final NavigableMap<Long, Records.Section> sections = new TreeMap<>();
    private final Function<String, SourceFile> files;
    private final List<Records.Row> rows = new ArrayList<>();

    // Of the program that is being read.
    private int offsetBytes;
    private List<String> paths = List.of();
    private State state = State.START;
    private @Nullable State lastRow;

    DwarfLines(Cursor strings, Cursor lineStrings, List<Records.Section> sections, Function<String, SourceFile> files) {
        this.strings = strings;
        this.lineStrings = lineStrings;
        this.files = files;
        sections.stream()
                .filter(section -> section.length() > 0)
                .forEach(section -> this.sections.put(section.start().address(), section));
    }

    List<Records.Row> read(Cursor table) {
        while (table.remaining() > 0) {
            long length = table.number(Integer.BYTES);
            offsetBytes = length == LONG_FORMAT ? Long.BYTES : Integer.BYTES;
            readProgram(table.take(length == LONG_FORMAT ? table.number(Long.BYTES) : length));
        }
        return rows;
    }

    private void readProgram(Cursor program) {
        long version = program.number(2);
        Cursor.require(version >= 2 && version <= 5);
        Cursor header = program.take(program.skip(version == 5 ? 2 : 0).number(offsetBytes));
        int step = header.octet();
        int lineBase = (byte) header.skip(version >= 4 ? 2 : 1).octet();
        int lineRange = header.octet();
        int firstSpecial = header.octet();
        Cursor.require(lineRange > 0);
        Cursor operands = header.take(firstSpecial - 1L);
        paths = version == 5 ? describedTable(header, describedTable(header, List.of())) : plainTables(header);
        state = State.START;
        lastRow = null;
        while (program.remaining() > 0) {
            int opcode = program.octet();
            int special = opcode - firstSpecial;
            if (special >= 0) {
                state = state.plus((long) (special / lineRange) * step, (long) lineBase + special % lineRange);
                addRow();
                continue;
            }
            switch (opcode) {
                case 0 -> extended(program.take(program.unsigned()));
                case COPY -> addRow();
                case ADVANCE_PC -> state = state.plus(program.unsigned() * step, 0);
                case ADVANCE_LINE -> state = state.plus(0, program.signed());
                case SET_FILE -> state = new State(state.address(), program.unsigned(), state.line());
                case CONST_ADD_PC -> state = state.plus((long) ((0xff - firstSpecial) / lineRange) * step, 0);
                case FIXED_ADVANCE_PC -> state = state.plus(program.number(2), 0);
                default -> {
                    for (int left = operands.at(opcode - 1L).octet(); left > 0; left--) {
                        program.unsigned();
                    }
                }
            }
        }
    }

    private void extended(Cursor operation) {
        int opcode = operation.octet();
        if (opcode == END_SEQUENCE) {
            addRow();
            state = State.START;
            lastRow = null;
        } else if (opcode == SET_ADDRESS) {
            state = new State(operation.number(operation.remaining()), state.file(), state.line());
        }
    }

    /** A row's length is known only when the next begins. */
    private void addRow() {
        State row = lastRow;
        lastRow = state;
        if (row == null || state.address() <= row.address() || row.line() < 1 || row.line() > Integer.MAX_VALUE) {
            return;
        }
        Cursor.require(row.file() >= 0 && row.file() < paths.size() && rows.size() < MOST_ROWS);
        Map.Entry<Long, Records.Section> home = sections.floorEntry(row.address());
        if (home != null && home.getValue().holds(row.address())) {
            Records.Line line = new Records.Line(files.apply(paths.get((int) row.file())), (int) row.line());
            rows.add(new Records.Row(
                    home.getValue().at(row.address()), state.address() - row.address(), line, Optional.empty()));
        }
    }

    /** Before version 5, folders and files count from 1. */
    private static List<String> plainTables(Cursor header) {
        List<String> folders = new ArrayList<>(List.of(""));
        for (String folder = header.text(); !folder.isEmpty(); folder = header.text()) {
            folders.add(folder);
        }
        List<String> paths = new ArrayList<>(List.of(""));
        for (String name = header.text(); !name.isEmpty(); name = header.text()) {
            paths.add(joined(folders, header.unsigned(), name));
            header.unsigned();
            header.unsigned();
        }
        return paths;
    }

    /** Version 5 first says which fields each entry has, and in which forms. */
    private List<String> describedTable(Cursor header, List<String> folders) {
        List<long[]> fields = Stream.generate(() -> new long[] {header.unsigned(), header.unsigned()})
                .limit(header.octet())
                .toList();
        List<String> entries = new ArrayList<>();
        for (long left = header.unsigned(); left > 0; left--) {
            Cursor.require(!fields.isEmpty() && entries.size() < Character.MAX_VALUE);
            String name = "";
            long folder = -1;
            for (long[] field : fields) {
                if (field[0] == PATH) {
                    name = text(header, (int) field[1]);
                } else {
                    long value = number(header, (int) field[1]);
                    folder = field[0] == FOLDER_INDEX ? value : folder;
                }
            }
            entries.add(joined(folders, folder, name));
        }
        return entries;
    }

    private String text(Cursor header, int form) {
        return switch (form) {
            case 0x08 -> header.text(); // string
            case 0x0e -> strings.at(header.number(offsetBytes)).text(); // strp
            case 0x1f -> lineStrings.at(header.number(offsetBytes)).text(); // line_strp
            default -> throw new Cursor.Damaged();
        };
    }

    private long number(Cursor header, int form) {
        return switch (form) {
            case 0x0b -> header.number(1); // data1
            case 0x05 -> header.number(2); // data2
            case 0x06 -> header.number(4); // data4
            case 0x07 -> header.number(8); // data8
            case 0x1e -> header.number(16); // data16
            case 0x0f -> header.unsigned(); // udata
            case 0x0e, 0x1f -> header.number(offsetBytes); // strp, line_strp
            default -> throw new Cursor.Damaged();
        };
    }

    private static String joined(List<String> folders, long index, String name) {
        String folder = index >= 0 && index < folders.size() ? folders.get((int) index) : "";
        return folder.isEmpty() || name.startsWith("/") ? name : folder.replaceFirst("/$", "") + "/" + name;
    }
}
