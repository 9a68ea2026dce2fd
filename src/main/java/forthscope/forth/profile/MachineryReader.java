package forthscope.forth.profile;

import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.HeaderFormat.Part;
import forthscope.forth.model.HeaderFormat.Slot;
import forthscope.forth.model.Operand;
import forthscope.forth.model.StackFormat;
import forthscope.forth.model.ThreadFormat;
import forthscope.machine.Area;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;

/** Reads the keys of a profile that say how headers, threads, stacks and input are laid out. */
final class MachineryReader {
    private static final String FIELDS = "fields";
    private static final int LONGEST_FIELD = 256;

    private final ProfileTable top;
    private final Evidence evidence;
    private final int cell;
    private final long base;
    private final ThreadFormat threads;

    MachineryReader(ProfileTable top, Evidence evidence, int cell, long base) {
        this.top = top;
        this.evidence = evidence;
        this.cell = cell;
        this.base = base;
        this.threads = threads(top.table("threads"));
    }

    Machinery machinery() {
        ProfileTable stacks = top.table("stacks");
        ProfileTable header = top.table("header");
        ProfileTable named = top.table("headerless");
        ProfileTable followed = top.table("operands");
        Map<String, Long> headerless = new LinkedHashMap<>();
        named.keys().forEach(name -> headerless.put(name, base + named.number(name)));
        Map<String, Operand> operands = new LinkedHashMap<>();
        followed.keys().forEach(name -> operands.put(name, operand(followed.table(name))));
        ProfileTable defining = top.table("definers");
        Map<String, Long> definers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        defining.keys().forEach(name -> definers.put(name, defining.number(name)));
        List<Long> lists =
                header.numbers("lists").stream().map(list -> base + list).toList();
        return new Machinery(
                threads,
                stack(stacks.table("data"), Evidence.DATA_STACK),
                stack(stacks.table("return"), Evidence.RETURN_STACK),
                Collections.unmodifiableMap(headerless),
                Collections.unmodifiableMap(operands),
                Collections.unmodifiableMap(definers),
                header.has("lists"),
                lists,
                count(top, "interprets-at"),
                input(top.table("source")));
    }

    HeaderFormat header() {
        ProfileTable table = top.table("header");
        List<Slot> slots =
                table.texts(FIELDS).stream().map(field -> slot(table, field)).toList();
        List<Part> parts = slots.stream().map(Slot::part).toList();
        table.check(FIELDS, parts.contains(Part.LINK), "needs a link");
        table.check(FIELDS, parts.stream().filter(Part::isName).count() == 1, "needs one name");
        int target = place(table, "links-to", parts, 0);
        int latest = place(table, "latest-points-at", parts, target);
        String kind = table.has("links") ? table.text("links") : "absolute";
        int sign = List.of("subtracted", "absolute", "added").indexOf(kind) - 1;
        table.check("links", sign >= -1, "cannot be \"" + kind + "\"; it may be absolute, added, subtracted");
        HeaderFormat format = new HeaderFormat(
                slots,
                (int) table.number("length-mask", 0xff),
                (int) table.number("hidden", 0),
                (int) table.number("immediate", 0),
                new HeaderFormat.Links(
                        target, latest, sign, table.number("link-bias", 0), table.number("last-link", 0)),
                table.flag("ignores-case"),
                threads);
        table.check(
                FIELDS,
                format.isReadableFrom(target) && format.isReadableFrom(latest),
                "needs a length, then a name; the name may come first only if links point past it");
        return format;
    }

    /** A field such as {@code link} or {@code name:16}. */
    private Slot slot(ProfileTable table, String field) {
        String[] halves = field.split(":", 2);
        Part part = table.choice(FIELDS, halves[0], Part.class);
        if (halves.length == 1) {
            return Slot.usual(part, cell);
        }
        int size = halves[1].matches("\\d{1,3}") ? Integer.parseInt(halves[1]) : -1;
        boolean fits =
                switch (part) {
                    case LINK, XT_POINTER, TOKEN, NAME_POINTER -> size >= 1 && size <= Long.BYTES;
                    case ALIGN -> size > 0 && Integer.bitCount(size) == 1;
                    case XT -> false;
                    case FLAGS, SIGNED_LENGTH, LENGTH, LENGTH_AND_FLAGS, NAME, MARKED_NAME, NUL, SKIP ->
                        size >= 1 && size <= LONGEST_FIELD;
                };
        table.check(FIELDS, fits, "has \"" + field + "\", and that field cannot have that size");
        return new Slot(part, size);
    }

    /** The index of a field that is given by its name, by its number from 1, or as {@code end}. */
    private static int place(ProfileTable table, String key, List<Part> parts, int otherwise) {
        if (!table.has(key) || table.isNumber(key)) {
            return table.within(key, otherwise + 1, 1, parts.size() + 1) - 1;
        }
        String name = table.text(key);
        int index = name.equals("end") ? parts.size() : parts.indexOf(table.choice(key, name, Part.class));
        table.check(key, index >= 0, "names a field that the header does not have");
        return index;
    }

    private ThreadFormat threads(ProfileTable table) {
        int unit = table.within("unit", cell, 1, Long.BYTES);
        boolean indexed = table.has("table");
        int codeField = table.within("code-field", 0, 0, LONGEST_FIELD);
        return new ThreadFormat(
                unit,
                table.number(indexed ? "table" : "origin", 0),
                table.within("scale", indexed ? cell : 1, 1, LONGEST_FIELD),
                indexed,
                table.flag("steps-first") ? 0 : unit,
                codeField,
                table.within("body", codeField + cell, 1, 2 * LONGEST_FIELD));
    }

    private StackFormat stack(ProfileTable table, String topic) {
        StackFormat.Growth grows = table.has("grows")
                ? table.choice("grows", table.text("grows"), StackFormat.Growth.class)
                : StackFormat.Growth.DOWN;
        int offset = table.within("top", 0, -LONGEST_FIELD, LONGEST_FIELD);
        return new StackFormat(evidence.lacks(topic) ? StackFormat.Growth.UNKNOWN : grows, offset);
    }

    private Operand operand(ProfileTable table) {
        int align = table.within("align", 1, 1, LONGEST_FIELD);
        table.check("align", Integer.bitCount(align) == 1, "must be a power of two");
        return new Operand(
                table.within("size", cell, 0, Long.BYTES),
                table.has("from")
                        ? table.choice("from", table.text("from"), Operand.Origin.class)
                        : Operand.Origin.OPERAND,
                table.within("scale", 1, 1, Long.BYTES),
                table.within("extra", 0, 0, Long.BYTES),
                align);
    }

    private Machinery.Input input(ProfileTable table) {
        List<Long> range = table.numbers("embedded");
        table.check(
                "embedded",
                range.isEmpty()
                        || (range.size() == 2 && range.get(0) < range.get(1) && range.get(1) - range.get(0) < 1 << 24),
                "must be two addresses: where the text starts, and where it ends");
        return new Machinery.Input(
                table.has("cursor-holds")
                        ? Optional.of(table.choice("cursor-holds", table.text("cursor-holds"), Machinery.Cursor.class))
                        : Optional.empty(),
                table.within("cursor-size", cell, 1, Long.BYTES),
                table.flag("one-line-a-read"),
                range.isEmpty()
                        ? Optional.empty()
                        : Optional.of(new Area("", base + range.get(0), base + range.get(1))),
                count(table, "reader-cells"),
                count(table, "waiting-cells"));
    }

    private static OptionalInt count(ProfileTable table, String key) {
        return table.has(key) ? OptionalInt.of(table.within(key, 0, 0, 0xff)) : OptionalInt.empty();
    }
}
