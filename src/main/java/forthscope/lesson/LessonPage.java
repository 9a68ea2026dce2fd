package forthscope.lesson;

import forthscope.lesson.exercise.Exercise;
import forthscope.target.Launch;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Node;

/**
 * One page of a lesson.
 *
 * @param text what the class reads at once
 * @param launch what this page and the ones after it run; empty if it goes on with the machine as it stands
 * @param layout {@code program}, {@code forth} or {@code machine}, for this page and the ones after it
 * @param panes the names of the panes to show
 * @param marks the things to point at in them
 * @param cues what is done and checked as the page is shown
 * @param prediction a question that holds back the rest of the page
 */
public record LessonPage(
        String title,
        List<Node> text,
        Optional<Launch> launch,
        Optional<String> layout,
        List<String> panes,
        List<Pointer> marks,
        List<Cue> cues,
        Optional<Prediction> prediction,
        Optional<Exercise> exercise) {
    /** The names that a lesson may give to {@code show}. */
    public static final List<String> PANES = List.of(
            ("source console thread code registers data return dictionary memory diagram links timeline trace profile"
                            + " breakpoints calls variables building why")
                    .split(" "));

    /** A debugger command, or an expectation, with its line in the lesson. */
    public record Cue(int line, String text) {}

    /** Points at the rows of a pane that hold a text. */
    public record Pointer(String pane, String text) {}

    /**
     * A question for the class, with the marks, the cues and the text that answer it.
     *
     * @param answers the ways to write the right answer; empty if the student is left to compare
     */
    public record Prediction(
            String question, List<String> answers, List<Pointer> marks, List<Cue> cues, List<Node> text) {
        /** Whether a guess is one of the answers. Case, commas and the number of blanks do not count. */
        public boolean accepts(String guess) {
            return answers.stream().anyMatch(answer -> plain(answer).equals(plain(guess)));
        }

        private static String plain(String text) {
            return text.toLowerCase(Locale.ROOT)
                    .replace('−', '-')
                    .replaceAll("[\\s,`]+", " ")
                    .strip();
        }
    }

    /** Whether it is more than text and pictures. */
    public boolean usesMachine() {
        return launch.isPresent()
                || exercise.isPresent()
                || !panes.isEmpty()
                || !cues.isEmpty()
                || prediction.filter(asked -> !asked.cues().isEmpty()).isPresent();
    }

    /** Its text, without the programs that its source pane shows anyway. A program is a block with a name. */
    public List<Node> prose() {
        return text.stream()
                .filter(block -> !(panes.contains("source")
                        && block instanceof FencedCodeBlock code
                        && code.getInfo().contains(" ")))
                .toList();
    }
}
