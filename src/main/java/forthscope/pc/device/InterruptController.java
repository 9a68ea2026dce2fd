package forthscope.pc.device;

import java.util.stream.IntStream;

/** An 8259A, with fixed priorities: line 0 comes first. */
public final class InterruptController implements Device {
    public static final int TIMER = 0;
    public static final int KEYBOARD = 1;
    public static final int SERIAL = 4;
    public static final int NONE = -1;

    private static final int INITIALISE = 0x10;
    private static final int WANTS_FOURTH_WORD = 0x01;
    private static final int ALONE = 0x02;
    private static final int ENDS_BY_ITSELF = 0x02;
    private static final int CHOOSES_REGISTER = 0x08;
    private static final int END = 0x20;
    private static final int NAMES_LINE = 0x40;
    private static final int LINE = 7;

    // What is kept: three registers with a bit for each line, the first vector, the set-up words still to come, and two
    // modes.
    private static final int REQUESTED = 0;
    private static final int IN_SERVICE = 1;
    private static final int MASKED = 2;
    private static final int BASE = 3;
    private static final int AWAITED = 4;
    private static final int AUTOMATIC = 5;
    private static final int SHOWN = 6;

    private final int firstPort;
    private final Registers state = new Registers(SHOWN + 1);

    InterruptController(int firstPort, int base, int masked) {
        this.firstPort = firstPort;
        state.set(BASE, base);
        state.set(MASKED, masked);
    }

    void raise(int line) {
        state.set(REQUESTED, state.get(REQUESTED) | 1 << line);
    }

    /** The line whose interrupt the processor is being offered, or {@link #NONE}. */
    public int offered() {
        int above = Integer.lowestOneBit(state.get(IN_SERVICE)) - 1;
        int ready = state.get(REQUESTED) & ~state.get(MASKED) & above;
        return ready == 0 ? NONE : Integer.numberOfTrailingZeros(ready);
    }

    public int vector(int line) {
        return state.get(BASE) + line;
    }

    public boolean isMasked(int line) {
        return (state.get(MASKED) >> line & 1) != 0;
    }

    /** The processor takes a line's interrupt. Until its handler says that it has ended, only higher ones come. */
    public void acknowledge(int line) {
        withdraw(line);
        state.set(IN_SERVICE, state.get(IN_SERVICE) | (state.get(AUTOMATIC) == 0 ? 1 << line : 0));
    }

    public void withdraw(int line) {
        state.set(REQUESTED, state.get(REQUESTED) & ~(1 << line));
    }

    /** Ends the highest interrupt that is being served. */
    public void end() {
        state.set(IN_SERVICE, state.get(IN_SERVICE) & (state.get(IN_SERVICE) - 1));
    }

    @Override
    public boolean answers(int port) {
        return (port & ~1) == firstPort;
    }

    @Override
    public int read(int port) {
        return state.get(port != firstPort ? MASKED : state.get(SHOWN));
    }

    @Override
    public void write(int port, int value) {
        if (port != firstPort) {
            writeData(value);
        } else if ((value & INITIALISE) != 0) {
            IntStream.of(REQUESTED, IN_SERVICE, MASKED, AUTOMATIC, SHOWN).forEach(register -> state.set(register, 0));
            state.set(AWAITED, 1 | ((value & ALONE) == 0 ? 2 : 0) | ((value & WANTS_FOURTH_WORD) != 0 ? 4 : 0));
        } else if ((value & CHOOSES_REGISTER) != 0) {
            state.set(SHOWN, (value & 2) == 0 ? state.get(SHOWN) : value & 1);
        } else if ((value & (END | NAMES_LINE)) == END) {
            end();
        } else if ((value & END) != 0) {
            state.set(IN_SERVICE, state.get(IN_SERVICE) & ~(1 << (value & LINE)));
        }
    }

    /**
     * After a set-up has begun, the data port takes the first vector, the wiring and the modes. Then it is the mask.
     */
    private void writeData(int value) {
        int word = Integer.lowestOneBit(state.get(AWAITED));
        state.set(AWAITED, state.get(AWAITED) - word);
        switch (word) {
            case 0 -> state.set(MASKED, value);
            case 1 -> state.set(BASE, value & ~LINE);
            case 4 -> state.set(AUTOMATIC, value & ENDS_BY_ITSELF);
            default -> {}
        }
    }

    @Override
    public Runnable save() {
        return state.save();
    }
}
