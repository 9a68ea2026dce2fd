package forthscope.lesson;

import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A lesson, read and checked for form.
 *
 * @param summary the text between the title and the first page
 */
public record Lesson(String file, String title, String summary, List<LessonPage> pages) {
    /** The lessons in the jar, in the order in which to take them. {@link #read} finds them from any directory. */
    public static final List<String> BUNDLED = Stream.of(
                    ("1-stacks 1a-words 1b-memory 2-first-word 3-colon-and-if 4-power-on 5-threading 6-backward"
                                    + " 7-mistakes 8-primitive 9-itself")
                            .split(" "))
            .map(name -> "samples/lessons/" + name + ".md")
            .toList();

    /** Reads a lesson; the exception names the line of a mistake. */
    public static Lesson read(String file) throws UnusableFileException {
        return new LessonReader(file).read(UserFiles.readText(file).replace('\u00a0', ' '));
    }

    /** A picture from the lesson's folder, as a {@code data:} address that holds all of it. */
    public record Image(String address) {}

    /** The image that the text names so. The exception says why it cannot be shown. */
    public Image image(String name) throws UnusableFileException {
        return new Folder(file).image(name);
    }

    /** Why some of its images cannot be shown. Each is then shown as its description, so none fails a page. */
    public List<String> missingImages() {
        List<String> reasons = new ArrayList<>();
        pages.stream()
                .flatMap(page -> Stream.concat(
                        page.text().stream(), page.prediction().stream().flatMap(asked -> asked.text().stream())))
                .forEach(block -> Markdown.all(block).forEach(node -> {
                    try {
                        if (node instanceof org.commonmark.node.Image picture) {
                            image(picture.getDestination());
                        }
                    } catch (UnusableFileException e) {
                        reasons.add(file + ":" + Markdown.lineOf(block) + ": " + e.getMessage());
                    }
                }));
        return reasons;
    }

    /** Every place, in order. */
    public List<Place> places() {
        return Stream.iterate(Optional.of(Place.startOf(this)), Optional::isPresent, at -> at.flatMap(Place::next))
                .map(Optional::orElseThrow)
                .toList();
    }

    /** The bundled lesson that follows, if this is one and not the last. */
    public Optional<String> sequel() {
        return BUNDLED.stream().dropWhile(each -> !each.equals(key())).skip(1).findFirst();
    }

    /** The name by which it is found again from any directory. */
    public String key() {
        String plain = file.replace('\\', '/').replaceFirst("^\\./", "");
        return BUNDLED.contains(plain)
                ? plain
                : Path.of(file).toAbsolutePath().normalize().toString();
    }

    /** The nearest place that there is to one on a page, counted from 0. */
    public Place at(int page, boolean revealed) {
        int nearest = Math.max(0, Math.min(page, pages.size() - 1));
        return new Place(
                this, nearest, revealed && pages.get(nearest).prediction().isPresent());
    }

    /** Whether a file's name says that it is a lesson. */
    public static boolean isOne(String file) {
        return UserFiles.hasSuffix(file, "md|markdown");
    }
}
