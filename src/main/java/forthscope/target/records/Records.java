package forthscope.target.records;

import forthscope.machine.Area;
import forthscope.machine.Symbols;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the tools recorded of a program.
 *
 * @param labels of several for one place, the last names it
 * @param files those to show, the main one first
 * @param notes what the user should know about how well all this fits the image
 */
public record Records(
        List<Section> sections, List<Label> labels, List<Row> rows, List<SourceFile> files, List<String> notes) {
    public static final Records NONE = of(List.of(), List.of(), List.of());

    private static final int MOST_REMARKS = 6;

    public record Section(String name, Spot start, long length) {
        boolean holds(long address) {
            return address - start.address() >= 0 && address - start.address() < length;
        }

        Spot at(long address) {
            return start.plus(address - start.address());
        }
    }

    public record Label(String name, Spot at) {}

    public record Line(SourceFile file, int number) {
        String text() {
            return file.line(number);
        }
    }

    /**
     * The bytes that a line became.
     *
     * @param line for what a macro made, the line that called it
     * @param body the line of that macro, if it is known
     */
    public record Row(Spot at, int length, Line line, Optional<Line> body, String text) {
        Row(Spot at, long length, Line line, Optional<Line> body) {
            this(
                    at,
                    (int) Math.min(length, Integer.MAX_VALUE),
                    line,
                    body,
                    body.orElse(line).text());
        }

        Row movedTo(Spot there) {
            return new Row(there, length, line, body, text);
        }
    }

    static Records of(List<Section> sections, List<Label> labels, List<Row> rows) {
        return new Records(sections, labels, List.of(), List.of(), List.of()).withRows(rows);
    }

    /** These records, with more lines wherever they had none. */
    public Records withRows(List<Row> more) {
        NavigableMap<Long, Row> known = new TreeMap<>();
        rows.forEach(row -> known.put(row.at().address(), row));
        List<Row> added = more.stream()
                .filter(row -> {
                    Map.Entry<Long, Row> below = known.lowerEntry(row.at().address() + row.length());
                    return below == null
                            || below.getKey() + below.getValue().length()
                                    <= row.at().address();
                })
                .toList();
        Stream<SourceFile> named = added.stream()
                .flatMap(row -> Stream.concat(Stream.of(row.line()), row.body().stream()))
                .map(Line::file);
        return new Records(
                sections,
                labels,
                Stream.concat(rows.stream(), added.stream()).toList(),
                Stream.concat(files.stream(), named).distinct().toList(),
                notes);
    }

    public Records withMain(SourceFile main) {
        return new Records(
                sections,
                labels,
                rows,
                Stream.concat(Stream.of(main), files.stream()).distinct().toList(),
                notes);
    }

    public Records withNote(String note) {
        return new Records(
                sections,
                labels,
                rows,
                files,
                Stream.concat(notes.stream(), Stream.of(note)).toList());
    }

    /** The same program as a flat image, whose first byte is that of an address. */
    public Records flattened(long origin) {
        UnaryOperator<Spot> move =
                spot -> new Spot(spot.address(), spot.isInFile() ? spot.address() - origin : Spot.NOWHERE);
        return new Records(
                sections.stream()
                        .map(section -> new Section(section.name(), move.apply(section.start()), section.length()))
                        .toList(),
                labels.stream()
                        .map(label -> new Label(label.name(), move.apply(label.at())))
                        .toList(),
                rows.stream().map(row -> row.movedTo(move.apply(row.at()))).toList(),
                files,
                notes);
    }

    /** The address that the file's first byte was assembled for; 0 if nothing says. */
    public long origin() {
        return Stream.concat(
                        sections.stream()
                                .filter(section -> section.length() > 0)
                                .map(Section::start),
                        rows.stream().map(Row::at))
                .filter(Spot::isInFile)
                .min(Comparator.comparingLong(Spot::offset))
                .map(Spot::skew)
                .orElse(0L);
    }

    /** The labels and lines at their addresses in memory. */
    public Symbols symbols(Placement placement) {
        Map<String, Long> addresses = new LinkedHashMap<>();
        labels.forEach(label -> placement.of(label.at()).stream()
                .findFirst()
                .ifPresent(address -> addresses.put(label.name(), address)));
        Set<Line> code = rows.stream().map(Row::line).collect(Collectors.toSet());
        List<Symbols.Line> lines = new ArrayList<>();
        List<Symbols.Line> inMacros = new ArrayList<>();
        Set<Line> begun = new HashSet<>();
        for (Row row : rows) {
            List<String> remarks = begun.add(row.line()) ? remarks(row, code) : List.of();
            for (long address : placement.of(row.at())) {
                lines.add(placed(address, row, row.line(), remarks));
                row.body().ifPresent(body -> inMacros.add(placed(address, row, body, List.of())));
            }
        }
        List<Area> areas =
                sections.stream().flatMap(section -> areas(section, placement)).toList();
        return new Symbols(addresses, lines)
                .with(files.stream().flatMap(file -> file.whole().stream()).toList(), inMacros, areas);
    }

    /** A section is whole where its start is. Some of its lines may have been loaded somewhere else too. */
    private Stream<Area> areas(Section section, Placement placement) {
        Map<Long, Area> byStart = new LinkedHashMap<>();
        for (Row row : rows) {
            long offset = row.at().address() - section.start().address();
            for (long address : section.holds(row.at().address())
                            && section.at(row.at().address()).equals(row.at())
                    ? placement.of(row.at())
                    : List.<Long>of()) {
                byStart.merge(
                        address - offset,
                        new Area(section.name(), address, address + row.length()),
                        (one, other) -> new Area(
                                one.name(), Math.min(one.start(), other.start()), Math.max(one.end(), other.end())));
            }
        }
        placement
                .of(section.start())
                .forEach(start -> byStart.put(start, new Area(section.name(), start, start + section.length())));
        return byStart.values().stream();
    }

    private static Symbols.Line placed(long address, Row row, Line line, List<String> remarks) {
        return new Symbols.Line(address, row.length(), line.file().name(), line.number(), 1, row.text(), remarks);
    }

    /** The lines without code that stand just above a row. A macro's call stands above what it makes. */
    private static List<String> remarks(Row row, Set<Line> code) {
        Deque<String> remarks = new ArrayDeque<>();
        if (!row.text().equals(row.line().text()) && !row.line().text().isEmpty()) {
            remarks.add(row.line().text());
        }
        for (int number = row.line().number() - 1; remarks.size() < MOST_REMARKS; number--) {
            Line above = new Line(row.line().file(), number);
            String text = above.text();
            if (text.isEmpty() || code.contains(above) || text.matches("(?is)[%.]endm.*|}")) {
                break;
            }
            if (!text.startsWith("%")) {
                remarks.addFirst(text);
            }
        }
        return List.copyOf(remarks);
    }
}
