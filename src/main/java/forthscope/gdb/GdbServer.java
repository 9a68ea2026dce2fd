package forthscope.gdb;

import forthscope.debug.Debugger;
import forthscope.debug.inferior.DebugException;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Optional;

/** Waits on the loopback address for one client, and serves it. */
public final class GdbServer implements Closeable {
    private static final int LARGEST_PORT = 0xffff;

    /** The guest's standard input. It is read only when the guest waits for it, and on a thread of its own. */
    @FunctionalInterface
    public interface Input {
        /** Waits for the bytes that follow the {@code taken} so far; empty at the end. */
        Optional<byte[]> read(long taken);
    }

    private final Debugger debugger;
    private final RegisterFile registers;
    private final ServerSocket listener;

    /**
     * Starts to listen; port 0 picks a free one.
     *
     * @throws DebugException if GDB does not know the processor, or the port cannot be had
     */
    public GdbServer(Debugger debugger, int port) {
        this.debugger = debugger;
        this.registers = new RegisterFile(debugger);
        this.listener = listen(port);
    }

    private static ServerSocket listen(int port) {
        if (port < 0 || port > LARGEST_PORT) {
            throw new DebugException("there is no port " + port + "; give one from 0 to " + LARGEST_PORT);
        }
        try {
            return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new DebugException(
                    "cannot listen on port " + port + ": " + e.getMessage() + "; --port 0 picks a free one");
        }
    }

    /** Where it listens, as {@code target remote} takes it. */
    public String address() {
        String host = listener.getInetAddress().getHostAddress();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + listener.getLocalPort();
    }

    /** Accepts a client, stops listening, and returns when that client has left. */
    public void serve(Input input) throws IOException {
        try (Socket socket = listener.accept()) {
            listener.close();
            socket.setTcpNoDelay(true); // Every packet is small, and the other side waits for it.
            try (Connection connection = Connection.open(socket.getInputStream(), socket.getOutputStream())) {
                new Session(debugger, registers, connection, input).serve();
            }
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
