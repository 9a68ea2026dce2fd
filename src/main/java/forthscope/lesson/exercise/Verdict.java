package forthscope.lesson.exercise;

import java.util.List;
import java.util.Optional;

/**
 * How one try went.
 *
 * @param failure what happened instead; empty if it passed
 * @param finding the first mistake that the debugger saw on the way, if the try failed
 */
public record Verdict(Try attempt, Optional<String> failure, Optional<String> finding) {
    static Verdict pass(Try attempt) {
        return new Verdict(attempt, Optional.empty(), Optional.empty());
    }

    static Verdict fail(Try attempt, String why) {
        return new Verdict(attempt, Optional.of(why), Optional.empty());
    }

    /** Fails every try of an exercise for one reason. */
    public static List<Verdict> failAll(Exercise exercise, String why) {
        return exercise.tries().stream().map(attempt -> fail(attempt, why)).toList();
    }

    public boolean passed() {
        return failure.isEmpty();
    }

    /** The failure with its finding; empty if it passed. */
    public String explanation() {
        return failure.orElse("")
                + finding.map(found -> ". " + Character.toUpperCase(found.charAt(0)) + found.substring(1))
                        .orElse("");
    }
}
