package forthscope.pc.device;

import forthscope.machine.Event;
import forthscope.machine.Journal;
import forthscope.pc.keys.Key;
import forthscope.pc.keys.KeyTape;
import forthscope.x86.cpu.Processor;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The console's input, which the BIOS, the keyboard controller and the serial port share. A poll sees only what had
 * been typed by its own tick, so it gets the same answer on every replay. A guest that does nothing but poll would
 * never let the run pause for input, so in the end its poll waits as a read does.
 */
public final class Typing {
    /** Enough for a long computation that looks for a key now and then, yet a tight loop gets there at once. */
    public static final int MOST_EMPTY_POLLS = 1 << 16;

    /** This makes the longest run of polls last about a minute, so that a guest's shorter time-out comes first. */
    static final long CYCLES_PER_POLL = 1 << 10;

    /** How often a device that interrupts looks for input. */
    static final long CYCLES_PER_LOOK = 1 << 12;

    /**
     * @param emptyPolls since the last key was taken
     * @param abandoned whether the guest has waited for a key after the end of input
     */
    private record State(KeyTape.Position position, int emptyPolls, boolean abandoned) {}

    private final Processor cpu;
    private final Time time;
    private final Journal journal;
    private final KeyTape tape;
    private State state = new State(KeyTape.Position.START, 0, false);

    public Typing(Processor cpu, Time time, Journal journal) {
        this.cpu = cpu;
        this.time = time;
        this.journal = journal;
        this.tape = new KeyTape(journal.input());
    }

    /** The key that a read gets, however long it must wait for it. */
    public Optional<KeyTape.Found> next() {
        return tape.at(state.position, KeyTape.WHENEVER);
    }

    /** The key that a poll finds. */
    public Optional<KeyTape.Found> polled() {
        return isTired() ? next() : tape.at(state.position, cpu.tick());
    }

    /** Whether a read can be answered, with a key or with the end of input. */
    public boolean isReady() {
        return next().isPresent() || journal.input().hasEnded();
    }

    public boolean pollWaits() {
        return isTired() && !isReady();
    }

    /** Whether a person types the next key. */
    public boolean isAttended() {
        return journal.input().isTerminal(state.position.offset());
    }

    /** Whether the guest has used up its polls. */
    public boolean isTired() {
        return state.emptyPolls >= MOST_EMPTY_POLLS;
    }

    public Key take(KeyTape.Found found) {
        state = new State(found.next(), 0, false);
        cpu.raise(found.read());
        found.stroke()
                .lost()
                .ifPresent(character -> journal.note(
                        cpu.tick() + 1, "code page 437 has no '%c', so it was typed as '?'".formatted(character)));
        return found.stroke().key();
    }

    /** The next byte as it was typed, if a poll finds one. */
    OptionalInt takeByte() {
        Optional<Event.Read> raw = polled().flatMap(found -> journal.input().next(state.position.offset(), 1));
        raw.ifPresent(one -> {
            state = new State(new KeyTape.Position(state.position.offset() + 1, false), 0, false);
            cpu.raise(one);
        });
        return raw.map(one -> OptionalInt.of(one.source().byteAt(one.offset()))).orElse(OptionalInt.empty());
    }

    /** A poll has found nothing. */
    public void findNothing() {
        if (isTired()) {
            abandon();
        } else {
            state = new State(state.position, state.emptyPolls + 1, false);
            time.sleep(CYCLES_PER_POLL);
        }
    }

    /**
     * Whether a device that looks between two instructions finds input. What is typed at this very tick comes only
     * after that look, so a replay must not see it either.
     */
    boolean look() {
        long before = cpu.tick() - 1;
        boolean found = tape.at(state.position, before).isPresent();
        if (!found && !isTired()) {
            state = new State(state.position, state.emptyPolls + (int) (CYCLES_PER_LOOK / CYCLES_PER_POLL), false);
        } else if (!found && journal.input().hasEndedBy(before)) {
            abandon();
        }
        return found;
    }

    /** The guest was polling for something other than input. */
    void forgetPolls() {
        state = new State(state.position, 0, state.abandoned);
    }

    public void abandon() {
        state = new State(state.position, state.emptyPolls, true);
    }

    public boolean isAbandoned() {
        return state.abandoned;
    }

    public Runnable save() {
        State saved = state;
        return () -> state = saved;
    }
}
