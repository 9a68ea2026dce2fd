package forthscope.target.records;

import forthscope.machine.UnusableFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Decides whether lines belong to an image that was made elsewhere. A few that differ are patches, and get a note. More
 * mean that the source has changed since, and that none of its addresses can be trusted.
 */
public final class Fit {
    private static final int FEW = 3;
    private static final int PATCHED_SHARE = 10;
    private static final int LINES_SHOWN = 5;

    private final byte[] image;
    private final List<Records.Line> differing = new ArrayList<>();
    private int compared;

    Fit(byte[] image) {
        this.image = image;
    }

    /** The records of a source that was built here, for another image that should have the same bytes. */
    public static Records same(Records built, byte[] ours, byte[] theirs, String source) throws UnusableFileException {
        Fit fit = new Fit(theirs);
        built.rows().forEach(row -> fit.compare(row, bytes(ours, row.at(), row.length())));
        return fit.approve(built, source, "source");
    }

    /** The lines of a source that was built here alone, for an ELF file that it is a part of. */
    public static Records part(Records built, byte[] ours, Records program, byte[] theirs, String source)
            throws UnusableFileException {
        if (built.sections().equals(program.sections())) {
            Records checked = same(built, ours, theirs, source);
            return program.labels().isEmpty()
                    ? checked
                    : new Records(
                            program.sections(), program.labels(), checked.rows(), checked.files(), checked.notes());
        }
        List<Records.Row> rows = new ArrayList<>();
        for (Records.Section section : built.sections()) {
            List<Records.Row> inside = built.rows().stream()
                    .filter(row -> section.holds(row.at().address()))
                    .toList();
            Optional<Spot> start = inside.isEmpty() ? Optional.empty() : start(section, built, program, source);
            if (start.isPresent()) {
                // Addresses within the bytes differ between the two links, so only most of them can agree.
                byte[] here = bytes(ours, section.start(), section.length());
                byte[] there = Arrays.copyOf(bytes(theirs, start.get(), here.length), here.length);
                if (2
                                * IntStream.range(0, here.length)
                                        .filter(i -> here[i] != there[i])
                                        .count()
                        > here.length) {
                    throw misfit(source, "source", "the bytes of " + section.name() + " differ");
                }
                inside.forEach(row -> rows.add(row.movedTo(
                        start.get().plus(row.at().address() - section.start().address()))));
            }
        }
        if (rows.isEmpty() && !built.rows().isEmpty()) {
            throw misfit(source, "source", "the image has none of its labels or sections");
        }
        return (program.files().isEmpty() ? program.withMain(built.files().get(0)) : program).withRows(rows);
    }

    /** Where a section is in the program: the one place that all of its labels agree on. */
    private static Optional<Spot> start(Records.Section section, Records built, Records program, String source)
            throws UnusableFileException {
        Map<String, List<Records.Label>> namesakes =
                program.labels().stream().collect(Collectors.groupingBy(Records.Label::name));
        Set<Spot> agreed = null;
        for (Records.Label label : built.labels()) {
            long offset = label.at().address() - section.start().address();
            List<Records.Label> theirs = namesakes.get(label.name());
            if (theirs != null
                    && section.holds(label.at().address())
                    && !ElfRecords.OF_THE_LINKER.contains(label.name())) {
                Set<Spot> starts =
                        theirs.stream().map(other -> other.at().plus(-offset)).collect(Collectors.toSet());
                starts.retainAll(agreed == null ? starts : agreed);
                agreed = starts;
            }
        }
        if (agreed == null) {
            return program.sections().stream()
                    .filter(other -> other.name().equals(section.name()) && other.length() == section.length())
                    .map(Records.Section::start)
                    .findFirst();
        }
        if (agreed.isEmpty()) {
            throw misfit(source, "source", "the labels of " + section.name() + " lie elsewhere");
        }
        return agreed.size() == 1 ? agreed.stream().findFirst() : Optional.empty();
    }

    /** Takes note of what a row's first bytes should be. */
    void compare(Records.Row row, byte[] expected) {
        if (row.at().isInFile() && expected.length > 0) {
            compared++;
            if (!Arrays.equals(expected, bytes(image, row.at(), expected.length))) {
                differing.add(row.line());
            }
        }
    }

    /** The records, if they fit. {@code kind} says what the file that they came from is. */
    Records approve(Records records, String file, String kind) throws UnusableFileException {
        int count = differing.size();
        if (compared == 0 || count > Math.max(FEW, compared / PATCHED_SHARE) || 2 * count > compared) {
            throw misfit(
                    file,
                    kind,
                    compared == 0 ? "none of it is loaded" : "the bytes of " + count + " of its lines differ");
        }
        String lines = differing.stream()
                .distinct()
                .limit(LINES_SHOWN)
                .map(line -> line.file().name() + ":" + line.number())
                .collect(Collectors.joining(", "));
        return count == 0
                ? records
                : records.withNote("the image differs from its %s at %s%s, as if it had been patched"
                        .formatted(kind, lines, count > LINES_SHOWN ? " and more" : ""));
    }

    private static UnusableFileException misfit(String file, String kind, String cause) {
        return new UnusableFileException(file, "is not the " + kind + " of this image: " + cause);
    }

    /** As many of some bytes as a file has. */
    private static byte[] bytes(byte[] file, Spot at, long length) {
        int from = (int) Math.min(at.isInFile() ? at.offset() : file.length, file.length);
        return Arrays.copyOfRange(file, from, from + (int) Math.max(0, Math.min(length, file.length - from)));
    }
}
