package forthscope.cli;

import forthscope.lesson.Lesson;
import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import java.util.List;
import java.util.Optional;

/** The way to the window, which this package does not itself depend on. */
public interface Window {
    /** Says that a window will probably be wanted, so that its toolkit can start while the guest is loaded. */
    default void prepare() {}

    /**
     * Shows a launch, or the welcome page, and runs some commands. Gives the exit status once the window has closed.
     */
    int open(Optional<Launch> launch, List<String> commands) throws UnusableFileException;

    /** The same for a lesson. */
    int teach(Lesson lesson) throws UnusableFileException;
}
