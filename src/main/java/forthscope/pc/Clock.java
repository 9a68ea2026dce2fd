package forthscope.pc;

import forthscope.machine.Memory;
import forthscope.pc.memory.DataArea;
import forthscope.pc.memory.LittleEndian;
import forthscope.x86.cpu.Processor;
import java.time.LocalDateTime;

/**
 * Interrupt 1Ah. Time is counted in cycles of the PC's timer chip: a tick takes one, and a guest that idles sleeps
 * through more. Every 65,536 cycles make a <em>beat</em>, which the BIOS counts 18.2 times a second.
 */
final class Clock {
    static final long CYCLES_PER_BEAT = 1 << 16;

    private static final long CYCLES_PER_SECOND = 1_193_182;
    private static final long BEATS_PER_DAY = 0x1800b0;
    private static final LocalDateTime POWER_ON = LocalDateTime.of(2000, 1, 1, 0, 0);

    /**
     * @param slept the cycles that passed without ticks
     * @param counted the beats that have been added to the data area's timer
     */
    record State(long slept, long counted) {}

    private final Processor cpu;
    private final Memory memory;
    private final BiosRegisters registers;
    private State state = new State(0, 0);

    Clock(Processor cpu, BiosRegisters registers) {
        this.cpu = cpu;
        this.memory = cpu.memory();
        this.registers = registers;
    }

    Call call() {
        return switch (registers.ah.get()) {
            case 0x00 -> Call.of("read the timer", this::readTimer);
            case 0x01 -> Call.of("set the timer", this::setTimer);
            case 0x02 -> Call.of("read the time of day", this::readTime);
            case 0x04 -> Call.of("read the date", this::readDate);
            default -> Call.unsupported("this clock service");
        };
    }

    void sleep(long cycles) {
        state = new State(state.slept + cycles, state.counted);
        count();
    }

    void sleepToNextBeat() {
        sleep(CYCLES_PER_BEAT - cycles() % CYCLES_PER_BEAT);
    }

    /** Brings the data area's timer up to date. No instruction does this, so it fires no watch. */
    void count() {
        long beats = cycles() / CYCLES_PER_BEAT;
        if (beats > state.counted) {
            long timer = memory.peek(DataArea.TIMER, Integer.BYTES) + beats - state.counted;
            state = new State(state.slept, beats);
            memory.poke(
                    DataArea.TIMER,
                    LittleEndian.of(Integer.BYTES)
                            .putInt((int) (timer % BEATS_PER_DAY))
                            .array());
            if (timer >= BEATS_PER_DAY) {
                memory.poke(DataArea.PAST_MIDNIGHT, new byte[] {1});
            }
        }
    }

    private void readTimer() {
        count();
        int timer = memory.read32(DataArea.TIMER);
        registers.cx.set(timer >>> Short.SIZE);
        registers.dx.set(timer);
        registers.al.set(memory.read8(DataArea.PAST_MIDNIGHT));
        memory.write8(DataArea.PAST_MIDNIGHT, 0);
        registers.answer(BiosRegisters.CARRY, false);
    }

    private void setTimer() {
        count();
        memory.write32(DataArea.TIMER, registers.cx.get() << Short.SIZE | registers.dx.get());
        memory.write8(DataArea.PAST_MIDNIGHT, 0);
        registers.ah.set(0);
        registers.answer(BiosRegisters.CARRY, false);
    }

    private void readTime() {
        LocalDateTime now = now();
        answerInDecimal(now.getHour(), now.getMinute(), now.getSecond(), 0);
    }

    private void readDate() {
        LocalDateTime now = now();
        answerInDecimal(now.getYear() / 100, now.getYear() % 100, now.getMonthValue(), now.getDayOfMonth());
    }

    private void answerInDecimal(int ch, int cl, int dh, int dl) {
        registers.ch.set(packed(ch));
        registers.cl.set(packed(cl));
        registers.dh.set(packed(dh));
        registers.dl.set(packed(dl));
        registers.ah.set(0);
        registers.answer(BiosRegisters.CARRY, false);
    }

    /** Two decimal digits, one in each half of a byte. */
    private static int packed(int value) {
        return (value / 10) << 4 | value % 10;
    }

    private LocalDateTime now() {
        return POWER_ON.plusSeconds(cycles() / CYCLES_PER_SECOND);
    }

    private long cycles() {
        return cpu.tick() + state.slept;
    }

    State save() {
        return state;
    }

    void restore(State saved) {
        state = saved;
    }
}
