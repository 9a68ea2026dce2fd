package forthscope.ui.console;

import forthscope.debug.command.CommandTable;
import forthscope.debug.command.Commands;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The view model of the command bar: what a half-typed line may become.
 *
 * @param line the line, extended as far as all the candidates agree
 * @param hint the candidates, or how the one command is written
 */
record Completion(String line, String hint) {

    private static final int MOST_HINTED = 24;

    static Completion of(String line, Map<String, String> synopses, Supplier<List<String>> words) {
        String before = line.substring(0, line.lastIndexOf(' ') + 1);
        String partial = line.substring(before.length());
        List<String> candidates = CommandTable.candidatesAfter(before, synopses.keySet(), words).stream()
                .filter(name -> name.startsWith(partial))
                .distinct()
                .toList();
        String completed = before
                + candidates.stream().reduce(Completion::commonStart).orElse(partial)
                + (candidates.size() == 1 ? " " : "");
        boolean undecided = candidates.size() > 1 && !partial.isEmpty() && !synopses.containsKey(line.strip());
        return new Completion(
                completed,
                undecided
                        ? candidates.stream().limit(MOST_HINTED).collect(Collectors.joining("  "))
                        : synopses.getOrDefault(Commands.nameIn(completed), ""));
    }

    private static String commonStart(String one, String other) {
        int differ = Arrays.mismatch(one.toCharArray(), other.toCharArray());
        return differ < 0 ? one : one.substring(0, differ);
    }
}
