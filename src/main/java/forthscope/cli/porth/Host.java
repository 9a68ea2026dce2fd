package forthscope.cli.porth;

import forthscope.cli.terminal.Terminal;
import forthscope.debug.inferior.DebugException;
import forthscope.machine.UnusableFileException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the host's own programs on a terminal, each announced by a {@code [CMD]} line. */
final class Host {
    private static final int CHUNK = 1 << 13;

    private final Terminal terminal;

    Host(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Runs a tool that must succeed on behalf of a file. */
    void runTool(String file, String... command) throws UnusableFileException {
        try {
            int status = run(InputStream.nullInputStream(), command);
            if (status != 0) {
                throw new UnusableFileException(file, command[0] + " failed with status " + status);
            }
        } catch (IOException e) {
            throw new UnusableFileException(file, command[0] + " cannot be run: " + e.getMessage());
        }
    }

    /** Runs a program with the terminal's input, and gives its status: 128 plus the signal, if one ended it. */
    int runGuest(String executable) throws IOException {
        return run(terminal.in(), executable);
    }

    private int run(InputStream input, String... command) throws IOException {
        terminal.println("[CMD] " + Stream.of(command).map(Host::quoted).collect(Collectors.joining(" ")));
        Process process = new ProcessBuilder(command).start();
        try {
            inBackground(input, process.getOutputStream(), true);
            Thread errors = inBackground(process.getErrorStream(), terminal.err(), false);
            try {
                relay(process.getInputStream(), terminal.out());
            } catch (IOException e) {
                throw new Terminal.Closed(e);
            }
            errors.join();
            return process.waitFor();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new DebugException(command[0] + " was interrupted");
        } finally {
            process.destroyForcibly();
        }
    }

    /** The thread is a daemon, since a read of the terminal may never return. */
    private static Thread inBackground(InputStream from, OutputStream to, boolean closeAtEnd) {
        Thread thread = new Thread(() -> {
            try {
                relay(from, to);
                if (closeAtEnd) {
                    to.close();
                }
            } catch (IOException e) {
                // The reader has gone, as when a program ends before its input does.
            }
        });
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private static void relay(InputStream from, OutputStream to) throws IOException {
        byte[] chunk = new byte[CHUNK];
        for (int count = from.read(chunk); count >= 0; count = from.read(chunk)) {
            to.write(chunk, 0, count);
            to.flush();
        }
    }

    /** A word as a shell would need it. */
    private static String quoted(String word) {
        return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
