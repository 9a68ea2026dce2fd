package forthscope.ui;

import static java.util.Objects.requireNonNull;

import forthscope.lesson.Lesson;
import forthscope.machine.UnusableFileException;
import forthscope.ui.lesson.Course;
import forthscope.ui.settings.Progress;
import java.io.File;
import java.util.List;
import java.util.Optional;

/** The bundled lessons, as the welcome page and the File menu offer them. */
final class Syllabus {
    /** {@code lesson} is empty if it cannot be read, and the summary then says why. */
    record Entry(String file, String title, String summary, Optional<Lesson> lesson) {
        /** Its title, with a tick once it is done, or the page that it will resume at. */
        String caption(Progress progress) {
            int page = progress.of(file).page();
            return title
                    + lesson.map(read -> Course.isDone(read, progress)
                                    ? "  ✓"
                                    : page > 0
                                            ? "  (" + (read.at(page, false).page() + 1) + "/"
                                                    + read.pages().size() + ")"
                                            : "")
                            .orElse("");
        }
    }

    private Syllabus() {}

    static List<Entry> read() {
        return Lesson.BUNDLED.stream().map(Syllabus::entry).toList();
    }

    private static Entry entry(String file) {
        String number = new File(file).getName().replaceFirst("-.*", ". ");
        try {
            Lesson lesson = Lesson.read(file);
            return new Entry(file, number + lesson.title(), lesson.summary(), Optional.of(lesson));
        } catch (UnusableFileException e) {
            // A file of the same name in the working directory comes first, and may be half written.
            return new Entry(file, number + new File(file).getName(), requireNonNull(e.getMessage()), Optional.empty());
        }
    }
}
