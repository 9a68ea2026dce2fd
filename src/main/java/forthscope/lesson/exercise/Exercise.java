package forthscope.lesson.exercise;

import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import forthscope.target.files.UserFiles;
import java.util.List;

/**
 * A program for the student to edit, and what it must then do.
 *
 * @param launch what runs it, as the lesson has it
 * @param file the one of the launch's texts that the student edits
 * @param limit the ticks that the program, and then each try, may take; an edited kernel boots within them too
 */
public record Exercise(Launch launch, String file, List<Try> tries, long limit) {
    /** Under a second, and some hundred times what a first course asks for. */
    public static final long USUAL_LIMIT = 200_000_000;

    /** The launch with a student's text in place of the file. */
    public Launch with(String text) throws UnusableFileException {
        AssemblyGuard.admit(file, text);
        return launch.withText(file, text);
    }

    /** The text that the student is given. */
    public String starter() throws UnusableFileException {
        String own = launch.edited().get(file);
        return own != null ? own : UserFiles.readText(file.equals(AssemblyGuard.KERNEL) ? AssemblyGuard.SOURCE : file);
    }

    /** Whether the file is the last thing that a Forth reads, so that the Forth can be started without it. */
    boolean isLastInput() {
        return !isWholeProgram()
                && !launch.files().isEmpty()
                && launch.files().get(launch.files().size() - 1).equals(file);
    }

    /** Whether it runs on a language that has no prompt, so that a try is added to its end and not typed. */
    boolean isWholeProgram() {
        return UserFiles.hasSuffix(launch.target(), "porth");
    }
}
