package forthscope.pc;

/** Tells a guest that has stopped for good from one that is only passing time. */
final class Idling {
    /** Nearly four minutes by the guest's clock without a call to the BIOS: longer than any deliberate pause. */
    static final int MOST_HALTS = 4096;

    private final BiosRegisters registers;
    private final Clock clock;
    private int halts;

    Idling(BiosRegisters registers, Clock clock) {
        this.registers = registers;
        this.clock = clock;
    }

    /** The timer ends a {@code hlt} if interrupts are on. Nothing ends a jump to itself. */
    void idle(boolean halting) {
        if (halting && (registers.flags.get() & BiosRegisters.INTERRUPTS) != 0) {
            clock.sleepToNextBeat();
            halts++;
        } else {
            halts = MOST_HALTS;
        }
    }

    /** The guest has shown that it is still at work. */
    void wake() {
        halts = 0;
    }

    boolean isForGood() {
        return halts >= MOST_HALTS;
    }

    int save() {
        return halts;
    }

    void restore(int saved) {
        halts = saved;
    }
}
