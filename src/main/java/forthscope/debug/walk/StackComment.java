package forthscope.debug.walk;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A stack comment whose cells can be counted. */
public record StackComment(String text, int takes, int leaves) {
    private static final Pattern FIRST = Pattern.compile("\\(\\s+([^()]*?)\\s*--\\s*([^()]*?)\\s*\\)");

    /** Items that stand for parsed text, for no cell, for several or for a choice, and the words of a sentence. */
    private static final Pattern UNCOUNTABLE = Pattern.compile(
            String.join(
                    "|",
                    ".*(\\||\\.\\.|…|--|[:;\"]|\\w,\\w).*",
                    "[ijkn]\\*x\\d*|x\\*[ijkn]|x[_-]?[inu]|\\P{Alnum}+|<.*>|\\[.*|.*/(0|false)|0/.*",
                    "[-+|]?[ux]?d\\d*'*|[-+]?[ux]d\\p{Alpha}+|d(quot|rem|sum|prod|iff)\\d*",
                    ".*double.*|u?t\\d*|[su]?q\\d*|r\\d+",
                    "name\\d*|word|ccc|text|s\\d*|\\$\\d*|str(ing)?\\d*|.*sys\\d*|(orig|dest)\\d*|xt\\d*",
                    "args|items|cells|values|numbers",
                    "or|and|if|of|the|to|is|in|on|with|for|an|no|not|nothing|none|never|empty|void|maybe|optional",
                    "(print|show|display|draw|return|output|write|read|set|store)(s|es|ed|ing)?",
                    "(do|leave|run|add|say|emit|push|drop|clear)(s|es|ed|ing)?"),
            Pattern.CASE_INSENSITIVE);

    /** Reads the first comment of an effect; empty unless it is plain. */
    public static Optional<StackComment> of(String effect) {
        Matcher comment = FIRST.matcher(effect);
        if (!comment.lookingAt()) {
            return Optional.empty();
        }
        List<String> takes = items(comment.group(1));
        List<String> leaves = items(comment.group(2));
        List<String> all = Stream.concat(takes.stream(), leaves.stream()).toList();
        // After a, b and c, a d is just the fourth cell.
        boolean letters = all.contains("c") && all.contains("b");
        boolean plain = all.stream()
                .allMatch(item -> (letters && item.equals("d"))
                        || (!UNCOUNTABLE.matcher(item).matches() && isBalanced(item)));
        return plain ? Optional.of(new StackComment(comment.group(), takes.size(), leaves.size())) : Optional.empty();
    }

    private static List<String> items(String side) {
        return Stream.of(side.split("\\s+")).filter(item -> !item.isEmpty()).toList();
    }

    /** An item such as {@code a[i} goes on after the blank. */
    private static boolean isBalanced(String item) {
        return item.chars().filter(c -> c == '[' || c == '{').count()
                == item.chars().filter(c -> c == ']' || c == '}').count();
    }
}
