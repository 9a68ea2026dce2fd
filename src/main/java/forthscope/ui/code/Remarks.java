package forthscope.ui.code;

import forthscope.machine.Instruction;
import forthscope.machine.Symbols;
import forthscope.target.SourceKind;
import forthscope.ui.session.CodeListing;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Sorts out what an author wrote beside some machine code, so that each instruction is shown once, with its own remark.
 */
final class Remarks {
    private static final Pattern LABEL = Pattern.compile("^\\s*[\\w.$]+:(\\s+|$)");

    /** An instruction as it is to be shown, and what else its author said of it. */
    record Shown(String text, String remark) {}

    private Remarks() {}

    /** For each line of a listing. */
    static List<Shown> of(List<CodeListing.Line> lines, Symbols symbols) {
        boolean dump = lines.stream()
                .flatMap(line -> symbols.lineAt(line.instruction().address()).stream())
                .anyMatch(source -> SourceKind.of(source.file()).equals(Optional.of(SourceKind.XXD))
                        && source.text().strip().endsWith(";"));
        return dump
                ? ofDump(lines, symbols)
                : lines.stream()
                        .map(line -> beside(
                                line.instruction(),
                                line.source()
                                        .map(source -> condensed(source.text()))
                                        .orElse(""),
                                symbols))
                        .toList();
    }

    static String condensed(String line) {
        return LABEL.matcher(line).replaceFirst("").strip().replaceAll("\\s+", " ");
    }

    /** If the author's line is this instruction, it takes the place of the disassembly, since it has the names. */
    private static Shown beside(Instruction instruction, String line, Symbols symbols) {
        String plain = withLabels(instruction, symbols);
        Matcher repeated = Pattern.compile("(?i)"
                        + Stream.of(instruction.text().split("[ ,]+"))
                                .map(Pattern::quote)
                                .collect(Collectors.joining("[ ,]+"))
                        + "( |$)")
                .matcher(line);
        if (repeated.lookingAt()) {
            return new Shown(plain, line.substring(repeated.end()));
        }
        if (!spells(line, instruction)) {
            return new Shown(plain, line);
        }
        Matcher comment =
                Pattern.compile("^(?:[^;'\"]|'[^']*'|\"[^\"]*\")*+(?=;)").matcher(line);
        return comment.find() ? new Shown(comment.group().strip(), line.substring(comment.end())) : new Shown(line, "");
    }

    /** A dump's lines are cut every few bytes, and its remarks, one for each instruction, run on from line to line. */
    private static List<Shown> ofDump(List<CodeListing.Line> lines, Symbols symbols) {
        Deque<String> remarks = lines.stream()
                .flatMap(line -> LongStream.of(
                                line.instruction().address(), line.instruction().next() - 1)
                        .boxed())
                .flatMap(address -> symbols.lineAt(address).stream())
                .distinct()
                .flatMap(source -> Stream.of(source.text().split(";")))
                .map(remark -> condensed(remark).replaceFirst("^\\(\\S+\\) ", ""))
                .filter(remark -> !remark.isEmpty())
                .collect(Collectors.toCollection(ArrayDeque::new));
        List<Shown> shown = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Instruction instruction = lines.get(i).instruction();
            // A remark that names no instruction, such as a macro's, goes with the first that has none of its own.
            String remark = remarks.peek();
            boolean later = remark != null
                    && !spells(remark, instruction)
                    && lines.stream()
                            .skip(i + 1L)
                            .limit(2)
                            .anyMatch(line -> spells(remarks.element(), line.instruction()));
            shown.add(new Shown(withLabels(instruction, symbols), remark == null || later ? "" : remarks.remove()));
        }
        return shown;
    }

    /** Assemblers differ in the names of conditions, and some add a letter for the size. */
    private static boolean spells(String line, Instruction instruction) {
        String written = line.split(" ", 2)[0].toLowerCase(Locale.ROOT);
        String mnemonic = instruction.text().split(" ", 2)[0];
        return written.matches(Pattern.quote(mnemonic) + "[bwlq]?")
                || (instruction.flow() == Instruction.Flow.BRANCH && written.matches("j[a-z]{1,3}"));
    }

    private static String withLabels(Instruction instruction, Symbols symbols) {
        boolean jumps = instruction.flow() != Instruction.Flow.NEXT
                && !instruction.text().contains("[")
                && !instruction.text().contains(":");
        return instruction.references().stream()
                .filter(target -> jumps)
                .flatMap(target -> symbols.labelAt(target).stream())
                .findFirst()
                .map(label -> instruction.text().replaceFirst("0x\\p{XDigit}+$", Matcher.quoteReplacement(label)))
                .orElseGet(instruction::text);
    }
}
