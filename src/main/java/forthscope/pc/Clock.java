package forthscope.pc;

import forthscope.machine.Memory;
import forthscope.pc.device.Time;
import forthscope.pc.memory.DataArea;
import forthscope.pc.memory.LittleEndian;
import java.time.LocalDateTime;

/** Interrupt 1Ah, and the count of the timer's beats in the data area. */
final class Clock {
    private static final long BEATS_PER_DAY = 0x1800b0;

    private final Time time;
    private final Memory memory;
    private final BiosRegisters registers;

    Clock(Memory memory, BiosRegisters registers, Time time) {
        this.memory = memory;
        this.registers = registers;
        this.time = time;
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

    /** Advances the data area's timer. No instruction does this, so it fires no watch. */
    void count(long beats) {
        long timer = memory.peek(DataArea.TIMER, Integer.BYTES) + beats;
        memory.poke(
                DataArea.TIMER,
                LittleEndian.of(Integer.BYTES)
                        .putInt((int) (timer % BEATS_PER_DAY))
                        .array());
        if (timer >= BEATS_PER_DAY) {
            memory.poke(DataArea.PAST_MIDNIGHT, new byte[] {1});
        }
    }

    private void readTimer() {
        int timer = memory.read32(DataArea.TIMER);
        registers.cx.set(timer >>> Short.SIZE);
        registers.dx.set(timer);
        registers.al.set(memory.read8(DataArea.PAST_MIDNIGHT));
        memory.write8(DataArea.PAST_MIDNIGHT, 0);
        registers.answer(BiosRegisters.CARRY, false);
    }

    private void setTimer() {
        memory.write32(DataArea.TIMER, registers.cx.get() << Short.SIZE | registers.dx.get());
        memory.write8(DataArea.PAST_MIDNIGHT, 0);
        registers.ah.set(0);
        registers.answer(BiosRegisters.CARRY, false);
    }

    private void readTime() {
        LocalDateTime now = time.date();
        answerInDecimal(now.getHour(), now.getMinute(), now.getSecond(), 0);
    }

    private void readDate() {
        LocalDateTime now = time.date();
        answerInDecimal(now.getYear() / 100, now.getYear() % 100, now.getMonthValue(), now.getDayOfMonth());
    }

    private void answerInDecimal(int ch, int cl, int dh, int dl) {
        registers.ch.set(Time.packed(ch));
        registers.cl.set(Time.packed(cl));
        registers.dh.set(Time.packed(dh));
        registers.dl.set(Time.packed(dl));
        registers.ah.set(0);
        registers.answer(BiosRegisters.CARRY, false);
    }
}
