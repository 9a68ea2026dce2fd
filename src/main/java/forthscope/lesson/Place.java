package forthscope.lesson;

import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A point in a lesson.
 *
 * @param page counted from 0
 * @param revealed whether the answer to the page's prediction has been shown
 */
public record Place(Lesson lesson, int page, boolean revealed) {
    public static Place startOf(Lesson lesson) {
        return new Place(lesson, 0, false);
    }

    /** The place that a {@link #reference} names. If the lesson has lost pages since, that is its last. */
    public static Place referredTo(String reference) throws UnusableFileException {
        Matcher parts = Pattern.compile("(?s)([1-9]\\d{0,5})(\\+?):(.+)").matcher(reference);
        if (!parts.matches() || !Lesson.isOne(parts.group(3))) {
            throw new UnusableFileException(reference, "is no place in a lesson");
        }
        return Lesson.read(parts.group(3))
                .at(Integer.parseInt(parts.group(1)) - 1, !parts.group(2).isEmpty());
    }

    /** Such as {@code 3:/home/ann/loops.md}, with a plus after the page once its answer is revealed. */
    public String reference() {
        return (page + 1) + (revealed ? "+:" : ":") + lesson.key();
    }

    public LessonPage current() {
        return lesson.pages().get(page);
    }

    /** Whether the page has asked its question and not yet answered it. */
    public boolean isAsking() {
        return current().prediction().isPresent() && !revealed;
    }

    /** The answer if one is due, or else the next page. */
    public Optional<Place> next() {
        if (isAsking()) {
            return Optional.of(new Place(lesson, page, true));
        }
        return page + 1 < lesson.pages().size() ? Optional.of(new Place(lesson, page + 1, false)) : Optional.empty();
    }

    public Optional<Place> previous() {
        if (revealed) {
            return Optional.of(new Place(lesson, page, false));
        }
        return page == 0
                ? Optional.empty()
                : Optional.of(new Place(
                        lesson,
                        page - 1,
                        lesson.pages().get(page - 1).prediction().isPresent()));
    }

    /** Whether there is a machine to look at here. A page of text leaves the one before it as it is. */
    public boolean usesMachine() {
        return current().usesMachine();
    }

    /** The layout that the lesson has last asked for. */
    public Optional<String> layout() {
        return lesson.pages().subList(0, page + 1).stream()
                .flatMap(each -> each.layout().stream())
                .reduce((earlier, later) -> later);
    }

    /** What the page points at here. */
    public List<LessonPage.Pointer> marks() {
        return revealed
                ? current().prediction().orElseThrow().marks()
                : current().marks();
    }

    /** The place that opened the machine which this one {@linkplain #usesMachine uses}. */
    public Place opening() {
        int first = page;
        while (lesson.pages().get(first).launch().isEmpty()) {
            first--;
        }
        return new Place(lesson, first, false);
    }

    /** What the machine here was started from. */
    public Launch launch() {
        return opening().current().launch().orElseThrow();
    }

    /** The cues of this page, with those of its answer once that is revealed. */
    public Stream<LessonPage.Cue> cuesSoFar() {
        return Stream.concat(current().cues().stream(), revealed ? cues().stream() : Stream.empty());
    }

    /** What is done on arriving here from the place before. */
    List<LessonPage.Cue> cues() {
        return revealed
                ? current().prediction().orElseThrow().cues()
                : current().cues();
    }
}
