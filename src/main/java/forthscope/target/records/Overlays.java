package forthscope.target.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import forthscope.machine.Overlay;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the parts of an image that are loaded at the same addresses. */
public final class Overlays {
    /** A sector's worth tells two parts apart. */
    private static final int COMPARED_BYTES = 512;

    /** A program that copies snippets of itself all over makes more, and has no stages. */
    private static final int MOST_PARTS = 64;

    /** The rows that are in memory at their offset in the file plus {@code shift}. */
    private record Part(long shift, List<Records.Row> rows) {
        long start() {
            return shift
                    + rows.stream().mapToLong(row -> row.at().offset()).min().orElseThrow();
        }

        long end() {
            return shift
                    + rows.stream()
                            .mapToLong(row -> row.at().offset() + row.length())
                            .max()
                            .orElseThrow();
        }

        Stream<Records.Row> within(long start, long end) {
            return rows.stream().filter(row -> address(row.at()) >= start && address(row.at()) < end);
        }

        long address(Spot spot) {
            return spot.offset() + shift;
        }

        Stream<String> lines(long start, long end) {
            return within(start, end)
                    .flatMap(row -> Stream.concat(Stream.of(row.line()), row.body().stream())
                            .map(line -> Overlay.key(line.file().name(), line.number(), address(row.at()))));
        }
    }

    private final Records records;
    private final Placement placement;
    private final byte[] image;

    private Overlays(Records records, Placement placement, byte[] image) {
        this.records = records;
        this.placement = placement;
        this.image = image;
    }

    public static List<Overlay> of(Records records, Placement placement, byte[] image) {
        Overlays finder = new Overlays(records, placement, image);
        List<Part> parts = finder.parts().stream().limit(MOST_PARTS).toList();
        return parts.stream()
                .flatMap(part -> parts.stream()
                        .filter(rival -> rival.shift() != part.shift())
                        .flatMap(rival -> finder.overlap(part, rival)))
                .toList();
    }

    private Collection<Part> parts() {
        Map<Long, Part> byShift = new LinkedHashMap<>();
        for (Records.Row row : records.rows()) {
            long offset = row.at().offset();
            if (row.at().isInFile() && offset + row.length() <= image.length) {
                placement
                        .of(row.at())
                        .forEach(address -> byShift.computeIfAbsent(
                                        address - offset, shift -> new Part(shift, new ArrayList<>()))
                                .rows()
                                .add(row));
            }
        }
        return byShift.values();
    }

    private Stream<Overlay> overlap(Part part, Part rival) {
        long start = Math.max(part.start(), rival.start());
        long end = Math.min(part.end(), rival.end());
        List<Spot> spots = part.within(start, end).map(Records.Row::at).toList();
        if (spots.isEmpty()) {
            return Stream.empty();
        }
        String section = records.sections().stream()
                .filter(known -> known.holds(spots.get(0).address())
                        && known.at(spots.get(0).address()).equals(spots.get(0)))
                .map(Records.Section::name)
                .findFirst()
                .orElse("");
        List<String> labels = records.labels().stream()
                .filter(label ->
                        spots.contains(label.at()) && placement.of(label.at()).indexOf(part.address(label.at())) == 0)
                .map(Records.Label::name)
                .toList();
        Set<String> shared = rival.lines(start, end).collect(Collectors.toSet());
        List<String> lines =
                part.lines(start, end).filter(line -> !shared.contains(line)).toList();
        return Stream.of(
                new Overlay(section, start, end, bytes(part, start, end), bytes(rival, start, end), labels, lines));
    }

    private String bytes(Part part, long start, long end) {
        return new String(image, (int) (start - part.shift()), (int) Math.min(end - start, COMPARED_BYTES), ISO_8859_1);
    }
}
