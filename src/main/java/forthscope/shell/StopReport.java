package forthscope.shell;

import forthscope.debug.Debugger;
import forthscope.debug.Diagnosis;
import forthscope.debug.Halt;
import forthscope.debug.Move;
import forthscope.debug.front.CurrentLine;
import forthscope.forth.Forth;
import forthscope.forth.model.Quoting;
import forthscope.forth.model.Stack;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.source.SourceText;
import forthscope.forth.view.ForthView;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jline.utils.AttributedString;

/**
 * A stop as the shell shows it: the line of source with its token marked, the program's stack, and the cause of any
 * trouble.
 */
final class StopReport {
    private static final int CELLS_SHOWN = 16;
    private static final int LINES_AROUND = 5;

    private final Debugger debugger;
    private final Optional<SourcePosition> position;

    /** Takes the move that led here, if it was one. */
    StopReport(Debugger debugger, Optional<Move> move) {
        this.debugger = debugger;
        long now = debugger.machine().tick();
        // A jump to a cause shows the line that named it, which may be the kernel's.
        this.position = debugger.inferior().findings().between(now, now).stream()
                .filter(finding -> move.isEmpty())
                .flatMap(finding -> finding.source().stream())
                .findFirst()
                .or(() -> CurrentLine.of(debugger, move));
    }

    /** The report under a move's own answer, whose stack it shows on a line of its own. */
    String under(String answer) {
        Optional<Diagnosis.Cause> cause = debugger.cause();
        String headline =
                cause.map(known -> answer.replace("\n" + known.describe(), "")).orElse(answer);
        List<String> lines = new ArrayList<>(List.of(headline.replaceFirst("(?m), stack <\\d+>[^,\\n]*$", "")));
        Halt.Kind kind = debugger.halt().kind();
        if (kind != Halt.Kind.EXITED && kind != Halt.Kind.INPUT) {
            position.map(at -> at.file() + ":" + at.line())
                    .filter(place -> !headline.contains(place + ":"))
                    .ifPresent(lines::add);
            position.ifPresent(at -> lines.addAll(excerpt(at, 0)));
        }
        debugger.forth()
                .filter(forth -> kind != Halt.Kind.START)
                .map(Forth::view)
                .ifPresent(view -> lines.add("stack " + stack(view)));
        cause.ifPresent(known -> {
            lines.add(known.describe());
            known.finding().source().ifPresent(at -> lines.addAll(excerpt(at, 0)));
            lines.add("(goto " + known.finding().tick() + " goes there)");
        });
        if (kind == Halt.Kind.INPUT) {
            lines.add("(type TEXT gives the guest a line, and end-input ends its input; then move on)");
        }
        return String.join("\n", lines);
    }

    /** The lines around the stop. */
    String listing() {
        return position.map(at -> at.file() + "\n" + String.join("\n", excerpt(at, LINES_AROUND)))
                .orElse("no source is known for this tick");
    }

    private List<String> excerpt(SourcePosition at, int around) {
        SourceText text = CurrentLine.textOf(debugger, at.file())
                .filter(known -> at.line() <= known.lineCount())
                .orElse(null);
        if (text == null) {
            return List.of(numbered(at.line(), at.token()));
        }
        List<String> lines = new ArrayList<>();
        for (int line = Math.max(1, at.line() - around);
                line <= Math.min(text.lineCount(), at.line() + around);
                line++) {
            lines.add(numbered(line, text.line(line)));
            if (line == at.line()) {
                lines.add("      | " + marks(text.line(line), at));
            }
        }
        return lines;
    }

    private static String numbered(int number, String line) {
        return ("%5d | ".formatted(number) + shown(line)).stripTrailing();
    }

    private static String marks(String line, SourcePosition at) {
        int from = Math.min(at.column() - 1, line.length());
        int indent = at.token().isBlank()
                ? 0
                : at.token().length() - at.token().stripLeading().length();
        int start = width(line.substring(0, Math.min(line.length(), from + indent)));
        int end = width(
                line.substring(0, Math.min(line.length(), from + at.token().length())));
        return " ".repeat(start) + "^".repeat(Math.max(1, end - start));
    }

    /** A guest's text must not drive the terminal. */
    private static String shown(String text) {
        return Quoting.visible(text.replace("\t", "    ").replace("\r", ""));
    }

    private static int width(String text) {
        return new AttributedString(shown(text)).columnLength();
    }

    private String stack(ForthView view) {
        Stack stack = debugger.programStack(view);
        return stack.problem()
                .orElseGet(() -> "<" + stack.size() + ">" + (stack.size() > CELLS_SHOWN ? " ..." : "")
                        + stack.top(CELLS_SHOWN).stream()
                                .map(cell -> " " + view.format(cell))
                                .collect(Collectors.joining()));
    }
}
