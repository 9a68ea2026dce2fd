package forthscope.pc;

import forthscope.machine.MemoryView;
import java.util.Optional;

/**
 * How long a guest has idled since it last showed that it is at work. A PC never ends, so a run ends when this has gone
 * on for too long. Immutable.
 *
 * @param spent in beats of waiting, of which a beat in a bare loop is worth several
 */
record Idling(long spent) {
    static final Idling NONE = new Idling(0);

    /** An hour of beats, for a guest that looks at something between its halts. */
    private static final int MOST_WAITING_BEATS = 65_536;

    static final Idling OVER = new Idling(MOST_WAITING_BEATS);

    private static final int SHORT_JUMP = 0xeb;
    private static final int NEAR_JUMP = 0xe9;

    /** From the end of a jump, back over itself, the {@code hlt} and an {@code sti} or a {@code nop}. */
    private static final int LONGEST_BARE_LOOP = 5;

    /** Whether the code after a {@code hlt} does nothing but go back to it. */
    static boolean goesStraightBack(MemoryView memory, long address) {
        int opcode = memory.peek(address);
        long distance = opcode == SHORT_JUMP
                ? (byte) memory.peek(address + 1)
                : opcode == NEAR_JUMP ? (short) memory.peek(address + 1, Short.BYTES) : 0;
        return distance < 0 && distance >= -LONGEST_BARE_LOOP;
    }

    /** After some more beats. One sleep as long as {@link Pacing#MOST_IDLE_BEATS} is one that nothing ends. */
    Idling after(long beats, boolean waiting) {
        return beats >= Pacing.MOST_IDLE_BEATS
                ? OVER
                : new Idling(spent + (waiting ? beats : beats * (MOST_WAITING_BEATS / Pacing.MOST_IDLE_BEATS)));
    }

    boolean isOver() {
        return spent >= MOST_WAITING_BEATS;
    }

    /** What to tell the user, if the run ends here although the guest might have gone on. */
    Optional<String> note(boolean waiting, boolean hasHandler) {
        return isOver() && (waiting || hasHandler)
                ? Optional.of("the run was ended at the limit for idling: the guest has neither printed nor called the"
                        + " BIOS for " + (waiting ? "an hour" : "nearly four minutes") + " of its own time")
                : Optional.empty();
    }
}
