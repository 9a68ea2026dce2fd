package forthscope.target.records;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads what {@code nasm -f dbg -g} writes: everything that the assembler would hand to an output format. Unlike
 * NASM's DWARF it has the lines of data too, and the calls of macros.
 */
public final class NasmTrace {
    private static final String HEX = "0*(\\p{XDigit}{1,15})";
    private static final Pattern SECTION = Pattern.compile("section_names? (\\S+) .*: returning (\\d{1,9})");
    private static final Pattern LABEL = Pattern.compile("deflabel (\\S+) := " + HEX + ":" + HEX + " .*");
    private static final Pattern LINE = Pattern.compile("dbg linenum: (.*)\\((\\d{1,9})\\) segment .*");
    private static final Pattern OUT =
            Pattern.compile("out to " + HEX + ":" + HEX + " \\S+ bits (\\d+) insoffs \\S+ size (\\d{1,15}) ");
    private static final Pattern CALL = Pattern.compile(" {4}macro: .*, invoked at (.*):(\\d{1,9}), \\d+ ranges");
    private static final Pattern RANGE =
            Pattern.compile(" {6}" + HEX + ":\\[" + HEX + " \\.\\.\\. .*] len (\\d{1,15})");

    /** Some bytes of a section, and the line that made them or that called the macro which did. */
    private record Stretch(String section, long start, long end, Records.Line line) {}

    private final Function<String, SourceFile> files;
    private final Unit unit = new Unit();
    private final Map<Long, String> sections = new HashMap<>();
    private final List<Stretch> stretches = new ArrayList<>();
    private final Map<String, NavigableMap<Long, Stretch>> calls = new HashMap<>();
    private Records.Line line = new Records.Line(SourceFile.missing(""), 0);
    private boolean fresh;
    private boolean wide;

    private NasmTrace(Function<String, SourceFile> files) {
        this.files = files;
    }

    public static NasmTrace read(Stream<String> trace, Function<String, SourceFile> files) {
        NasmTrace reader = new NasmTrace(files);
        trace.forEach(reader::add);
        reader.stretches.forEach(reader::divide);
        return reader;
    }

    public Unit unit() {
        return unit;
    }

    /** Whether any of the code is 64-bit, or calls Linux as only such code can. */
    public boolean isWide() {
        return wide;
    }

    private void add(String text) {
        if (text.startsWith("  legacy") || text.startsWith("dbg typevalue")) {
            return;
        }
        Matcher found = OUT.matcher(text);
        if (found.lookingAt()) {
            wide |= found.group(3).equals("64") || text.contains(" ins syscall(");
            addBytes(section(found.group(1)), hex(found.group(2)), Long.parseLong(found.group(4)));
        } else if (found.usePattern(LINE).matches() || found.usePattern(CALL).matches()) {
            line = new Records.Line(files.apply(found.group(1)), Integer.parseInt(found.group(2)));
            fresh = true;
        } else if (found.usePattern(RANGE).matches()) {
            long start = hex(found.group(2));
            Stretch call = new Stretch(section(found.group(1)), start, start + Long.parseLong(found.group(3)), line);
            calls.computeIfAbsent(call.section(), name -> new TreeMap<>()).put(start, call);
        } else if (found.usePattern(SECTION).matches()) {
            sections.put(Long.valueOf(found.group(2)), found.group(1));
        } else if (found.usePattern(LABEL).matches()) {
            unit.labels.put(found.group(1), new Unit.Position(section(found.group(2)), hex(found.group(3))));
        }
    }

    private void addBytes(String section, long start, long length) {
        if (length == 0) {
            return;
        }
        int last = stretches.size() - 1;
        if (!fresh
                && last >= 0
                && stretches.get(last).end() == start
                && stretches.get(last).section().equals(section)) {
            stretches.set(last, new Stretch(section, stretches.get(last).start(), start + length, line));
        } else {
            stretches.add(new Stretch(section, start, start + length, line));
        }
        fresh = false;
    }

    /** A macro of one line, called twice in a row, makes one stretch for both calls. */
    private void divide(Stretch stretch) {
        NavigableMap<Long, Stretch> inSection = calls.getOrDefault(stretch.section(), Collections.emptyNavigableMap());
        long at = stretch.start();
        while (at < stretch.end()) {
            long start = at;
            Optional<Stretch> call = Optional.ofNullable(inSection.floorEntry(start))
                    .map(Map.Entry::getValue)
                    .filter(found -> start < found.end());
            at = Math.min(stretch.end(), call.map(Stretch::end).orElse(stretch.end()));
            Records.Line caller = call.map(Stretch::line).orElse(stretch.line());
            unit.pieces.add(new Unit.Piece(
                    new Unit.Position(stretch.section(), start),
                    new Records.Row(
                            Unit.UNPLACED,
                            at - start,
                            caller,
                            Optional.of(stretch.line()).filter(body -> !body.equals(caller)))));
        }
    }

    private String section(String number) {
        return sections.getOrDefault(hex(number), "");
    }

    private static long hex(String digits) {
        return Long.parseLong(digits, 16);
    }
}
