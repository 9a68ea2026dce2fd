package forthscope.target.assembly;

import forthscope.machine.Symbols;
import forthscope.machine.UnusableFileException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the labels and source lines out of what {@code nasm -l} writes. */
public final class NasmListing {
    /** A line's number, the offset and bytes of what it made, its depth in macros, and from column 41 its text. */
    private static final Pattern HEAD =
            Pattern.compile("\\s*(\\d{1,9})(?: (\\p{XDigit}{8}) (\\S.*?))?\\s*(<\\d+>)?\\s*");

    private static final int TEXT_COLUMN = 40;
    private static final Pattern LABEL = Pattern.compile(
            "\\s*([A-Za-z_.?][\\w.$#@~?]*)(?::(?!\\s*equ\\b)|\\s+(?=(?:d[bwdq]|res[bwdq]|times)\\s)).*");
    private static final Pattern SECTION = Pattern.compile("(?i)\\s*\\[?(?:section|segment)\\s+([^\\s\\];]+).*");
    private static final Pattern REPEAT = Pattern.compile("<(?:rep|res|bin) (\\p{XDigit}{1,8})h?>");
    private static final Pattern KNOWN_BYTES = Pattern.compile("(?:\\p{XDigit}{2})*");
    private static final int MOST_REMARKS = 6;

    /** A line that made bytes; {@code known} are the first of them, up to one that the linker fills in. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    private record Row(
            String section,
            long offset,
            int length,
            byte[] known,
            int number,
            String text,
            List<String> remarks,
            List<String> labels) {}

    private final List<Row> rows = new ArrayList<>();
    private final Deque<String> remarks = new ArrayDeque<>();
    private final List<String> labels = new ArrayList<>();
    private String section = ".text";
    private String scope = "";
    private int number;
    private boolean inDefinition;

    private NasmListing() {}

    /**
     * Reads a listing.
     *
     * @param source the name of the file that was assembled
     * @throws UnusableFileException if it is no listing, or not this image's
     */
    public static Symbols read(String file, String text, String source, Placement placement)
            throws UnusableFileException {
        NasmListing listing = new NasmListing();
        text.lines().forEach(listing::add);
        if (listing.rows.isEmpty()) {
            throw new UnusableFileException(file, "is not a NASM listing: no line has an offset and bytes");
        }
        return listing.place(file, source, placement);
    }

    private void add(String line) {
        int column = Math.min(line.length(), TEXT_COLUMN);
        Matcher head = HEAD.matcher(line.substring(0, column));
        if (!head.matches()) {
            return;
        }
        String text = line.substring(column).stripTrailing();
        boolean expanded = head.group(4) != null;
        if (!expanded) {
            number = Integer.parseInt(head.group(1));
        }
        note(text);
        if (head.group(2) != null) {
            addBytes(Long.parseLong(head.group(2), 16), head.group(3), text);
        } else if (text.isBlank() && !expanded) {
            remarks.clear();
        } else if (!inDefinition && !expanded && !text.stripLeading().startsWith("%")) {
            remarks.add(text.strip());
        }
    }

    private void note(String text) {
        String code = text.stripLeading().toLowerCase(Locale.ROOT);
        inDefinition = code.startsWith("%macro") || (inDefinition && !code.startsWith("%endm"));
        Matcher opened = SECTION.matcher(text);
        Matcher label = LABEL.matcher(text);
        if (!inDefinition && opened.matches()) {
            section = opened.group(1);
        } else if (!inDefinition && label.matches()) {
            boolean local = label.group(1).startsWith(".");
            scope = local ? scope : label.group(1);
            labels.add(local ? scope + label.group(1) : scope);
        }
    }

    private void addBytes(long offset, String bytes, String text) {
        Matcher repeat = REPEAT.matcher(bytes);
        int listed = repeat.replaceAll("").replaceAll("\\P{XDigit}", "").length() / 2;
        long length = repeat.reset().find() ? Math.max(1, listed) * Long.parseLong(repeat.group(1), 16) : listed;
        Row last = rows.isEmpty() ? null : rows.get(rows.size() - 1);
        if (text.isEmpty() && last != null) {
            int longer = (int) Math.min(Integer.MAX_VALUE, offset + length - last.offset());
            rows.set(
                    rows.size() - 1,
                    new Row(
                            section,
                            last.offset(),
                            longer,
                            last.known(),
                            last.number(),
                            last.text(),
                            last.remarks(),
                            last.labels()));
            return;
        }
        Matcher known = KNOWN_BYTES.matcher(bytes);
        byte[] first = HexFormat.of().parseHex(known.lookingAt() ? known.group() : "");
        List<String> above = remarks.stream()
                .skip(Math.max(0, remarks.size() - MOST_REMARKS))
                .toList();
        rows.add(new Row(
                section,
                offset,
                (int) Math.min(Integer.MAX_VALUE, length),
                first,
                number,
                text.strip(),
                above,
                List.copyOf(labels)));
        remarks.clear();
        labels.clear();
    }

    /** A section goes where the image's own symbols put one of its labels; without those, offsets are the file's. */
    private Symbols place(String file, String source, Placement placement) throws UnusableFileException {
        Map<String, Long> bases = new HashMap<>();
        for (Row row : rows) {
            row.labels().stream()
                    .map(placement.linked()::get)
                    .filter(Objects::nonNull)
                    .forEach(address -> bases.putIfAbsent(row.section(), address - row.offset()));
        }
        Map<String, Long> found = new LinkedHashMap<>(placement.linked());
        List<Symbols.Line> lines = new ArrayList<>();
        int differing = 0;
        for (Row row : rows) {
            Long base = bases.get(row.section());
            OptionalLong address = base != null
                    ? OptionalLong.of(base + row.offset())
                    : row.section().equals(rows.get(0).section())
                            ? placement.ofOffset().apply(row.offset())
                            : OptionalLong.empty();
            if (address.isPresent()) {
                long at = address.getAsLong();
                differing += Arrays.equals(row.known(), placement.memory().peekBytes(at, row.known().length)) ? 0 : 1;
                row.labels().forEach(label -> found.put(label, at));
                lines.add(new Symbols.Line(at, row.length(), source, row.number(), 1, row.text(), row.remarks()));
            }
        }
        if (lines.isEmpty() || differing > 0) {
            throw new UnusableFileException(
                    file,
                    "is not the listing of this image: "
                            + (lines.isEmpty()
                                    ? "none of it is loaded"
                                    : "the bytes of " + differing + " of its lines differ"));
        }
        return new Symbols(found, lines);
    }
}
