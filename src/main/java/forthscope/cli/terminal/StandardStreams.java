package forthscope.cli.terminal;

import forthscope.target.files.Computer;
import java.io.IOException;
import org.jline.nativ.Kernel32;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;

/** What the system knows of the process's streams. JLine is loaded only if Java suspects a console. */
public final class StandardStreams {
    private static final int UTF_8_CODE_PAGE = 65_001;

    private StandardStreams() {}

    public static boolean isInputATerminal() {
        return isTerminal("in", SystemStream.Input);
    }

    public static boolean isErrorATerminal() {
        return isTerminal("err", SystemStream.Error);
    }

    /** Makes a Windows console show UTF-8, and gives the way to put it back: the setting outlives the process. */
    public static Runnable showUtf8() {
        try {
            int before = Computer.isWindows() ? Kernel32.GetConsoleOutputCP() : 0;
            if (before != 0 && Kernel32.SetConsoleOutputCP(UTF_8_CODE_PAGE) != 0) {
                return () -> Kernel32.SetConsoleOutputCP(before);
            }
        } catch (LinkageError noNativeLibrary) {
            // Only letters beyond ASCII will look wrong.
        }
        return () -> {};
    }

    /**
     * The shell launcher knows. Java's console says nothing of standard error, and on Java 22 to 24 is always there.
     */
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal() needs Java 22.
    private static boolean isTerminal(String name, SystemStream stream) {
        String told = System.getProperty("forthscope.terminal." + name);
        if (told != null) {
            return Boolean.parseBoolean(told);
        }
        try {
            return (Computer.isWindows() || System.console() != null)
                    && TerminalProvider.load("jni").isSystemStream(stream);
        } catch (IOException | LinkageError noNativeLibrary) {
            return System.console() != null;
        }
    }
}
