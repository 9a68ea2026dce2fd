package forthscope.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.debug.inferior.DebugException;
import forthscope.forth.model.Quoting;
import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Stop;
import forthscope.machine.Transcript;
import forthscope.target.files.Computer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;

/** The process's standard streams, and the person who may be at them. */
public final class Terminal {
    private static final int CHUNK = 1 << 16;

    /** All input is kept, so that the run can be replayed. */
    private static final int LONGEST_INPUT = 64 << 20;

    /** Output is flushed this often, so that a slow program's appears as it comes. */
    private static final long TICKS_PER_FLUSH = 1 << 23;

    /** The status of a process that SIGINT ended. */
    private static final int INTERRUPTED = 130;

    /** Blanks, since an older Windows console knows no escape sequences. */
    private static final String ERASE_LINE = "\r" + " ".repeat(60) + "\r";

    /** Nobody reads the output any more, as when it is piped into {@code head}. */
    public static final class Closed extends RuntimeException {
        /** As if by SIGPIPE. */
        public static final int STATUS = 141;

        public Closed(IOException cause) {
            super(cause);
        }
    }

    private final InputStream in;
    private final OutputStream out;
    private final OutputStream err;
    private final Optional<Keyboard> keyboard;
    private final boolean watched;
    private volatile boolean interrupted;
    private long lastActive = System.nanoTime();
    private boolean progressShown;
    private boolean midLine;

    /**
     * Takes the three streams.
     *
     * @param keyboard present if a person types standard input
     * @param watched whether a person sees standard error as it is written
     */
    public Terminal(InputStream in, OutputStream out, OutputStream err, Optional<Keyboard> keyboard, boolean watched) {
        this.in = in;
        this.out = out;
        this.err = err;
        this.keyboard = keyboard;
        this.watched = watched;
    }

    /** Asks the running command to stop. Any thread may call this. */
    public void interrupt() {
        interrupted = true;
    }

    /** Forgets a request to stop that has been met. */
    public void resume() {
        interrupted = false;
    }

    public boolean isInterrupted() {
        return interrupted;
    }

    public boolean interactive() {
        return keyboard.isPresent();
    }

    public InputStream in() {
        return in;
    }

    public OutputStream err() {
        return err;
    }

    /** Standard output, for a command that streams to it. */
    public OutputStream out() {
        return new OutputStream() {
            @Override
            public void write(int value) {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                Terminal.this.write(Transcript.Channel.OUTPUT, Arrays.copyOfRange(bytes, offset, offset + length));
            }

            @Override
            public void flush() {
                Terminal.this.flush();
            }
        };
    }

    /** When something was last written or read, by {@link System#nanoTime}. */
    long lastActive() {
        return lastActive;
    }

    /** Writes to one of the outputs. What is waiting for the other goes first, so that their order is kept. */
    public void write(Transcript.Channel channel, byte[] bytes) {
        if (bytes.length > 0) {
            eraseProgress();
            lastActive = System.nanoTime();
            midLine = bytes[bytes.length - 1] != '\n';
            send(channel, bytes);
        }
    }

    public void flush() {
        send(Transcript.Channel.ERROR, new byte[0]);
    }

    public void println(String text) {
        write(Transcript.Channel.OUTPUT, (text + "\n").getBytes(UTF_8));
        flush();
    }

    /** Ends the line that the guest has begun, if it has. */
    public void endLine() {
        if (midLine) {
            println("");
        }
    }

    /** Writes a message of Forthscope's own. Guest text in it cannot drive the terminal. */
    public void complain(String message) {
        String safe = message.lines().map(Quoting::visible).collect(Collectors.joining("\n"));
        write(
                Transcript.Channel.ERROR,
                ((midLine && watched ? "\n" : "") + "forthscope: " + safe + "\n").getBytes(UTF_8));
    }

    /** Shows a line that the next output replaces, unless that would overwrite a line which the guest has begun. */
    void showProgress(String line) {
        if (watched && !midLine) {
            progressShown = true;
            send(Transcript.Channel.ERROR, (ERASE_LINE + line).getBytes(UTF_8));
        }
    }

    /** Ends a run's display, and tells the user of the machine's remarks on it. */
    public void reportNotes(Machine machine) {
        eraseProgress();
        flush();
        machine.journal().notesAt(Long.MAX_VALUE).forEach(note -> complain("note: " + note));
    }

    /** Runs a machine to its end, a fault, a tick or Ctrl-C, and feeds it standard input as it asks. */
    public Stop run(Machine machine, long maxTicks) {
        Attendant attendant = new Attendant(this, machine, () -> false);
        Journal journal = machine.journal();
        Stop stop = Stop.Paused.BUDGET;
        while (stop instanceof Stop.Paused && machine.tick() < maxTicks && attendant.keepRunning()) {
            journal.applyEdits(machine);
            long until = Math.min(maxTicks, journal.nextEditAfter(machine.tick()));
            stop = machine.run(Math.min(TICKS_PER_FLUSH, until - machine.tick()));
            flush();
            if (stop == Stop.Paused.INPUT) {
                feed(machine);
            }
        }
        return machine.exitStatus().isPresent()
                ? new Stop.Exited(machine.exitStatus().getAsInt())
                : stop;
    }

    /** Says where Ctrl-C stopped a run, and gives the exit status. */
    public int reportInterrupt(Machine machine) {
        complain("interrupted at tick " + machine.tick());
        return INTERRUPTED;
    }

    /** Waits for more of standard input and gives it to the guest, whose input ends when that does. */
    public void feed(Machine machine) {
        eraseProgress();
        flush();
        keyboard.ifPresent(
                keys -> keys.setCooked(machine.echoesInput() && machine.screen().isEmpty()));
        InputTape input = machine.journal().input();
        read(input.console().length())
                .map(bytes -> interactive() && Computer.isWindows() ? Keyboard.withUnixLineEnds(bytes) : bytes)
                .ifPresentOrElse(bytes -> input.type(machine.tick(), bytes), () -> input.end(machine.tick()));
        lastActive = System.nanoTime();
    }

    /** Waits for the bytes of standard input that follow the {@code taken} so far; empty at its end. */
    public Optional<byte[]> read(long taken) {
        byte[] chunk = new byte[CHUNK];
        try {
            int count = in.read(chunk);
            checkLength(taken + count);
            return count < 0 ? Optional.empty() : Optional.of(Arrays.copyOf(chunk, count));
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** All of standard input. */
    public byte[] readAll() {
        try {
            byte[] bytes = in.readNBytes(LONGEST_INPUT + 1);
            checkLength(bytes.length);
            return bytes;
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private void eraseProgress() {
        if (progressShown) {
            progressShown = false;
            send(Transcript.Channel.ERROR, ERASE_LINE.getBytes(UTF_8));
        }
    }

    private void send(Transcript.Channel channel, byte[] bytes) {
        try {
            if (channel == Transcript.Channel.ERROR) {
                out.flush();
                err.write(bytes);
                err.flush();
            } else {
                out.write(bytes);
            }
        } catch (IOException e) {
            throw new Closed(e);
        }
    }

    private static void checkLength(long length) {
        if (length > LONGEST_INPUT) {
            throw new DebugException("standard input is longer than " + (LONGEST_INPUT >> 20) + " MiB, the limit");
        }
    }

    private static DebugException unreadable(IOException e) {
        return new DebugException("standard input cannot be read: " + e.getMessage());
    }
}
