package forthscope.cli.terminal;

import java.io.IOException;

/**
 * The terminal that a person types at. A guest that echoes and edits its own lines needs each key as it is pressed, and
 * no echo from the terminal. Java cannot ask for that, so {@code stty} is; where there is none, lines appear twice.
 */
public final class Keyboard {
    private boolean cooked = true;

    /** Whether the terminal itself echoes and gathers lines, as it does to begin with. */
    public synchronized void setCooked(boolean wanted) {
        if (wanted == cooked) {
            return;
        }
        try {
            new ProcessBuilder("stty", wanted ? "echo" : "-echo", wanted ? "icanon" : "-icanon")
                    .redirectInput(ProcessBuilder.Redirect.INHERIT)
                    .start()
                    .waitFor();
            cooked = wanted;
        } catch (IOException noStty) {
            cooked = true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
