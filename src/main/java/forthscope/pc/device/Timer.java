package forthscope.pc.device;

/**
 * The 8254 timer. Counter 0 interrupts, and counter 2 drives the speaker, which is silent. Port 61h has the speaker's
 * switches, and two signals that programs time themselves by.
 */
final class Timer implements Device {
    private static final int FIRST_COUNTER = 0x40;
    private static final int CONTROL = 0x43;
    private static final int SPEAKER = 0x61;
    private static final int READ_BACK = 3;
    private static final int KEEP_COUNT = 0x20;
    private static final int KEEP_STATUS = 0x10;

    /** Memory is refreshed every 15 microseconds, and a bit of port 61h changes each time. */
    private static final int CYCLES_PER_REFRESH = 18;

    private final Time time;
    private final InterruptController interrupts;
    private Counter[] counters = {Counter.USUAL, Counter.USUAL, Counter.USUAL};
    private long due = Time.CYCLES_PER_BEAT;
    private int switches;

    Timer(Time time, InterruptController interrupts) {
        this.time = time;
        this.interrupts = interrupts;
    }

    @Override
    public boolean answers(int port) {
        return (port >= FIRST_COUNTER && port <= CONTROL) || port == SPEAKER;
    }

    @Override
    public int read(int port) {
        if (port == SPEAKER) {
            return switches
                    | (int) (time.now() / CYCLES_PER_REFRESH % 2) << 4
                    | (counters[2].isHigh(time.now()) ? 0x20 : 0);
        }
        if (port == CONTROL) {
            return 0;
        }
        Counter counter = counters[port - FIRST_COUNTER].latched(time.now());
        counters[port - FIRST_COUNTER] =
                counter.withUnread(counter.unread().subList(1, counter.unread().size()));
        return counter.unread().get(0);
    }

    @Override
    public void write(int port, int value) {
        long now = time.now();
        int chosen = port == CONTROL ? value >> 6 : port - FIRST_COUNTER;
        if (port == SPEAKER) {
            switches = value & 0x0f;
        } else if (chosen == READ_BACK) {
            for (int i = 0; i < counters.length; i++) {
                boolean named = (value & 2 << i) != 0;
                counters[i] = named && (value & KEEP_COUNT) == 0 ? counters[i].latched(now) : counters[i];
                counters[i] = named && (value & KEEP_STATUS) == 0 ? counters[i].withStatus(now) : counters[i];
            }
        } else {
            counters[chosen] =
                    port == CONTROL ? counters[chosen].controlled(value, now) : counters[chosen].written(value, now);
            due = counters[0].nextEnd(now);
        }
    }

    @Override
    public long nextEvent() {
        return due;
    }

    @Override
    public void act() {
        interrupts.raise(InterruptController.TIMER);
        due = counters[0].nextEnd(time.now());
    }

    @Override
    public Runnable save() {
        Counter[] savedCounters = counters.clone();
        long savedDue = due;
        int savedSwitches = switches;
        return () -> {
            counters = savedCounters.clone();
            due = savedDue;
            switches = savedSwitches;
        };
    }
}
