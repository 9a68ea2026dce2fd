package forthscope.ui.code;

import forthscope.debug.breakpoint.Breakpoint;
import forthscope.debug.breakpoint.Trigger;
import forthscope.forth.code.Routine;
import forthscope.machine.Instruction;
import forthscope.ui.kit.Row;
import forthscope.ui.kit.Sheet;
import forthscope.ui.kit.Span;
import forthscope.ui.session.CodeListing;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The view model of the machine code pane: instructions, under their labels and beside what their author wrote. */
public final class MachineCodeSheet {
    /** Longer instructions are rare, and their bytes are in the memory pane. */
    private static final int WIDEST_BYTES = 10;

    private static final int TEXT_WIDTH = 13;

    /** Tokens are short, so they can stand far enough out to line up. */
    private static final int TOKEN_COLUMN = 22;

    /** The source pane has the rest of a long comment. */
    private static final int MOST_REMARKS = 2;

    private final Snapshot now;
    private final Map<Long, Trigger> triggers = new HashMap<>();
    private final int bytesWidth;

    private MachineCodeSheet(CodeListing code, Snapshot now) {
        this.now = now;
        now.breakpoints().stream()
                .map(Breakpoint::trigger)
                .forEach(trigger -> now.addressOf(trigger).ifPresent(address -> triggers.put(address, trigger)));
        // The pane has no room for both the bytes and the author's lines.
        boolean annotated = code.lines().stream().anyMatch(line -> line.source().isPresent());
        this.bytesWidth = annotated
                ? 0
                : code.lines().stream()
                        .mapToInt(line -> bytes(line).length() + 1)
                        .max()
                        .orElse(0);
    }

    /** The address of the machine code that a pick stands for, if it stands for any. */
    static Optional<Long> codeOf(Subject picked, Snapshot now) {
        return now.forth()
                .flatMap(view -> picked.place(now)
                        .flatMap(bytes -> view.routineAt(bytes.address()))
                        .or(() -> picked.owner(now).filter(view::isPrimitive).flatMap(view::routineOf))
                        .map(Routine::start));
    }

    public static Sheet of(CodeListing code, Snapshot now) {
        if (code.lines().isEmpty()) {
            return Sheet.empty(
                    "There is no memory at 0x%x.".formatted(now.registers().pc()));
        }
        MachineCodeSheet sheet = new MachineCodeSheet(code, now);
        List<CodeListing.Line> lines = code.lines();
        List<Remarks.Shown> shown = Remarks.of(lines, now.symbols());
        return Sheet.of(
                code.title().isEmpty() ? "" : "of " + code.title(),
                IntStream.range(0, lines.size())
                        .boxed()
                        .flatMap(i -> Stream.of(
                                        headings(lines.get(i)),
                                        Stream.of(sheet.row(lines.get(i), shown.get(i))),
                                        explanation(lines.get(i)))
                                .flatMap(Function.identity()))
                        .toList());
    }

    /** The comments above an instruction, then its label. */
    private static Stream<Row> headings(CodeListing.Line line) {
        List<String> remarks = line.source().stream()
                .flatMap(source -> source.remarks().stream())
                .map(Remarks::condensed)
                .filter(remark -> remark.chars().anyMatch(Character::isLetter))
                .toList();
        return Stream.concat(
                        remarks.stream()
                                .skip(Math.max(0, remarks.size() - MOST_REMARKS))
                                .map(remark -> Span.of(remark, "remark")),
                        line.label().stream().map(label -> Span.of(label + ":", "defined")))
                .map(heading -> Row.of(Span.of("  ", ""), heading));
    }

    /** A call to the system is explained on a row of its own, where there is room. */
    private static Stream<Row> explanation(CodeListing.Line line) {
        return line.service() ? Stream.of(Row.of(Span.of("    " + line.note(), "meaning"))) : Stream.empty();
    }

    private Row row(CodeListing.Line line, Remarks.Shown shown) {
        Instruction instruction = line.instruction();
        long address = instruction.address();
        boolean next = address == now.registers().pc();
        String authors = shown.remark();
        boolean noted = !line.service()
                && !line.note().equals(authors)
                && !shown.text().contains(line.note())
                && (next || authors.isEmpty());
        String note = noted && !line.note().isEmpty() ? line.note() + "  " : "";
        return Row.of(
                        Span.cursor(next),
                        Span.of(now.hex(address) + " ", "address"),
                        bytesWidth == 0 ? Span.of("", "note") : Span.column(bytes(line), bytesWidth, "note"),
                        Span.column(
                                shown.text() + " ",
                                now.runsTokens() ? TOKEN_COLUMN : TEXT_WIDTH,
                                instruction.flow() == Instruction.Flow.NEXT ? "" : "op-branch"),
                        Span.of(note, "meaning"),
                        Span.of(authors, now.runsTokens() ? "defined" : "remark"))
                .about(new Subject.Code(new Subject.Bytes(address, instruction.length()), Optional.empty()))
                .currentIf(next)
                .breakable(triggers.getOrDefault(address, new Trigger.Address(address)), now);
    }

    private static String bytes(CodeListing.Line line) {
        String digits = line.bytes().replace(" ", "");
        return digits.length() > WIDEST_BYTES ? digits.substring(0, WIDEST_BYTES - 2) + "…" : digits;
    }
}
