package forthscope.pc.device;

import forthscope.x86.cpu.Processor;
import java.time.LocalDateTime;

/** Time, in cycles of the timer chip: a tick takes one, and a guest that idles sleeps through more. */
public final class Time {
    public static final long CYCLES_PER_SECOND = 1_193_182;

    /** The timer's usual period, which makes 18.2 <em>beats</em> a second. */
    public static final long CYCLES_PER_BEAT = 1 << 16;

    private static final LocalDateTime POWER_ON = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final Processor cpu;
    private long slept;

    public Time(Processor cpu) {
        this.cpu = cpu;
    }

    public long now() {
        return cpu.tick() + slept;
    }

    public LocalDateTime date() {
        return POWER_ON.plusSeconds(now() / CYCLES_PER_SECOND);
    }

    public void sleep(long cycles) {
        slept += Math.max(0, cycles);
    }

    public long nextBeat() {
        return now() - now() % CYCLES_PER_BEAT + CYCLES_PER_BEAT;
    }

    /** Two decimal digits, one in each half of a byte, as the clock chip and the BIOS give a date. */
    public static int packed(int value) {
        return (value / 10) << 4 | value % 10;
    }

    public Runnable save() {
        long saved = slept;
        return () -> slept = saved;
    }
}
