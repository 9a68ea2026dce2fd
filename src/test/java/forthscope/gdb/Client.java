package forthscope.gdb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.util.HexFormat;

/** Speaks the protocol packet by packet, with framing of its own. Closing it also waits for the server to end. */
final class Client implements AutoCloseable {
    final Served server;
    private final Socket socket;
    private final InputStream in;
    private final StringBuilder console = new StringBuilder();

    Client(Served server) throws IOException {
        this.server = server;
        socket = new Socket(server.host(), server.port());
        socket.setSoTimeout(Served.PATIENCE_SECONDS * 1000);
        socket.setTcpNoDelay(true);
        in = new BufferedInputStream(socket.getInputStream());
    }

    static String packet(String text) {
        return "$%s#%02x".formatted(text, text.chars().sum() % 256);
    }

    static String hex(String text) {
        return HexFormat.of().formatHex(text.getBytes(UTF_8));
    }

    void write(String bytes) throws IOException {
        socket.getOutputStream().write(bytes.getBytes(ISO_8859_1));
    }

    String read(int count) throws IOException {
        return new String(in.readNBytes(count), ISO_8859_1);
    }

    /** Sends a packet, and waits until the server has taken it up. */
    void send(String text) throws IOException {
        write(packet(text));
        assertThat(read(1)).isEqualTo("+");
    }

    String ask(String text) throws IOException {
        send(text);
        return reply();
    }

    /** The next packet that is not console output. */
    String reply() throws IOException {
        StringBuilder frame = new StringBuilder();
        while (frame.length() < 4 || frame.charAt(frame.length() - 3) != '#') {
            int next = in.read();
            assertThat(next).as("the server hung up after %s", frame).isNotNegative();
            frame.append((char) next);
        }
        String text = frame.substring(1, frame.length() - 3);
        assertThat(frame).hasToString(packet(text));
        if (!text.matches("O\\p{XDigit}+")) {
            return text;
        }
        console.append(new String(HexFormat.of().parseHex(text.substring(1)), UTF_8));
        return reply();
    }

    /** What has been printed since this was last asked. */
    String console() {
        String printed = console.toString();
        console.setLength(0);
        return printed;
    }

    String monitor(String line) throws IOException {
        console.setLength(0);
        assertThat(ask("qRcmd," + hex(line))).isEqualTo("OK");
        return console();
    }

    long tick() throws IOException {
        return Long.parseLong(monitor("state").split("[ ,]", 3)[1]);
    }

    /** A 32-bit register, by GDB's number. */
    long register(int number) throws IOException {
        return Integer.toUnsignedLong(Integer.reverseBytes(HexFormat.fromHexDigits(ask("p%x".formatted(number)))));
    }

    long pc() throws IOException {
        return register(8);
    }

    /** Interrupts the run once the guest has printed a text, which shows that the run is under way. */
    String interruptAfter(String printed) throws IOException, InterruptedException {
        server.awaitOutput(printed);
        write("\3");
        return reply();
    }

    @Override
    public void close() throws IOException {
        try (server) {
            socket.close();
        }
    }
}
