package forthscope.linux.files;

import forthscope.linux.abi.ErrnoException;
import forthscope.machine.Event;
import forthscope.machine.Journal;
import forthscope.machine.Transcript;
import java.util.HexFormat;
import java.util.function.Consumer;

/** The guest's terminal: its place on the input tape, its settings, and the way to the transcript. */
public final class Console {
    /** The size of the kernel's {@code struct termios}. */
    public static final int SETTINGS_BYTES = 36;

    /** A new terminal's input, output, control and local modes, line discipline and control characters, in hex. */
    private static final String COOKED =
            "00050000" + "05000000" + "bf000000" + "3b8a0000" + "00" + "031c7f150400010011131a00120f1716000000";

    private static final int LOCAL_MODES = 12;
    private static final int ECHO = 8;

    /** Each layer of a Forth may find the end of input for itself. A guest that finds it this often will never stop. */
    private static final int MOST_READS_AT_END = 16;

    /** A guest that did nothing but poll would never let the run pause for a key, so after these its poll waits. */
    private static final int MOST_EMPTY_POLLS = 1 << 12;

    record State(long position, int readsAtEnd, int emptyPolls, String settings) {}

    private final Journal journal;
    private final Consumer<Event> events;
    private State state = new State(0, 0, 0, COOKED);

    Console(Journal journal, Consumer<Event> events) {
        this.journal = journal;
        this.events = events;
    }

    /** The number of bytes read, which is 0 at the end of input, or {@link GuestFiles#WOULD_WAIT}. */
    long read(int limit, Destination destination) throws ErrnoException {
        Event.Read read = journal.input().next(state.position, limit).orElse(null);
        if (read == null) {
            if (!journal.input().hasEnded()) {
                return GuestFiles.WOULD_WAIT;
            }
            state = new State(state.position, state.readsAtEnd + 1, 0, state.settings);
            return 0;
        }
        destination.accept(read.source().bytes(read.offset(), read.offset() + read.length()));
        state = new State(state.position + read.length(), state.readsAtEnd, 0, state.settings);
        events.accept(read);
        return read.length();
    }

    void write(long tick, Transcript.Channel channel, byte[] bytes) {
        journal.output().write(tick, channel, bytes);
        events.accept(new Event.Output(bytes.length));
    }

    /** Whether the guest keeps asking for input after its end. */
    public boolean isAbandoned() {
        return state.readsAtEnd >= MOST_READS_AT_END;
    }

    /** Whether a read at a tick had to wait. A replay gets the same answer, whatever has been typed since. */
    boolean isEmptyAt(long tick) {
        return !journal.input().hasArrivedBy(state.position, tick)
                && !journal.input().hasEndedBy(tick);
    }

    /** Whether even a poll with a time-out waits for input. What comes from a pipe counts as being there already. */
    public boolean makesPollWait() {
        return !isTerminal() || state.emptyPolls >= MOST_EMPTY_POLLS;
    }

    public void countEmptyPoll() {
        state = new State(state.position, state.readsAtEnd, state.emptyPolls + 1, state.settings);
    }

    public boolean echoes() {
        return (settings()[LOCAL_MODES] & ECHO) != 0;
    }

    public boolean isTerminal() {
        return journal.input().isTerminal(state.position);
    }

    public byte[] settings() {
        return HexFormat.of().parseHex(state.settings);
    }

    /** Keeps the settings for the guest to read back. The console itself neither edits nor echoes. */
    public void setSettings(byte[] settings) {
        state = new State(
                state.position,
                state.readsAtEnd,
                state.emptyPolls,
                HexFormat.of().formatHex(settings));
    }

    State save() {
        return state;
    }

    void restore(State saved) {
        state = saved;
    }
}
