package forthscope.target.records;

import forthscope.machine.UnusableFileException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@code nasm -l} writes. A listing does not say which section a line is in or what is a label, so this
 * works both out, and serves only where there are no better records.
 */
public final class NasmListing {
    /** A line's number, the offset and bytes of what it made, its depth in macros, and from column 41 its text. */
    private static final Pattern HEAD =
            Pattern.compile("\\s*(\\d{1,9})(?: (\\p{XDigit}{8}) (\\S.*?))?\\s*(?:<(\\d{1,4})>)?\\s*");

    private static final int TEXT_COLUMN = 40;
    private static final Pattern LABEL =
            Pattern.compile("(?i)\\s*(?!times\\b|at\\b)([a-z_.?][\\w.$#@~?]*)(?::(?!\\s*equ\\b)"
                    + "|\\s+(?=(?:d[bwdqto]|res[bwdqto]|times|incbin)\\s)).*");
    private static final Pattern SECTION = Pattern.compile("(?i)\\s*\\[?(?:section|segment)\\s+([^\\s\\];]+).*");
    private static final Pattern INCLUDE = Pattern.compile("(?i)\\s*%include\\s+[\"'`]([^\"'`]+).*");
    private static final Pattern ORG =
            Pattern.compile("(?i)\\s*\\[?org\\s+(?:0x(\\p{XDigit}{1,8})|(\\d\\p{XDigit}{0,7})h)\\s*]?\\s*(;.*)?");
    private static final Pattern REPEAT = Pattern.compile("<(?:rep|res|bin) (\\p{XDigit}{1,8})h?>");
    private static final Pattern KNOWN_BYTES = Pattern.compile("(?:\\p{XDigit}{2}){0,16}");
    private static final String FIRST_SECTION = ".text";

    /** NASM starts each further section of a flat image at a multiple of this. */
    private static final int ALIGNMENT = 4;

    private final Function<String, SourceFile> files;
    private final Unit unit = new Unit();

    /** The first bytes of each piece, up to one that the linker fills in. */
    private final List<byte[]> known = new ArrayList<>();

    /** The files that are open at this point, the outermost first. */
    private final List<SourceFile> open = new ArrayList<>();

    /** How far each section has got, the one that was used last at the end. */
    private final Map<String, Long> ends = new LinkedHashMap<>(Map.of(FIRST_SECTION, 0L));

    private final Set<String> reserved = new HashSet<>();
    private final Set<String> placedByHand = new HashSet<>();
    private final List<String> labels = new ArrayList<>();
    private Records.Line line;
    private @Nullable String including;
    private String section = FIRST_SECTION;
    private String scope = "";
    private long origin;
    private boolean inDefinition;
    private boolean inStructure;

    private NasmListing(SourceFile main, Function<String, SourceFile> files) {
        this.files = files;
        open.add(main);
        line = new Records.Line(main, 0);
    }

    /**
     * The records of an image, with the lines of its listing.
     *
     * @param program what is known already, which may be nothing
     * @throws UnusableFileException if it is no listing, or not this image's
     */
    public static Records into(
            Records program,
            byte[] image,
            SourceFile main,
            Function<String, SourceFile> files,
            String name,
            String text)
            throws UnusableFileException {
        NasmListing listing = new NasmListing(main, files);
        text.lines().forEach(listing::add);
        if (listing.unit.isEmpty()) {
            throw new UnusableFileException(name, "is not a NASM listing: no line has an offset and bytes");
        }
        Records laidOut = program.sections().isEmpty()
                ? Records.of(listing.flatSections(), program.labels(), List.of())
                : program;
        Map<String, Spot> starts = listing.unit.starts(laidOut);
        Fit fit = new Fit(image);
        for (int i = 0; i < listing.known.size(); i++) {
            Unit.Piece piece = listing.unit.pieces.get(i);
            byte[] bytes = listing.known.get(i);
            Unit.spot(piece.at(), starts)
                    .ifPresent(spot -> fit.compare(piece.row().movedTo(spot), bytes));
        }
        return fit.approve(listing.unit.into(laidOut).withMain(main), name, "listing");
    }

    /** Sections as NASM lays them out if nothing says otherwise. One that has an address of its own is left out. */
    private List<Records.Section> flatSections() {
        List<Records.Section> sections = new ArrayList<>();
        long offset = 0;
        Stream<String> used = Stream.concat(
                Stream.of(FIRST_SECTION),
                unit.pieces.stream().map(piece -> piece.at().section()));
        for (String name :
                used.distinct().sorted(Comparator.comparing(reserved::contains)).toList()) {
            if (placedByHand.contains(name)) {
                break;
            }
            long length = ends.getOrDefault(name, 0L);
            sections.add(new Records.Section(
                    name, new Spot(origin + offset, reserved.contains(name) ? Spot.NOWHERE : offset), length));
            offset = (offset + length + ALIGNMENT - 1) & -ALIGNMENT;
        }
        return sections;
    }

    private void add(String row) {
        int column = Math.min(row.length(), TEXT_COLUMN);
        Matcher head = HEAD.matcher(row.substring(0, column));
        if (!head.matches()) {
            return;
        }
        String text = row.substring(column).stripTrailing();
        int number = Integer.parseInt(head.group(1));
        int depth = head.group(4) == null ? 0 : Integer.parseInt(head.group(4));
        if (including != null && depth == open.size()) {
            open.add(files.apply(including));
        }
        including = null;
        open.subList(Math.min(open.size(), depth + 1), open.size()).clear();
        boolean continues = text.isEmpty() && head.group(2) != null && !unit.isEmpty();
        if (depth < open.size() && !continues) {
            line = new Records.Line(open.get(depth), number);
            line.file().quote(number, text);
        }
        note(text);
        if (head.group(2) != null && !inStructure) {
            addBytes(Long.parseLong(head.group(2), 16), head.group(3), text, continues);
        }
    }

    private void note(String text) {
        String code = text.stripLeading().toLowerCase(Locale.ROOT);
        inDefinition = code.matches("%i?macro\\b.*") || (inDefinition && !code.startsWith("%endm"));
        inStructure = code.matches("(struc|absolute)\\s.*")
                || (inStructure && !code.matches("\\[?(endstruc|section|segment)\\b.*"));
        Matcher found = SECTION.matcher(text);
        if (inDefinition || inStructure) {
            return;
        }
        if (found.matches()) {
            section = found.group(1);
            ends.putIfAbsent(section, 0L);
            if (code.matches(".*\\b(v?start|v?follows|v?align)\\s*=.*")) {
                placedByHand.add(section);
            }
        } else if (found.usePattern(INCLUDE).matches()) {
            including = found.group(1);
        } else if (found.usePattern(ORG).matches()) {
            origin = Long.parseLong(found.group(found.group(1) != null ? 1 : 2), 16);
        } else if (found.usePattern(LABEL).matches()) {
            boolean local = found.group(1).startsWith(".");
            scope = local ? scope : found.group(1);
            labels.add(local ? scope + found.group(1) : scope);
        }
    }

    private void addBytes(long offset, String bytes, String text, boolean continues) {
        Matcher repeat = REPEAT.matcher(bytes);
        int listed = repeat.replaceAll("").replaceAll("[^\\p{XDigit}?]", "").length() / 2;
        long length = repeat.reset().find() ? Math.max(1, listed) * Long.parseLong(repeat.group(1), 16) : listed;
        if (continues) {
            Unit.Piece last = unit.pieces.remove(unit.pieces.size() - 1);
            addPiece(last.at(), offset + length - last.at().offset(), last.row().text());
            return;
        }
        // The last "section" may have been in a false %if, or been undone by a macro. The offset tells.
        if (ends.getOrDefault(section, 0L) != offset) {
            section = ends.keySet().stream()
                    .filter(name -> ends.getOrDefault(name, 0L) == offset)
                    .reduce((earlier, later) -> later)
                    .orElse(section);
        }
        if (offset == 0 && (bytes.startsWith("?") || bytes.startsWith("<res")) && !section.equals(FIRST_SECTION)) {
            reserved.add(section);
        }
        Matcher first = KNOWN_BYTES.matcher(bytes);
        known.add(HexFormat.of().parseHex(first.lookingAt() ? first.group() : ""));
        Unit.Position at = new Unit.Position(section, offset);
        addPiece(at, length, text.strip());
        labels.forEach(label -> unit.labels.put(label, at));
        labels.clear();
    }

    private void addPiece(Unit.Position at, long length, String text) {
        unit.pieces.add(new Unit.Piece(
                at,
                new Records.Row(
                        Unit.UNPLACED, (int) Math.min(Integer.MAX_VALUE, length), line, Optional.empty(), text)));
        ends.remove(at.section());
        ends.put(at.section(), at.offset() + length);
    }
}
