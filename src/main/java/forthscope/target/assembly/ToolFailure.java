package forthscope.target.assembly;

import forthscope.machine.UnusableFileException;
import forthscope.target.records.SourceFile;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An assembler or the linker is missing, or has refused its input. */
final class ToolFailure extends Exception {
    /** {@code file:line: message}, as all but fasm write it. */
    private static final Pattern PLACED =
            Pattern.compile("(.+?):(\\d{1,9})(?::\\d+)?: (?i:(?:fatal )?error|fatal): (.*)");

    private static final Pattern OF_FASM = Pattern.compile("(?ms)^([^\\n]+?) \\[(\\d{1,9})].*^error: ([^\\n]*?)\\.?$");
    private static final Pattern UNDEFINED = Pattern.compile("undefined reference to [`'](.*)'");
    private static final Pattern NOT_FOUND =
            Pattern.compile("(?i)unable to open|can't open|file not found|no such file");
    private static final int MOST_MARKED = 10;
    private static final int LONGEST_QUOTE = 80;

    /** One error, under the name that the tool has for its file. */
    record Complaint(String file, int line, String message) {}

    private final String tool;
    private final String log;
    private final boolean missing;

    ToolFailure(String tool, String log, boolean missing) {
        super(tool, null, false, false);
        this.tool = tool;
        this.log = log;
        this.missing = missing;
    }

    String tool() {
        return tool;
    }

    boolean isMissing() {
        return missing;
    }

    List<Complaint> complaints() {
        Stream<Matcher> found = tool.equals("fasm")
                ? Stream.of(OF_FASM.matcher(log)).filter(Matcher::find)
                : log.lines().map(PLACED::matcher).filter(Matcher::matches);
        return found.map(parts -> new Complaint(
                        parts.group(1),
                        Integer.parseInt(parts.group(2)),
                        parts.group(3).strip()))
                .distinct()
                .toList();
    }

    /** One line with the cause and what to do, and for an editor the lines at fault. */
    UnusableFileException explained(Workshop shop) {
        String file = shop.main().name();
        if (missing) {
            return new UnusableFileException(
                    file,
                    "needs %s, which is not installed (%s), or open a binary that was built elsewhere"
                            .formatted(tool, Binutils.advice(tool)));
        }
        Matcher undefined = UNDEFINED.matcher(log);
        if (undefined.find()) {
            return new UnusableFileException(
                    file,
                    "uses " + undefined.group(1)
                            + ", which it does not define; if it is one of several"
                            + " files, build the program and open the binary");
        }
        List<Complaint> complaints = complaints();
        if (complaints.isEmpty()) {
            return new UnusableFileException(file, unplaced(shop));
        }
        Complaint first = complaints.get(0);
        SourceFile place = shop.file(first.file());
        String quote = place.line(first.line()).replace('\t', ' ');
        String advice = NOT_FOUND.matcher(first.message()).find()
                ? "name its folder with -I"
                : "mend it, or if the program has its own build, open the binary";
        return new UnusableFileException(
                file,
                "%s stopped at %s:%d: error: %s%s%s; %s"
                        .formatted(
                                tool,
                                place.name(),
                                first.line(),
                                first.message(),
                                quote.isEmpty()
                                        ? ""
                                        : " [" + quote.substring(0, Math.min(quote.length(), LONGEST_QUOTE)) + "]",
                                complaints.size() > 1 ? ", and " + (complaints.size() - 1) + " more" : "",
                                advice),
                complaints.stream()
                        .filter(complaint -> shop.file(complaint.file()).equals(shop.main()))
                        .limit(MOST_MARKED)
                        .map(complaint -> new UnusableFileException.Mistake(complaint.line(), complaint.message()))
                        .toList());
    }

    /** What to say when the tool names no line. */
    private String unplaced(Workshop shop) {
        if (log.contains("truncated to fit: R_386_16") && shop.job().kind().isEmpty()) {
            return "has 16-bit addresses, and no boot signature; say what it is with --as boot or --as com";
        }
        String last = log.lines()
                .filter(line -> !line.isBlank())
                .reduce((earlier, later) -> later)
                .orElse("it gave no reason");
        return "%s failed: %s; build the program yourself and open the binary"
                .formatted(tool, shop.withUsersNames(last));
    }
}
