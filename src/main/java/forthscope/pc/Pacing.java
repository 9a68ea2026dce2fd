package forthscope.pc;

import forthscope.pc.device.Time;
import forthscope.x86.Platform;
import forthscope.x86.cpu.Processor;

/** How time passes for the guest: what the timer does, which interrupts come, and what idling leads to. */
sealed interface Pacing permits Pacing.Counted, Interrupts {
    /** Nearly four minutes of idling without a call to the BIOS: longer than any deliberate pause. */
    int MOST_IDLE_BEATS = 4096;

    /** See {@link Platform#nextEvent}. */
    long nextEvent();

    /** See {@link Platform#keepTime}. */
    void keepTime();

    /** Hears that the BIOS is about to serve a call. */
    void beforeService(int vector);

    /** Lets a {@code hlt} or a jump to itself take its time, and says how many beats that was. */
    long idle(boolean halting);

    default boolean isInterrupted() {
        return false;
    }

    default void takeInterrupt() {}

    Runnable save();

    /** The first behaviour's: no interrupts, and a count of beats that is brought up to date now and then. */
    final class Counted implements Pacing {
        private final Processor cpu;
        private final Time time;
        private final Clock clock;
        private final BiosRegisters registers;
        private long counted;
        private long slept;

        Counted(Processor cpu, Time time, Clock clock, BiosRegisters registers) {
            this.cpu = cpu;
            this.time = time;
            this.clock = clock;
            this.registers = registers;
        }

        @Override
        public long nextEvent() {
            return cpu.tick() - cpu.tick() % Time.CYCLES_PER_BEAT + Time.CYCLES_PER_BEAT;
        }

        /** It counts after a sleep, as of the instruction that slept, and at every 65,536th tick. */
        @Override
        public void keepTime() {
            if (time.now() - cpu.tick() != slept) {
                slept = time.now() - cpu.tick();
                count(time.now() - 1);
            }
            if (cpu.tick() % Time.CYCLES_PER_BEAT == 0) {
                count(time.now());
            }
        }

        @Override
        public void beforeService(int vector) {
            if (vector == Bios.CLOCK && registers.ah.get() <= 1) {
                count(time.now());
            }
        }

        private void count(long cycle) {
            long beats = cycle / Time.CYCLES_PER_BEAT;
            if (beats > counted) {
                clock.count(beats - counted);
                counted = beats;
            }
        }

        @Override
        public long idle(boolean halting) {
            if (!halting || (registers.flags.get() & BiosRegisters.INTERRUPTS) == 0) {
                return MOST_IDLE_BEATS;
            }
            time.sleep(time.nextBeat() - time.now());
            return 1;
        }

        @Override
        public Runnable save() {
            long savedCount = counted;
            long savedSleep = slept;
            return () -> {
                counted = savedCount;
                slept = savedSleep;
            };
        }
    }
}
