package forthscope.draft;

import static java.util.Objects.requireNonNull;

import forthscope.draft.inner.Engine;
import forthscope.draft.inner.Roles;
import forthscope.draft.inner.StackShape;
import forthscope.draft.outer.Habits;
import forthscope.draft.outer.Parser;
import forthscope.draft.outer.Variables;
import forthscope.draft.probe.Place;
import forthscope.draft.sheet.Sheet;
import forthscope.draft.sheet.Sheet.Table;
import forthscope.forth.model.Cells;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.HeaderFormat.Slot;
import forthscope.forth.model.ThreadFormat;
import forthscope.forth.profile.Profile;
import forthscope.forth.profile.Profile.Role;
import forthscope.forth.profile.SystemAddress;
import forthscope.forth.record.Scout;
import forthscope.machine.Area;
import forthscope.machine.Symbols;
import forthscope.machine.UnusableFileException;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What has been worked out so far, and the profile that says it. A part that is absent is written as unknown. */
final class Findings {
    final Engine engine;
    final Map<String, Long> headerless = new LinkedHashMap<>();
    final Map<String, Roles.Found> roles = new LinkedHashMap<>();
    final Map<String, List<String>> idioms = new LinkedHashMap<>();
    final Map<String, Long> definers = new LinkedHashMap<>();
    final Map<SystemAddress, Place> variables = new EnumMap<>(SystemAddress.class);
    final Map<String, String> evidence = new LinkedHashMap<>();
    final Map<String, String> unknown = new LinkedHashMap<>();
    Optional<StackShape> data = Optional.empty();
    Optional<StackShape> returns = Optional.empty();
    Optional<HeaderFormat> header = Optional.empty();
    Optional<List<Long>> lists = Optional.empty();
    Optional<Variables.State> state = Optional.empty();
    Optional<Parser> parser = Optional.empty();
    Optional<Area> embedded = Optional.empty();
    Optional<Habits> habits = Optional.empty();

    /** Whether the kernel knows no comments, so that they are left out of its input. */
    boolean omitsComments;

    private final String name;
    private final Scout scout;
    private final Cells cells;

    Findings(String name, Scout scout, Engine engine) {
        this.name = name;
        this.scout = scout;
        this.engine = engine;
        this.cells = engine.cells();
        evidence.put("threading", engine.evidence());
    }

    /** Says what a part rests on, or else why it is not known. */
    void tell(String topic, Optional<String> how, String otherwise) {
        evidence.remove(topic);
        unknown.remove(topic);
        how.ifPresentOrElse(text -> evidence.put(topic, text), () -> unknown.put(topic, otherwise));
    }

    Profile profile() {
        try {
            return Profile.parse("the draft", toml(), base -> Optional.empty());
        } catch (UnusableFileException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    String toml() {
        Sheet sheet = new Sheet();
        sheet.put(Table.TOP, "name", Sheet.text(name.replaceFirst(".*[/\\\\]", "")));
        sheet.put(
                Table.TOP,
                "architecture",
                Sheet.text(scout.machine().architecture().name()));
        sheet.put(Table.TOP, "cell", String.valueOf(cells.size()));
        if (cells.base() != 0) {
            sheet.put(Table.TOP, "segment", "0x%04x".formatted(cells.base() >> 4));
        }
        threads(sheet);
        data.ifPresent(shape -> stack(sheet, shape, "sp", "data"));
        returns.ifPresent(shape -> stack(sheet, shape, "rp", "return"));
        header.ifPresent(format -> header(sheet, format));
        variables.forEach((which, place) -> sheet.put(
                Table.ADDRESSES, Sheet.spelling(which), locator(place, which.compareTo(SystemAddress.CURSOR) <= 0)));
        state.ifPresent(it -> {
            sheet.put(Table.ADDRESSES, "state", locator(it.place(), true));
            if (it.interpreting() != 0) {
                sheet.put(
                        Table.TOP,
                        it.compiling() == 0 ? "compiles-at-zero" : "interprets-at",
                        it.compiling() == 0 ? "true" : Sheet.hex(it.interpreting()));
            }
        });
        words(sheet);
        source(sheet);
        evidence.forEach(sheet::evidence);
        unknown.forEach(sheet::lacks);
        return sheet.toml("Worked out by Forthscope from the guest's behaviour. docs/profiles.md explains each key.");
    }

    private void threads(Sheet sheet) {
        ThreadFormat format = engine.format();
        sheet.put(Table.TOP, "threading", Sheet.text(Sheet.spelling(engine.model())));
        if (!engine.prologue().isEmpty()) {
            sheet.put(Table.TOP, "prologue", Sheet.text(engine.prologue()));
        }
        engine.ip().ifPresent(ip -> sheet.put(Table.REGISTERS, "ip", Sheet.text(ip.name())));
        engine.w().ifPresent(w -> sheet.put(Table.REGISTERS, "w", Sheet.text(w.name())));
        if (engine.docol() >= 0) {
            sheet.put(Table.ADDRESSES, "docol", locator(Place.at(engine.docol(), 1), true));
        }
        unusual(sheet, Table.THREADS, "unit", format.unit(), cells.size());
        if (format.indexed() || format.origin() != 0) {
            sheet.put(Table.THREADS, format.indexed() ? "table" : "origin", Sheet.hex(format.origin()));
        }
        unusual(sheet, Table.THREADS, "scale", format.scale(), format.indexed() ? cells.size() : 1);
        if (format.advance() == 0) {
            sheet.put(Table.THREADS, "steps-first", "true");
        }
        if (engine.model() == Profile.Model.INDIRECT) {
            unusual(sheet, Table.THREADS, "code-field", format.codeField(), 0);
            unusual(sheet, Table.THREADS, "body", format.body(), format.codeField() + cells.size());
        }
    }

    private void stack(Sheet sheet, StackShape shape, String pointer, String key) {
        sheet.put(Table.REGISTERS, pointer, Sheet.text(shape.pointer().name()));
        shape.cached().ifPresent(register -> sheet.put(Table.REGISTERS, "tos", Sheet.text(register.name())));
        if (shape.push() > 0 || shape.top() != 0) {
            sheet.put(
                    Table.STACKS,
                    key,
                    "{ grows = \"%s\", top = %d }".formatted(shape.push() > 0 ? "up" : "down", shape.top()));
        }
        sheet.put(Table.ADDRESSES, key + "-base", locator(Place.at(shape.base(), 1), false));
    }

    private void header(Sheet sheet, HeaderFormat format) {
        HeaderFormat.Links links = format.links();
        sheet.put(
                Table.HEADER,
                "fields",
                format.slots().stream()
                        .map(slot -> Sheet.text(Sheet.spelling(slot.part())
                                + (slot.equals(Slot.usual(slot.part(), cells.size())) ? "" : ":" + slot.size())))
                        .collect(Collectors.joining(", ", "[", "]")));
        if (links.target() != 0) {
            sheet.put(Table.HEADER, "links-to", field(format, links.target()));
        }
        if (links.latest() != links.target()) {
            sheet.put(Table.HEADER, "latest-points-at", field(format, links.latest()));
        }
        if (links.sign() != 0) {
            sheet.put(Table.HEADER, "links", Sheet.text(links.sign() > 0 ? "added" : "subtracted"));
        }
        unusual(sheet, Table.HEADER, "link-bias", links.bias(), 0);
        unusual(sheet, Table.HEADER, "last-link", links.last(), 0);
        unusual(sheet, Table.HEADER, "length-mask", format.lengthMask(), 0xff);
        unusual(sheet, Table.HEADER, "hidden", format.hidden(), 0);
        unusual(sheet, Table.HEADER, "immediate", format.immediate(), 0);
        if (format.ignoresCase()) {
            sheet.put(Table.HEADER, "ignores-case", "true");
        }
        lists.ifPresent(heads -> sheet.put(
                Table.HEADER, "lists", heads.stream().map(this::address).collect(Collectors.joining(", ", "[", "]"))));
    }

    private static String field(HeaderFormat format, int index) {
        List<HeaderFormat.Part> parts = format.parts();
        return index == parts.size()
                ? "\"end\""
                : parts.indexOf(parts.get(index)) == index
                        ? Sheet.text(Sheet.spelling(parts.get(index)))
                        : String.valueOf(index + 1);
    }

    private void words(Sheet sheet) {
        headerless.forEach((label, xt) -> sheet.put(Table.HEADERLESS, Sheet.text(label), address(xt)));
        for (Role role : Role.values()) {
            List<String> names = roles.keySet().stream()
                    .filter(word -> requireNonNull(roles.get(word)).role() == role)
                    .toList();
            if (!names.isEmpty()) {
                sheet.put(Table.WORDS, Sheet.spelling(role), Sheet.texts(names));
            }
        }
        roles.forEach((word, found) -> found.operand()
                .ifPresent(operand -> sheet.put(
                        Table.OPERANDS,
                        Sheet.text(word),
                        "{ size = " + operand.size()
                                + switch (found.role()) {
                                    case BRANCH, CONDITIONAL_BRANCH ->
                                        ", from = " + Sheet.text(Sheet.spelling(operand.from()))
                                                + (operand.scale() == 1 ? "" : ", scale = " + operand.scale());
                                    case STRING -> ", extra = " + operand.extra() + ", align = " + operand.align();
                                    default -> "";
                                }
                                + " }")));
        definers.forEach((word, offset) -> sheet.put(Table.DEFINERS, Sheet.text(word), offset.toString()));
        idioms.forEach((word, patterns) ->
                sheet.put(Table.INLINE, Sheet.text(word), "{ code = " + Sheet.texts(patterns) + " }"));
    }

    private void source(Sheet sheet) {
        parser.ifPresent(it -> {
            it.cursor().ifPresent(cursor -> {
                sheet.put(Table.ADDRESSES, "cursor", locator(cursor, true));
                sheet.put(Table.SOURCE, "cursor-holds", Sheet.text(it.line().isPresent() ? "offset" : "pointer"));
                unusual(sheet, Table.SOURCE, "cursor-size", cursor.size(), cells.size());
                embedded.ifPresent(text -> sheet.put(
                        Table.SOURCE, "embedded", "[" + address(text.start()) + ", " + address(text.end()) + "]"));
            });
            it.line().ifPresent(line -> sheet.put(Table.ADDRESSES, "line", locator(Place.at(line, 1), true)));
            it.input().ifPresent(cell -> sheet.put(Table.ADDRESSES, "input", locator(Place.at(cell, 1), true)));

            sheet.put(Table.SOURCE, "strings", "['s\"', 'S\"', '.\"', 'c\"', 'C\"', 'abort\"', 'ABORT\"', '.(', '\"']");
        });
        habits.ifPresent(it -> {
            boolean backslash = omitsComments || it.comments().contains("\\");
            sheet.put(Table.SOURCE, "comments", Sheet.texts(backslash ? List.of("\\", "(") : List.of("(")));
            flag(sheet, "omit-comments", omitsComments);
            flag(sheet, "blank-tabs", !it.takesTabs());
            flag(sheet, "one-line-a-read", it.needsLines());
            it.readerCells().ifPresent(count -> sheet.put(Table.SOURCE, "reader-cells", String.valueOf(count)));
            it.waitingCells().ifPresent(count -> sheet.put(Table.SOURCE, "waiting-cells", String.valueOf(count)));
        });
    }

    private static void flag(Sheet sheet, String key, boolean holds) {
        if (holds) {
            sheet.put(Table.SOURCE, key, "true");
        }
    }

    private static void unusual(Sheet sheet, Table table, String key, long value, long usual) {
        if (value != usual) {
            sheet.put(table, key, table == Table.HEADER ? Sheet.hex(value) : Long.toString(value));
        }
    }

    /** A symbol outlives an edit of the kernel, and an address on Linux's stack moves with the arguments. */
    private String locator(Place place, boolean bySymbol) {
        if (place.register().isPresent()) {
            return "{ register = " + Sheet.text(place.register().get().name()) + " }";
        }
        long address = place.address();
        long start = scout.firstStackPointer();
        if (!scout.machine().isSegmented()
                && scout.start()
                        .memory()
                        .regionAt(start)
                        .filter(region -> region.contains(address))
                        .isPresent()) {
            return "{ from-start = " + (address - start) + " }";
        }
        Symbols symbols = scout.symbols();
        return symbols.labelAt(address)
                .filter(label -> bySymbol && symbols.address(label).equals(Optional.of(address)))
                .map(label -> "{ symbol = " + Sheet.text(label) + " }")
                .orElse(address(address));
    }

    private String address(long address) {
        return Sheet.hex(cells.value(address));
    }
}
