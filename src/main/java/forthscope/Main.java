package forthscope;

import forthscope.cli.Cli;
import forthscope.cli.Window;
import forthscope.cli.terminal.Keyboard;
import forthscope.cli.terminal.Terminal;
import forthscope.lesson.Lesson;
import forthscope.target.Launch;
import forthscope.ui.Desktop;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Joins the command line to the process: its streams, its Ctrl-C and its window. */
public final class Main {
    /**
     * After Ctrl-C a run stops within milliseconds. One that is waiting for input never notices, and has lost nothing.
     */
    private static final long GRACE_MILLIS = 500;

    private Main() {}

    public static void main(String[] words) {
        Optional<Keyboard> keyboard = isTerminal("in") ? Optional.of(new Keyboard()) : Optional.empty();
        Terminal terminal = new Terminal(
                System.in,
                new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)),
                new FileOutputStream(FileDescriptor.err),
                keyboard,
                isTerminal("err"));
        CountDownLatch finished = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            terminal.interrupt();
            await(finished);
            keyboard.ifPresent(keys -> keys.setCooked(true));
        }));
        int status = new Cli(terminal, window(terminal)).run(words);
        finished.countDown();
        System.exit(status);
    }

    /** JavaFX is loaded only if one of these is called. */
    private static Window window(Terminal terminal) {
        Consumer<String> complain = lines -> lines.lines().forEach(terminal::complain);
        return new Window() {
            @Override
            public int open(Optional<Launch> launch, List<String> commands) {
                return Desktop.open(launch, commands, complain);
            }

            @Override
            public int teach(Lesson lesson) {
                return Desktop.teach(lesson, complain);
            }
        };
    }

    private static void await(CountDownLatch finished) {
        try {
            finished.await(GRACE_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The launcher knows, for each stream. Java knows only whether both input and output are a terminal. */
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal() needs Java 22.
    private static boolean isTerminal(String stream) {
        String told = System.getProperty("forthscope.terminal." + stream);
        return told != null ? Boolean.parseBoolean(told) : System.console() != null;
    }
}
