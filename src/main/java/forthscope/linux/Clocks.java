package forthscope.linux;

import forthscope.linux.abi.Abi;
import forthscope.linux.abi.Errno;
import forthscope.linux.abi.ErrnoException;
import forthscope.linux.abi.Struct;
import forthscope.linux.abi.UserMemory;
import java.util.OptionalLong;
import java.util.function.LongSupplier;

/** The system calls that tell the time or let it pass. A tick takes a nanosecond, and a sleep takes one tick. */
final class Clocks {
    /** Midnight on 1 January 2000, as on the PC. */
    static final long START_SECONDS = 946_684_800;

    private static final long BILLION = 1_000_000_000;
    private static final long NANOS_PER_MICRO = 1000;

    /** Some 146 years. Sleeping ends here, so that the time cannot overflow. */
    private static final long LONGEST_SLEEP = 1L << 62;

    private static final int TIMER_ABSTIME = 1;
    private static final int TIMEZONE_BYTES = 8;

    private final UserMemory memory;
    private final LongSupplier tick;
    private long slept;

    Clocks(UserMemory memory, LongSupplier tick) {
        this.memory = memory;
        this.tick = tick;
    }

    /** Makes a call if it is one of these. The calls for 64-bit times on i386 have x86-64's structures. */
    OptionalLong call(Abi abi, String name, long[] a) throws ErrnoException {
        switch (name) {
            case "time" -> {
                long seconds = now(0) / BILLION;
                putIfAsked(
                        a[0],
                        new Struct(abi, new byte[abi.wordBytes])
                                .putWords(seconds)
                                .bytes());
                return OptionalLong.of(seconds);
            }
            case "gettimeofday" -> {
                putIfAsked(a[0], pair(abi, now(0), NANOS_PER_MICRO));
                putIfAsked(a[1], new byte[TIMEZONE_BYTES]);
            }
            case "clock_gettime" -> memory.write(a[1], pair(abi, now((int) a[0]), 1));
            case "clock_gettime64" -> memory.write(a[1], pair(Abi.X86_64, now((int) a[0]), 1));
            case "clock_getres" -> {
                now((int) a[0]);
                putIfAsked(a[1], pair(abi, 1, 1));
            }
            case "nanosleep" -> sleep(span(abi, a[0]));
            case "clock_nanosleep" -> sleep((int) a[0], a[1], span(abi, a[2]));
            case "clock_nanosleep_time64" -> sleep((int) a[0], a[1], span(Abi.X86_64, a[2]));
            default -> {
                return OptionalLong.empty();
            }
        }
        return OptionalLong.of(0);
    }

    /** In nanoseconds. The clocks are numbered as in {@code linux/time.h}. */
    private long now(int clock) throws ErrnoException {
        return switch (clock) {
            case 0, 5, 8, 11 -> START_SECONDS * BILLION + tick.getAsLong() + slept; // The calendar's.
            case 1, 4, 6, 7, 9 -> tick.getAsLong() + slept; // Since the start.
            case 2, 3 -> tick.getAsLong(); // The processor's.
            default -> throw new ErrnoException(Errno.EINVAL);
        };
    }

    private void sleep(int clock, long flags, long time) throws ErrnoException {
        long now = now(clock);
        sleep((flags & TIMER_ABSTIME) == 0 ? time : Math.max(0, time - now));
    }

    void sleep(long nanoseconds) {
        slept += Math.min(nanoseconds, LONGEST_SLEEP - slept);
    }

    private long span(Abi abi, long address) throws ErrnoException {
        Struct time = memory.readStruct(abi, address, 2 * abi.wordBytes);
        long seconds = abi.signed(time.word());
        long nanoseconds = abi.signed(time.word());
        Errno.EINVAL.unless(seconds >= 0 && nanoseconds >= 0 && nanoseconds < BILLION);
        return Math.min(seconds, LONGEST_SLEEP / BILLION) * BILLION + nanoseconds;
    }

    /** Seconds, and the rest in some unit. */
    private static byte[] pair(Abi abi, long nanoseconds, long unit) {
        return new Struct(abi, new byte[2 * abi.wordBytes])
                .putWords(nanoseconds / BILLION, nanoseconds % BILLION / unit)
                .bytes();
    }

    private void putIfAsked(long address, byte[] bytes) throws ErrnoException {
        if (address != 0) {
            memory.write(address, bytes);
        }
    }

    long save() {
        return slept;
    }

    void restore(long saved) {
        slept = saved;
    }
}
