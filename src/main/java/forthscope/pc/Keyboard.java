package forthscope.pc;

import forthscope.machine.Journal;
import forthscope.pc.keys.KeyTape;
import forthscope.pc.memory.DataArea;
import forthscope.x86.cpu.Processor;
import java.util.Optional;

/**
 * Interrupt 16h. A poll sees only what had been typed by its own tick, so it gets the same answer on every replay. A
 * guest that does nothing but poll would never let the run pause for input, so in the end its poll waits as a read
 * does.
 */
final class Keyboard {
    /** Enough for a long computation that looks for a key now and then, yet a tight loop gets there at once. */
    static final int MOST_EMPTY_POLLS = 1 << 16;

    /** This makes the longest run of polls last about a minute, so that a guest's shorter time-out comes first. */
    private static final long CYCLES_PER_EMPTY_POLL = 1 << 10;

    /**
     * @param emptyPolls since the last key was taken
     * @param abandoned whether the guest has waited for a key after the end of input
     */
    record State(KeyTape.Position position, int emptyPolls, boolean abandoned) {}

    private final Processor cpu;
    private final BiosRegisters registers;
    private final Clock clock;
    private final Journal journal;
    private final KeyTape tape;
    private State state = new State(KeyTape.Position.START, 0, false);

    Keyboard(Processor cpu, BiosRegisters registers, Clock clock, Journal journal) {
        this.cpu = cpu;
        this.registers = registers;
        this.clock = clock;
        this.journal = journal;
        this.tape = new KeyTape(journal.input());
    }

    Call call() {
        int function = registers.ah.get();
        return switch (function) {
            case 0x00, 0x10 -> read(function == 0x10);
            case 0x01, 0x11 -> poll(function == 0x11);
            case 0x02 -> Call.of("read the shift keys", () -> registers.al.set(shiftKeys()));
            case 0x12 -> Call.of("read the shift keys", () -> registers.ax.set(shiftKeys()));
            default -> Call.unsupported("this keyboard service");
        };
    }

    private Call read(boolean extended) {
        Optional<KeyTape.Found> next = tape.at(state.position, KeyTape.WHENEVER);
        return new Call(
                () -> "wait for a key",
                () -> next.isPresent() || journal.input().hasEnded(),
                () -> next.ifPresentOrElse(found -> take(found, extended), this::abandon));
    }

    private Call poll(boolean extended) {
        boolean waits = state.emptyPolls >= MOST_EMPTY_POLLS;
        Optional<KeyTape.Found> next = tape.at(state.position, waits ? KeyTape.WHENEVER : cpu.tick());
        return new Call(
                () -> "look for a key",
                () -> !waits || next.isPresent() || journal.input().hasEnded(),
                () -> next.ifPresentOrElse(found -> show(found, extended), waits ? this::abandon : this::findNothing));
    }

    private void take(KeyTape.Found found, boolean extended) {
        registers.ax.set(found.stroke().key().word(extended));
        state = new State(found.next(), 0, false);
        cpu.raise(found.read());
        found.stroke()
                .lost()
                .ifPresent(character -> journal.note(
                        cpu.tick() + 1, "code page 437 has no '%c', so it was typed as '?'".formatted(character)));
    }

    private void show(KeyTape.Found found, boolean extended) {
        registers.answer(BiosRegisters.ZERO, false);
        registers.ax.set(found.stroke().key().word(extended));
    }

    private void findNothing() {
        registers.answer(BiosRegisters.ZERO, true);
        state = new State(state.position, state.emptyPolls + 1, false);
        clock.sleep(CYCLES_PER_EMPTY_POLL);
    }

    private void abandon() {
        state = new State(state.position, state.emptyPolls, true);
    }

    private int shiftKeys() {
        return cpu.memory().read8(DataArea.SHIFT_KEYS);
    }

    boolean isAbandoned() {
        return state.abandoned;
    }

    State save() {
        return state;
    }

    void restore(State saved) {
        state = saved;
    }
}
