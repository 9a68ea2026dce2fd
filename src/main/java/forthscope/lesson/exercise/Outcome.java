package forthscope.lesson.exercise;

import forthscope.forth.model.Quoting;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What a program, or a try, came to.
 *
 * @param abnormal how it failed to come back for more, as a predicate: {@code never stopped}
 * @param complaint the first error that the guest itself reported
 * @param stack bottom first
 */
record Outcome(Optional<String> abnormal, boolean exited, Optional<String> complaint, List<Long> stack, String output) {
    private static final int MOST_CELLS = 12;
    private static final int MOST_CHARACTERS = 120;

    /** The same, where ending is no fault. */
    Outcome withoutExit() {
        return exited ? new Outcome(Optional.empty(), true, complaint, stack, output) : this;
    }

    /** What is left of this once a program's own output, and a mark that must be on top, are taken away. */
    Outcome after(Outcome program, long mark) {
        boolean reached = exited && !stack.isEmpty() && stack.get(stack.size() - 1) == mark;
        return reached
                ? new Outcome(
                        Optional.empty(),
                        true,
                        complaint,
                        stack.subList(0, stack.size() - 1),
                        output.substring(Math.min(output.length(), program.output.length())))
                : this;
    }

    Optional<String> wrongStack(List<Long> wanted) {
        return complaint.or(() -> Optional.of("it left " + cells(stack)).filter(unused -> !stack.equals(wanted)));
    }

    /** Blanks at the ends of lines do not count, since {@code .} leaves one that nobody sees. */
    Optional<String> misprint(String wanted) {
        String printed = trimmed(output);
        if (printed.equals(trimmed(wanted))) {
            return Optional.empty();
        }
        String shown = printed.length() > MOST_CHARACTERS ? printed.substring(0, MOST_CHARACTERS) + "…" : printed;
        return complaint.or(
                () -> Optional.of("it printed " + (shown.isEmpty() ? "nothing" : Quoting.quote(shown, '"'))));
    }

    /** What of a program may be why a try after it failed; may be empty. */
    String legacy() {
        return complaint
                .map(said -> "; before that, " + said)
                .orElse(stack.isEmpty() ? "" : "; the program itself had left " + cells(stack));
    }

    private static String trimmed(String text) {
        return text.lines()
                .map(String::stripTrailing)
                .collect(Collectors.joining("\n"))
                .stripTrailing();
    }

    private static String cells(List<Long> stack) {
        return stack.isEmpty()
                ? "nothing"
                : (stack.size() > MOST_CELLS ? "… " : "")
                        + stack.stream()
                                .skip(Math.max(0, stack.size() - MOST_CELLS))
                                .map(String::valueOf)
                                .collect(Collectors.joining(" "));
    }
}
