package forthscope.target.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads the symbolic information that {@code fasm -s} writes. fasm's {@code fas.txt} describes it. */
public final class FasmDump {
    private static final int SIGNATURE = 0x1a736166;
    private static final int SYMBOL_BYTES = 32;
    private static final int ROW_BYTES = 28;
    private static final long TOP_BIT = 1L << 31;
    private static final int DEFINED = 1;
    private static final int VARIABLE = 2;
    private static final int VIRTUAL = 1;
    private static final int RESERVED = 2;
    private static final int DEEPEST_MACRO = 1000;

    /** Where a line was assembled. In an object file the address counts from the start of a section. */
    private record Step(long offset, long line, long address, long section, int flags) {
        Spot spot() {
            return new Spot(address, flags == 0 ? offset : Spot.NOWHERE);
        }
    }

    private final Function<String, SourceFile> files;
    private final Cursor header;
    private final Cursor strings;
    private final Cursor lines;
    private final List<Step> steps = new ArrayList<>();
    private final Unit unit = new Unit();
    private final List<Records.Row> rows = new ArrayList<>();
    private final List<Records.Label> labels = new ArrayList<>();

    private FasmDump(byte[] bytes, Function<String, SourceFile> files) {
        this.files = files;
        this.header = new Cursor(bytes);
        Cursor.require(header.at(0).number(4) == SIGNATURE);
        this.strings = table(16);
        this.lines = table(32);
        readRows(table(40));
        readLabels(table(24));
    }

    /** Empty if it is damaged. */
    public static Optional<FasmDump> read(byte[] bytes, Function<String, SourceFile> files) {
        try {
            return Optional.of(new FasmDump(bytes, files));
        } catch (Cursor.Damaged e) {
            return Optional.empty();
        }
    }

    /** The records of a whole program. */
    public Records records() {
        return Records.of(List.of(), labels, rows);
    }

    /** Those of the program that an object file was linked into. The object itself has only its public labels. */
    public Records into(Records program) {
        Map<String, Spot> starts = unit.starts(program);
        List<Records.Label> all = new ArrayList<>(program.labels());
        unit.labels.forEach(
                (name, at) -> Unit.spot(at, starts).ifPresent(spot -> all.add(new Records.Label(name, spot))));
        return unit.into(Records.of(program.sections(), all, List.of()));
    }

    private Cursor table(int field) {
        return header.at(header.at(field).number(4)).take(header.at(field + 4L).number(4));
    }

    private void readRows(Cursor dump) {
        while (dump.remaining() >= ROW_BYTES) {
            Cursor row = dump.take(ROW_BYTES);
            steps.add(new Step(
                    row.number(4),
                    row.number(4),
                    row.number(8),
                    row.skip(4).number(4),
                    row.skip(2).octet() & (VIRTUAL | RESERVED)));
        }
        List<Step> real =
                steps.stream().filter(step -> (step.flags() & VIRTUAL) == 0).toList();
        long end = dump.number(4);
        for (int i = 0; i < real.size(); i++) {
            Step step = real.get(i);
            Step next = i + 1 < real.size() ? real.get(i + 1) : null;
            long length = (next == null ? end : next.offset()) - step.offset();
            // A line that opens a segment makes headers and padding, which belong to no address of its own.
            if (step.flags() == 0
                    && length > 0
                    && (next == null
                            || (next.address() - step.address() == length && next.section() == step.section()))) {
                Records.Line line = origin(step.line(), 8);
                Records.Row row = new Records.Row(
                        step.spot(),
                        length,
                        line,
                        Optional.of(origin(step.line(), 12)).filter(body -> !body.equals(line)));
                rows.add(row);
                unit.pieces.add(new Unit.Piece(position(step), row));
            }
        }
    }

    /** A label is a symbol whose value is the address of the line that defines it. */
    private void readLabels(Cursor symbols) {
        Map<Long, Step> byLine = new HashMap<>();
        steps.forEach(step -> byLine.putIfAbsent(step.line(), step));
        while (symbols.remaining() >= SYMBOL_BYTES) {
            Cursor symbol = symbols.take(SYMBOL_BYTES);
            long value = symbol.number(8);
            long kind = symbol.number(2) & (DEFINED | VARIABLE);
            long name = symbol.at(24).number(4);
            Step step = byLine.get(symbol.at(28).number(4));
            if (kind == DEFINED
                    && name != 0
                    && step != null
                    && step.address() == value
                    && (step.flags() & VIRTUAL) == 0) {
                String text = name >= TOP_BIT
                        ? strings.at(name - TOP_BIT).text()
                        : new String(
                                lines.at(name + 1).take(lines.at(name).octet()).rest(), UTF_8);
                // A name that is local to a macro gets a question mark and a number.
                if (!text.contains("?")) {
                    labels.add(new Records.Label(text, step.spot()));
                    unit.labels.put(text, position(step));
                }
            }
        }
    }

    private Unit.Position position(Step step) {
        boolean inSection = step.section() > 0 && step.section() < TOP_BIT;
        return new Unit.Position(
                inSection
                        ? strings.at(table(48).at(4 * (step.section() - 1)).number(4))
                                .text()
                        : "",
                step.address());
    }

    /** Follows a field of a line that a macro made, to its caller or to its definition, until a line of a file. */
    private Records.Line origin(long line, int field) {
        long at = line;
        for (int depth = 0; lines.at(at + 4).number(4) >= TOP_BIT; depth++) {
            Cursor.require(depth < DEEPEST_MACRO);
            at = lines.at(at + field).number(4);
        }
        long name = lines.at(at).number(4);
        String file = name == 0
                ? strings.at(header.at(8).number(4)).text()
                : lines.at(name).text();
        return new Records.Line(files.apply(file), (int) lines.at(at + 4).number(4));
    }
}
