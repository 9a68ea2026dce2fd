package forthscope.debug.breakpoint;

import forthscope.debug.inferior.DebugException;
import forthscope.forth.source.SourceText;
import forthscope.machine.Source;
import forthscope.machine.Symbols;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Where to stop for a line of the program's own source. */
final class AssemblyLines {
    private static final String LABEL = "(?i)\\s*(?:[\\w.$@?%]+:)?\\s*";
    private static final Pattern REPEAT =
            Pattern.compile(LABEL + "(?:%rep|\\.rept|\\.irpc?|repeat(?=\\s+[\\d(]))\\b.*");
    private static final Pattern END_REPEAT = Pattern.compile(LABEL + "(?:%endrep|\\.endr|end\\s+repeat)\\b.*");
    private static final Pattern DATA = Pattern.compile(
            LABEL + "(?:[\\w.$@?]+\\s+)??(?:times\\s[^;]*\\s)?" + "(?:res[bwdqto]|d[bwdqto]|r[bwdq]|incbin)\\s.*");

    /** A longer run of bytes is padding. */
    private static final int LONGEST_REPEAT = 1 << 14;

    /** A place to stop at, in some bytes of a line. */
    record Start(long address, Symbols.Line part) {}

    private final Symbols symbols;
    private final Trigger.Line wanted;

    AssemblyLines(Symbols symbols, Trigger.Line wanted) {
        this.symbols = symbols;
        this.wanted = wanted;
    }

    /** The start of each copy of the line's code. If it has none, the next line that has stands in. */
    List<Symbols.Line> copies() {
        List<Symbols.Line> parts = parts();
        List<Symbols.Line> expansions = symbols.linesInMacros().stream()
                .filter(line -> wanted.isIn(line.file()) && line.number() == wanted.line())
                .toList();
        if (!expansions.isEmpty() && (parts.isEmpty() || parts.get(0).number() != wanted.line())) {
            return expansions;
        }
        Set<Long> continued = parts.stream()
                .filter(line -> line.length() > 0)
                .map(line -> line.address() + line.length())
                .collect(Collectors.toSet());
        boolean repeated = !parts.isEmpty() && isRepeated(parts.get(0).number());
        return parts.stream()
                .filter(line -> !continued.contains(line.address()) || (repeated && beginsLike(line, parts.get(0))))
                .toList();
    }

    /**
     * The tools record the turns of a repeated instruction as one run of bytes. Any of those may start a turn, and the
     * processor comes only to those that do.
     */
    List<Start> starts() {
        List<Symbols.Line> copies = copies();
        boolean turns = !copies.isEmpty() && isRepeatedInstruction(copies.get(0).number());
        return copies.stream()
                .flatMap(line -> LongStream.range(
                                0, turns && line.length() <= LONGEST_REPEAT ? Math.max(1, line.length()) : 1)
                        .mapToObj(offset -> new Start(line.address() + offset, line)))
                .toList();
    }

    /** Whether what stands in for the line only defines or reserves data. */
    boolean isData() {
        List<Symbols.Line> copies = copies();
        return !copies.isEmpty()
                && copies.stream().allMatch(line -> DATA.matcher(line.text()).matches());
    }

    /** Why there is no code for the line. */
    DebugException absence() {
        List<String> files = Stream.concat(
                        symbols.sources().stream().map(Source::name),
                        symbols.lines().stream().map(Symbols.Line::file))
                .distinct()
                .toList();
        if (files.isEmpty()) {
            return new DebugException("no lines of this program's source are known; --source or --listing gives them");
        }
        if (files.stream().anyMatch(wanted::isIn)) {
            return new DebugException(wanted.file() + " has no code on or after line " + wanted.line());
        }
        Pattern include = Pattern.compile("(?i)\\s*[%.#]?\\s*include\\s*[\"'<](?:.*/)?"
                + Pattern.quote(wanted.file().replaceFirst(".*/", "")) + "[\"'>].*");
        String problem = everyLine().anyMatch(include.asMatchPredicate())
                ? wanted.file() + " is included, but the assembler recorded no code for it: what a macro makes belongs"
                        + " to the line that calls it"
                : "the program has no file " + wanted.file();
        return new DebugException(problem + "; the files with lines are " + String.join(", ", files));
    }

    private List<Symbols.Line> parts() {
        List<Symbols.Line> inFile = symbols.lines().stream()
                .filter(line -> wanted.isIn(line.file()) && line.number() >= wanted.line())
                .toList();
        int first = inFile.stream().mapToInt(Symbols.Line::number).min().orElse(0);
        return inFile.stream().filter(line -> line.number() == first).toList();
    }

    /** Whether two parts come from the same line of a macro, or from none. */
    private boolean beginsLike(Symbols.Line part, Symbols.Line first) {
        return part.text().equals(first.text()) && bodyAt(part).equals(bodyAt(first));
    }

    private List<Integer> bodyAt(Symbols.Line part) {
        return symbols.linesInMacros().stream()
                .filter(line -> line.address() == part.address())
                .map(Symbols.Line::number)
                .toList();
    }

    private boolean isRepeated(int number) {
        List<String> above = text().limit(number - 1L).toList();
        return above.stream().filter(REPEAT.asMatchPredicate()).count()
                > above.stream().filter(END_REPEAT.asMatchPredicate()).count();
    }

    private boolean isRepeatedInstruction(int number) {
        if (!isRepeated(number)) {
            return false;
        }
        String code = text().skip(number - 1L).findFirst().orElse("").replaceFirst(LABEL, "");
        String name = code.replaceFirst("[\\s;].*", "");
        Pattern macro = Pattern.compile("(?i)\\s*[%.]?i?macro\\s+" + Pattern.quote(name) + "(?![\\w.]).*");
        // To GNU as, a semicolon starts another instruction.
        boolean several = name.equalsIgnoreCase("times")
                || (code.contains(";") && text().anyMatch(line -> line.strip().startsWith(".endr")));
        return !several && everyLine().noneMatch(macro.asMatchPredicate());
    }

    private Stream<String> text() {
        return symbols.sources().stream()
                .filter(source -> wanted.isIn(source.name()))
                .limit(1)
                .flatMap(AssemblyLines::lines);
    }

    private Stream<String> everyLine() {
        return symbols.sources().stream().flatMap(AssemblyLines::lines);
    }

    private static Stream<String> lines(Source source) {
        SourceText text = new SourceText(source);
        return IntStream.rangeClosed(1, text.lineCount()).mapToObj(text::line);
    }
}
