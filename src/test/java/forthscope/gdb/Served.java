package forthscope.gdb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.cli.Cli;
import forthscope.cli.terminal.Terminal;
import forthscope.testing.Invocation;
import forthscope.testing.Nasm;
import forthscope.testing.TinyElf;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code forthscope gdb} on a free loopback port, with a pipe for its standard input. */
final class Served implements AutoCloseable {
    /** Far beyond any real wait: it only keeps a hung server from hanging the build. */
    static final int PATIENCE_SECONDS = 60;

    static final long ORIGIN = 0x400000;

    private static final Pattern LISTENING = Pattern.compile("'target remote ((.+):(\\d+))'");

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final CompletableFuture<String> firstMessage = new CompletableFuture<>();
    private final CompletableFuture<Integer> status;
    private final Pipe.SinkChannel input;
    private final Matcher listening;

    Served(String... target) throws IOException {
        Pipe pipe = Pipe.open();
        input = pipe.sink();
        OutputStream err = new ByteArrayOutputStream() {
            @Override
            public void flush() {
                firstMessage.complete(toString(UTF_8));
            }
        };
        Terminal terminal = new Terminal(Channels.newInputStream(pipe.source()), out, err, Optional.empty(), false);
        Cli cli = new Cli(terminal, Invocation.NO_WINDOW);
        String[] words = Stream.concat(Stream.of("gdb", "--port", "0"), Stream.of(target))
                .toArray(String[]::new);
        status = CompletableFuture.supplyAsync(() -> cli.run(words), Served::startDaemon);
        String message = awaited(firstMessage);
        listening = LISTENING.matcher(message);
        assertThat(listening.find()).as(message).isTrue();
    }

    /** Serves a 32-bit Linux program, from source as {@link Nasm} takes it. */
    static Served program(Path folder, String source, String... options) throws IOException {
        byte[] file =
                TinyElf.of(ORIGIN, Nasm.assemble(folder, 32, ORIGIN, source)).bytes();
        Path path = Files.write(Files.createTempFile(folder, "program", ".elf"), file);
        return new Served(
                Stream.concat(Stream.of(path.toString()), Stream.of(options)).toArray(String[]::new));
    }

    String address() {
        return listening.group(1);
    }

    String host() {
        return listening.group(2);
    }

    int port() {
        return Integer.parseInt(listening.group(3));
    }

    void type(String text) throws IOException {
        input.write(ByteBuffer.wrap(text.getBytes(UTF_8)));
    }

    void endInput() throws IOException {
        input.close();
    }

    String output() {
        return out.toString(UTF_8);
    }

    void awaitOutput(String text) throws InterruptedException {
        long deadline = System.nanoTime() + SECONDS.toNanos(PATIENCE_SECONDS);
        synchronized (out) {
            while (!output().contains(text)) {
                assertThat(deadline - System.nanoTime())
                        .as("time left to print %s", text)
                        .isPositive();
                out.wait(10);
            }
        }
    }

    /** The server must end by itself, and well, once its client has gone. */
    @Override
    public void close() throws IOException {
        try (input) {
            assertThat(awaited(status)).isZero();
        }
    }

    private static void startDaemon(Runnable work) {
        Thread thread = new Thread(work, "gdb server");
        thread.setDaemon(true);
        thread.start();
    }

    private static <T> T awaited(CompletableFuture<T> future) {
        return future.orTimeout(PATIENCE_SECONDS, SECONDS).join();
    }
}
