package forthscope.lesson;

import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import java.util.List;
import java.util.stream.Stream;

/**
 * A lesson, read and checked for form.
 *
 * @param summary the text between the title and the first page
 */
public record Lesson(String file, String title, String summary, List<LessonPage> pages) {
    /** The lessons in the jar, in the order in which to take them. {@link #read} finds them from any directory. */
    public static final List<String> BUNDLED = Stream.of(
                    "1-stacks", "2-first-word", "3-colon-and-if", "4-power-on", "5-threading", "6-backward", "7-itself")
            .map(name -> "samples/lessons/" + name + ".md")
            .toList();

    /** Reads a lesson; the exception names the line of a mistake. */
    public static Lesson read(String file) throws UnusableFileException {
        return new LessonReader(file).read(UserFiles.readText(file).replace('\u00a0', ' '));
    }
}
