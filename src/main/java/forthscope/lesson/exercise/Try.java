package forthscope.lesson.exercise;

import forthscope.forth.model.Quoting;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One check of an exercise.
 *
 * @param line its line in the lesson
 * @param text what is typed after the program; if it is empty, the program itself is judged
 * @param cells expressions for what must be left, bottom first, unless {@code prints} is present
 */
public record Try(int line, String text, List<String> cells, Optional<String> prints) {
    private static final Pattern PRINTS = Pattern.compile("(?:(.*?)\\s+)??prints\\s+(\"(?:[^\"\\\\]|\\\\.)*+\")");
    private static final Pattern LEAVES = Pattern.compile("(?:(.*)\\s)?->(?:\\s+(.*))?");

    /** Reads what follows the word {@code try}; empty if it has neither form. */
    public static Optional<Try> parse(int line, String rest) {
        Matcher prints = PRINTS.matcher(rest);
        if (prints.matches()) {
            return Optional.of(
                    new Try(line, group(prints, 1), List.of(), Optional.of(Quoting.unquote(prints.group(2)))));
        }
        Matcher leaves = LEAVES.matcher(rest);
        return leaves.matches()
                ? Optional.of(new Try(
                        line,
                        group(leaves, 1),
                        Stream.of(group(leaves, 2).split("\\s+"))
                                .filter(cell -> !cell.isEmpty())
                                .toList(),
                        Optional.empty()))
                : Optional.empty();
    }

    /** As the lesson has it, such as {@code 3 square -> 9}. */
    public String spelling() {
        return (text
                        + prints.map(output -> " prints " + Quoting.quote(output, '"'))
                                .orElse(" -> " + String.join(" ", cells)))
                .strip();
    }

    private static String group(Matcher match, int number) {
        return Objects.requireNonNullElse(match.group(number), "").strip();
    }
}
