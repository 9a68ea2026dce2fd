package forthscope.ui.state;

import forthscope.forth.model.Word;
import forthscope.forth.profile.SystemAddress;
import forthscope.forth.view.Field;
import forthscope.machine.Area;
import forthscope.ui.kit.Row;
import forthscope.ui.kit.Sheet;
import forthscope.ui.kit.Span;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The view model of the memory pane: the bytes around an address, coloured by the field that each is part of. */
public final class HexSheet {
    /** A region may be gigabytes; this much on each side of the address can be scrolled to. */
    private static final long REACH = 256 << 10;

    /** A place that the pane keeps in sight. */
    public record Followed(String name, long address) {}

    private final Snapshot now;
    private final int perRow;
    private final long followed;
    private final Optional<Subject.Bytes> picked;

    public HexSheet(Snapshot now, int perRow, Optional<Subject.Bytes> picked) {
        this.now = now;
        this.perRow = perRow;
        this.followed = followed(now).address();
        this.picked = picked;
    }

    /**
     * Where the pane looks while it follows the run: at HERE, at the program's data, or else at the next instruction.
     */
    public static Followed followed(Snapshot now) {
        return now.words()
                .filter(view -> view.knows(SystemAddress.HERE))
                .map(view -> new Followed("HERE", view.here()))
                .or(() -> now.forth()
                        .map(view -> view.profile().dataLabel())
                        .flatMap(label -> now.symbols().address(label).map(address -> new Followed(label, address))))
                .orElse(new Followed("PC", now.registers().pc()));
    }

    /** The stretches of memory that have a name, lowest first, and each name once. */
    static List<Area> areas(Snapshot now) {
        Map<String, Area> byName = new LinkedHashMap<>();
        now.places().naming().areas().forEach(area -> byName.putIfAbsent(area.name(), area));
        now.memory()
                .regions()
                .forEach(region ->
                        byName.putIfAbsent(region.name(), new Area(region.name(), region.start(), region.end())));
        return byName.values().stream()
                .sorted(Comparator.comparingLong(Area::start))
                .toList();
    }

    /** What the byte at an address is, in a line. */
    static String describe(long address, Snapshot now) {
        Optional<String> field = now.forth()
                .flatMap(view -> view.fieldAt(address).map(found -> {
                    long cell = address - (address - found.start()) % now.cellSize();
                    boolean holdsCells = EnumSet.of(Field.Kind.LINK, Field.Kind.CODE_FIELD, Field.Kind.THREAD)
                            .contains(found.kind());
                    long value = view.cells().signed(view.cells().at(cell));
                    String meaning = view.describe(value, false);
                    return found.description()
                            + (holdsCells ? ": " + (meaning.isEmpty() ? view.format(value) : meaning) : "");
                }));
        return now.hex(address) + "  "
                + field.orElseGet(() -> now.places().naming().ofAddress(address));
    }

    public Sheet around(long address) {
        return now.memory()
                .regionAt(address)
                .map(region -> {
                    long start = Math.max(region.start(), (address / REACH - 1) * REACH);
                    long end = Math.min(region.end(), (address / REACH + 2) * REACH);
                    List<Row> rows = Sheet.lazily((int) ((end - start) / perRow), i -> row(start + (long) i * perRow));
                    String title = now.places()
                            .naming()
                            .areaAt(address)
                            .map(Area::name)
                            .orElse(region.name());
                    return new Sheet(title, rows, (int) ((address - start) / perRow), "");
                })
                .orElse(Sheet.empty("There is no memory at 0x%x.".formatted(address)));
    }

    private Row row(long start) {
        List<Span> digits = new ArrayList<>(List.of(Span.of(now.hex(start) + " ", "address")));
        List<Span> characters = new ArrayList<>(List.of(Span.of(" ", "")));
        for (long address = start; address < start + perRow; address++) {
            int value = now.memory().peek(address);
            Subject.Bytes subject = new Subject.Bytes(address, 1);
            String field = fieldStyle(address, value);
            digits.add(Span.of(HexFormat.of().toHexDigits((byte) value), "byte " + field + marks(address))
                    .touched(now.touch(address, 1))
                    .about(subject));
            boolean printable = value >= ' ' && value <= '~';
            characters.add(Span.of(printable ? Character.toString(value) : "·", "char " + (printable ? field : "blank"))
                    .about(subject));
        }
        digits.addAll(characters);
        digits.add(Span.of("  " + starts(start), "meaning"));
        return Row.of(digits).about(new Subject.Bytes(start, 1));
    }

    private String fieldStyle(long address, int value) {
        return now.forth()
                .flatMap(view -> view.fieldAt(address))
                .map(field -> "field-" + Styles.nameOf(field.kind()))
                .orElse(value == 0 ? "blank" : "");
    }

    private String marks(long address) {
        boolean isPicked = picked.filter(
                        bytes -> address >= bytes.address() && address < bytes.address() + bytes.length())
                .isPresent();
        return (isPicked ? " chosen" : "") + (address == followed ? " here" : "");
    }

    /** The areas and the entries that begin in a row, and HERE. */
    private String starts(long start) {
        Stream<String> areas = now.places().naming().areas().stream()
                .filter(area -> area.start() >= start && area.start() < start + perRow)
                .map(Area::name);
        Stream<String> entries = now.words().stream()
                .flatMap(view -> LongStream.range(start, start + perRow)
                        .boxed()
                        .flatMap(address -> address == view.here()
                                ? Stream.of("HERE")
                                : view
                                        .fieldAt(address)
                                        .map(Field::word)
                                        .filter(word -> word.address() == address)
                                        .map(HexSheet::name)
                                        .stream()));
        return Stream.concat(entries, areas).collect(Collectors.joining(" "));
    }

    private static String name(Word word) {
        return word.name().isEmpty() && word.form() == Word.Form.HEADED ? "(new)" : word.label();
    }
}
