package forthscope.lesson;

import forthscope.target.Launch;
import java.util.List;
import java.util.Optional;
import org.commonmark.node.Node;

/**
 * One page of a lesson.
 *
 * @param text what the class reads at once
 * @param launch what this page and the ones after it run; empty if it goes on with the machine as it stands
 * @param panes the names of the panes to spotlight
 * @param cues what is done and checked as the page is shown
 * @param prediction a question that holds back the rest of the page
 */
public record LessonPage(
        String title,
        List<Node> text,
        Optional<Launch> launch,
        List<String> panes,
        List<Cue> cues,
        Optional<Prediction> prediction) {
    /** The names that a lesson may give to {@code show}. */
    public static final List<String> PANES = List.of(
            "source",
            "console",
            "thread",
            "code",
            "registers",
            "data",
            "return",
            "dictionary",
            "memory",
            "diagram",
            "timeline",
            "trace",
            "profile",
            "breakpoints",
            "calls",
            "variables",
            "building",
            "why");

    /** A debugger command, or an expectation, with its line in the lesson. */
    public record Cue(int line, String text) {}

    /** A question for the class, with the cues and the text that answer it. */
    public record Prediction(String question, List<Cue> cues, List<Node> text) {}
}
