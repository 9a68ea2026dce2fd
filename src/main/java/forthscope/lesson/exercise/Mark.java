package forthscope.lesson.exercise;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import forthscope.forth.model.Quoting;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one submission got, in each of the forms that {@code grade} prints. */
public record Mark(String file, List<Verdict> verdicts) {
    public static final String CSV_HEADER = "file,passed,of,failures";

    /** What a spreadsheet would take for a formula, a number, a date or a truth value. */
    private static final Pattern NOT_TEXT = Pattern.compile(
            "(?is)\\s*[-=+@'].*|[\\t\\r].*|[\\d\\s.,:/%e+-]+|\\d+[ -]?\\p{L}{3}|\\p{L}{3,9}[ -]\\d+|true|false");

    public long passed() {
        return verdicts.stream().filter(Verdict::passed).count();
    }

    public boolean isFull() {
        return passed() == verdicts.size();
    }

    /** A line for the file, and one for each failure. */
    public String text() {
        return Stream.concat(
                        Stream.of(file + ": " + passed() + " of " + verdicts.size()),
                        failures().map(line -> "  " + line))
                .map(Quoting::visible)
                .collect(Collectors.joining("\n"));
    }

    public String json() {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("file", file)
                .put("passed", passed())
                .put("of", verdicts.size());
        ArrayNode failures = json.putArray("failures");
        verdicts.stream()
                .filter(verdict -> !verdict.passed())
                .forEach(verdict -> failures.addObject()
                        .put("try", verdict.attempt().spelling())
                        .put("line", verdict.attempt().line())
                        .put("message", verdict.failure().orElseThrow())
                        .put("finding", verdict.finding().orElse(null)));
        return json.toString();
    }

    public String csv() {
        return field(file) + "," + passed() + "," + verdicts.size() + ","
                + field(failures().collect(Collectors.joining(" | ")));
    }

    private Stream<String> failures() {
        return verdicts.stream()
                .filter(verdict -> !verdict.passed())
                .map(verdict -> "try " + verdict.attempt().spelling() + ": " + verdict.explanation());
    }

    private static String field(String text) {
        String safe = (NOT_TEXT.matcher(text).matches() ? "'" : "") + Quoting.visible(text);
        return safe.matches("[\\w./-]*") ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }
}
