package forthscope;

import forthscope.cli.Cli;
import forthscope.cli.Window;
import forthscope.cli.terminal.Keyboard;
import forthscope.cli.terminal.StandardStreams;
import forthscope.cli.terminal.Terminal;
import forthscope.debug.inferior.DebugException;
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
        Utf8Locale.rerunIfNeeded(words).ifPresent(System::exit);
        BareJar.rerunIfNeeded(words).ifPresent(System::exit);
        Runnable restoreConsole = StandardStreams.showUtf8();
        Optional<Keyboard> keyboard =
                StandardStreams.isInputATerminal() ? Optional.of(new Keyboard()) : Optional.empty();
        Terminal terminal = new Terminal(
                System.in,
                new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)),
                new FileOutputStream(FileDescriptor.err),
                keyboard,
                StandardStreams.isErrorATerminal());
        CountDownLatch finished = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            terminal.interrupt();
            await(finished);
            keyboard.ifPresent(keys -> keys.setCooked(true));
            restoreConsole.run();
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
            public void prepare() {
                if (Natives.mismatch().isEmpty()) {
                    Desktop.prepare();
                }
            }

            @Override
            public int open(Optional<Launch> launch, List<String> commands) {
                requireNatives();
                return Desktop.open(launch, commands, complain);
            }

            @Override
            public int teach(Lesson lesson) {
                requireNatives();
                return Desktop.teach(lesson, complain);
            }
        };
    }

    private static void requireNatives() {
        Natives.mismatch().ifPresent(why -> {
            throw new DebugException(why + ". Commands that open no window work with any copy");
        });
    }

    private static void await(CountDownLatch finished) {
        try {
            finished.await(GRACE_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
