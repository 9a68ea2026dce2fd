package forthscope.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOError;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jline.terminal.Attributes;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The terminal that a person types at. A guest that echoes and edits its own lines needs each key as it is pressed, and
 * no echo from the terminal. JLine is loaded only when a guest first does.
 */
public final class Keyboard {
    /** JLine copes with a kind of terminal that it does not know, but logs a stack trace. A logger must be held. */
    private static final class Log {
        static final Logger JLINE = Logger.getLogger("org.jline");
    }

    /** Open while keys come one by one. Closing it puts the terminal back as it was found. */
    private @Nullable Closeable raw;

    /** The way to the process's terminal. Where there is none that JLine knows, it gives one that can do nothing. */
    public static TerminalBuilder system() {
        Log.JLINE.setLevel(Level.OFF);
        return TerminalBuilder.builder()
                .system(true)
                .providers("jni")
                .dumb(true)
                .encoding(UTF_8);
    }

    /** A Windows console ends a line with CR, or CR LF. A guest expects what a Unix terminal sends. */
    static byte[] withUnixLineEnds(byte[] typed) {
        return new String(typed, StandardCharsets.ISO_8859_1)
                .replaceAll("\r\n?", "\n")
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Whether the terminal itself echoes and gathers lines, as it does to begin with. */
    public synchronized void setCooked(boolean wanted) {
        try {
            if (!wanted && raw == null) {
                raw = openRaw();
            } else if (wanted && raw != null) {
                raw.close();
                raw = null;
            }
        } catch (IOException | IOError gone) {
            raw = null;
        }
    }

    /** JLine must neither read the keys nor take Ctrl-C. */
    private static Closeable openRaw() throws IOException {
        org.jline.terminal.Terminal terminal =
                system().paused(true).nativeSignals(false).build();
        Attributes attributes = terminal.getAttributes();
        attributes.setLocalFlags(EnumSet.of(Attributes.LocalFlag.ECHO, Attributes.LocalFlag.ICANON), false);
        attributes.setControlChar(Attributes.ControlChar.VMIN, 1);
        attributes.setControlChar(Attributes.ControlChar.VTIME, 0);
        terminal.setAttributes(attributes);
        return terminal;
    }
}
