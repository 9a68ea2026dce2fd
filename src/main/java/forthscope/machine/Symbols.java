package forthscope.machine;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a program's author called its addresses, and the lines of source that its code came from. Immutable. */
public final class Symbols {
    public static final Symbols NONE = new Symbols(Map.of(), List.of());

    /** An address further than this beyond a label is not named after it. */
    private static final int LABEL_REACH = 256;

    /**
     * A line of source and the bytes that it became.
     *
     * @param column where on the line the text starts, if it is one token of several; otherwise 1
     * @param text as the author wrote it, comment included
     * @param remarks the lines without code that stand just above it, labels among them
     */
    public record Line(
            long address, int length, String file, int number, int column, String text, List<String> remarks) {}

    private final List<Line> given;
    private final List<Source> sources;
    private final List<Line> inMacros;
    private final List<Area> sections;
    private final long relocation;
    private final Map<String, Long> addresses;
    private final List<Overlay> overlays;

    /** The overlays that are not in memory, and so name no address. */
    private final List<Overlay> displaced;

    private final Map<List<Overlay>, Symbols> views = new ConcurrentHashMap<>();
    private final NavigableMap<Long, String> labels = new TreeMap<>();
    private final NavigableMap<Long, Line> lines = new TreeMap<>();

    /** Of several labels for one address, the last in the map's order names it. */
    public Symbols(Map<String, Long> labels, List<Line> lines) {
        this(labels, lines, List.of(), List.of(), List.of(), 0, List.of(), List.of());
    }

    private Symbols(
            Map<String, Long> labels,
            List<Line> lines,
            List<Source> sources,
            List<Line> inMacros,
            List<Area> sections,
            long relocation,
            List<Overlay> overlays,
            List<Overlay> displaced) {
        this.given = List.copyOf(lines);
        this.sources = List.copyOf(sources);
        this.inMacros = List.copyOf(inMacros);
        this.sections = List.copyOf(sections);
        this.relocation = relocation;
        this.overlays = List.copyOf(overlays);
        this.displaced = displaced;
        this.addresses = Collections.unmodifiableMap(new LinkedHashMap<>(labels));
        labels.keySet().stream().filter(this::isLoaded).forEach(name -> this.labels.put(labels.get(name), name));
        lines.stream().filter(this::isLoaded).forEach(line -> this.lines.put(line.address(), line));
    }

    /** The same, with the text of the file that the lines are in. */
    public Symbols withSource(Source text) {
        return with(List.of(text), inMacros, sections);
    }

    /** The same, with other {@link #sources}, {@link #linesInMacros} and {@link #sections}. */
    public Symbols with(List<Source> texts, List<Line> macroLines, List<Area> areas) {
        return new Symbols(addresses, given, texts, macroLines, areas, relocation, overlays, displaced);
    }

    /** The same, with another {@link #relocation}. No address changes. */
    public Symbols withRelocation(long distance) {
        return new Symbols(addresses, given, sources, inMacros, sections, distance, overlays, displaced);
    }

    /** The same, with other {@link #overlays}. */
    public Symbols withOverlays(List<Overlay> parts) {
        return new Symbols(addresses, given, sources, inMacros, sections, relocation, parts, List.of());
    }

    /** The parts of the program that share addresses. */
    public List<Overlay> overlays() {
        return overlays;
    }

    /** The same, but naming an address that overlays share after the one that is in memory. */
    public Symbols seenIn(MemoryView memory) {
        return overlays.isEmpty()
                ? this
                : views.computeIfAbsent(
                        overlays.stream()
                                .filter(part -> part.isDisplacedIn(memory))
                                .toList(),
                        gone -> new Symbols(addresses, given, sources, inMacros, sections, relocation, overlays, gone));
    }

    /** False if another overlay is in the place of the label's. */
    public boolean isLoaded(String label) {
        return displaced.stream().noneMatch(part -> part.labels().contains(label));
    }

    /** False if another overlay is in the place of the line's. */
    public boolean isLoaded(Line line) {
        return displaced.stream().noneMatch(part -> part.has(line));
    }

    /** The text of the main file that the lines are in, if it is to hand. */
    public Optional<Source> source() {
        return sources.stream().findFirst();
    }

    /** The texts of all such files, the main one first. */
    public List<Source> sources() {
        return sources;
    }

    /**
     * The bytes that a macro made belong to the line that called it. This has them again, under the macro's own lines.
     */
    public List<Line> linesInMacros() {
        return inMacros;
    }

    /** The sections, as the assembler or the linker named them. */
    public List<Area> sections() {
        return sections;
    }

    /** How far a position-independent program was loaded from the addresses in its file. Those here include it. */
    public long relocation() {
        return relocation;
    }

    public Set<String> names() {
        return addresses.keySet();
    }

    public Optional<Long> address(String label) {
        return Optional.ofNullable(addresses.get(label));
    }

    /** The label of exactly this address. */
    public Optional<String> labelAt(long address) {
        return Optional.ofNullable(labels.get(address));
    }

    /** An address by the label at or just below it, such as {@code docol +3}. */
    public Optional<String> describe(long address) {
        Long below = labels.floorKey(address);
        return below != null && address - below < LABEL_REACH ? nearest(address) : Optional.empty();
    }

    /** The same, however far below the label is. */
    public Optional<String> nearest(long address) {
        return Optional.ofNullable(labels.floorEntry(address))
                .map(label -> label.getValue() + (label.getKey() == address ? "" : " +" + (address - label.getKey())));
    }

    /** The same, but only by a label of the region that the address is in. */
    public Optional<String> nearest(long address, Region region) {
        Long below = labels.floorKey(address);
        return below != null && region.contains(below) ? nearest(address) : Optional.empty();
    }

    /** The line whose bytes hold an address. */
    public Optional<Line> lineAt(long address) {
        return Optional.ofNullable(lines.floorEntry(address))
                .map(Map.Entry::getValue)
                .filter(line -> address < line.address() + line.length());
    }

    /** Whether a line's bytes start at exactly this address. */
    public boolean startsLine(long address) {
        return lines.containsKey(address);
    }

    /** Every line that became bytes, by address. */
    public Collection<Line> lines() {
        return overlays.isEmpty()
                ? Collections.unmodifiableCollection(lines.values())
                : given.stream().sorted(Comparator.comparingLong(Line::address)).toList();
    }

    /**
     * An address as its author would find it, such as {@code docol +3 in .text, kernel.asm:40}; empty if nothing is
     * known.
     */
    public String locate(long address) {
        Optional<Area> section = sections.stream()
                .filter(area -> area.contains(address))
                .min(Comparator.comparing(area -> isDisplaced(area, address)));
        Optional<Line> line = lineAt(address);
        boolean labelled = section.isPresent()
                ? !labels.subMap(section.get().start(), true, address, true).isEmpty()
                : line.isPresent();
        String place = Stream.concat(
                        nearest(address).filter(label -> labelled).stream(),
                        section.map(area -> "in " + area.name()).stream())
                .collect(Collectors.joining(" "));
        return Stream.of(
                        place,
                        line.map(found -> found.file() + ":" + found.number()).orElse(""))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    private boolean isDisplaced(Area section, long address) {
        return displaced.stream()
                .anyMatch(part ->
                        part.section().equals(section.name()) && address >= part.start() && address < part.end());
    }
}
