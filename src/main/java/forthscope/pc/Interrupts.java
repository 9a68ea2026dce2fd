package forthscope.pc;

import forthscope.pc.device.Board;
import forthscope.pc.device.InterruptController;
import forthscope.pc.device.Time;
import forthscope.pc.memory.Rom;
import forthscope.x86.cpu.Processor;
import java.util.stream.IntStream;

/**
 * Brings the devices' interrupts to the processor. Entering a handler of the guest's takes one tick. An interrupt that
 * only the BIOS would hear takes none, so that stepping through a guest never strays into the timer's handler.
 */
final class Interrupts implements Pacing {
    static final int TIMER = 0x08;
    static final int KEYBOARD = 0x09;

    /** The timer's handler calls this one for the guest. */
    private static final int TIMER_HOOK = 0x1c;

    private static final long NOT_WAITING = -1;

    private final Processor cpu;
    private final BiosRegisters registers;
    private final Board board;
    private final InterruptController controller;
    private final Time time;
    private final Vectors vectors;
    private final Clock clock;

    /** The cycle at which a wait ends that a handler has broken into. */
    private long waitEnd = NOT_WAITING;

    Interrupts(Processor cpu, BiosRegisters registers, Board board, Vectors vectors, Clock clock) {
        this.cpu = cpu;
        this.registers = registers;
        this.board = board;
        this.controller = board.interrupts();
        this.time = board.time();
        this.vectors = vectors;
        this.clock = clock;
    }

    @Override
    public long nextEvent() {
        boolean shielded = controller.offered() != InterruptController.NONE && areOn();
        return cpu.tick() + (shielded ? 1 : Math.max(1, board.nextEvent() - time.now()));
    }

    @Override
    public void keepTime() {
        board.keepTime();
        if (isInterrupted()) {
            absorb();
        }
    }

    /** A real BIOS turns interrupts on while it works, so its clock runs for a guest that keeps them off. */
    @Override
    public void beforeService(int vector) {
        absorb();
    }

    /** Deals with the waiting interrupts that no handler of the guest's would hear. */
    private void absorb() {
        for (int line = controller.offered();
                line != InterruptController.NONE && !isHeard(line);
                line = controller.offered()) {
            controller.withdraw(line);
            if (controller.vector(line) == TIMER) {
                clock.count(1);
            }
        }
    }

    private boolean isHeard(int line) {
        return board.isHeard(line)
                || (!controller.isMasked(line) && controller.vector(line) == TIMER && vectors.isHooked(TIMER_HOOK));
    }

    boolean isAnyHeard() {
        return IntStream.of(InterruptController.TIMER, InterruptController.KEYBOARD, InterruptController.SERIAL)
                .anyMatch(this::isHeard);
    }

    private boolean areOn() {
        return (registers.flags.get() & BiosRegisters.INTERRUPTS) != 0;
    }

    @Override
    public boolean isInterrupted() {
        return controller.offered() != InterruptController.NONE && areOn() && cpu.shielded != cpu.tick();
    }

    @Override
    public void takeInterrupt() {
        int line = controller.offered();
        vectors.enter(controller.vector(line), registers);
        controller.acknowledge(line);
    }

    /** A guest that has run out of patience for input stays at its {@code hlt}, where the run then pauses. */
    @Override
    public long idle(boolean halting) {
        if (!areOn() || (!halting && !isAnyHeard())) {
            return MOST_IDLE_BEATS;
        }
        long start = time.now();
        long limit = start + MOST_IDLE_BEATS * Time.CYCLES_PER_BEAT;
        do {
            sleep(limit);
        } while (controller.offered() == InterruptController.NONE
                && time.now() < limit
                && !(board.isListening() && board.typing().isTired()));
        if (halting && controller.offered() == InterruptController.NONE) {
            registers.ip.set(registers.ip.get() - 1);
        }
        return time.now() / Time.CYCLES_PER_BEAT - start / Time.CYCLES_PER_BEAT;
    }

    /** Sleeps until a device acts, unless an interrupt is waiting already. */
    private void sleep(long limit) {
        if (controller.offered() == InterruptController.NONE) {
            time.sleep(Math.min(limit, board.nextEvent()) - time.now());
            board.keepTime();
        }
    }

    /** The BIOS's handler of the timer, which a guest's may chain to. */
    Call timerHandler() {
        boolean hooked = vectors.isHooked(TIMER_HOOK);
        return Call.of("count a beat of the timer", () -> {
                    clock.count(1);
                    if (hooked) {
                        registers.jump(Rom.CALL_TIMER_HOOK);
                    } else {
                        controller.end();
                    }
                })
                .inRomIf(hooked);
    }

    /** A call that lets time pass. The guest's handlers run meanwhile, after each of which the call is made again. */
    Call waiting(long microseconds) {
        return Call.of(() -> "wait for " + microseconds + " microseconds", () -> {
                    long end = waitEnd != NOT_WAITING
                            ? waitEnd
                            : time.now() + microseconds * Time.CYCLES_PER_SECOND / 1_000_000;
                    while (time.now() < end && controller.offered() == InterruptController.NONE) {
                        sleep(end);
                        absorb();
                    }
                    waitEnd = time.now() < end ? end : NOT_WAITING;
                    if (waitEnd == NOT_WAITING) {
                        registers.answer(BiosRegisters.CARRY, false);
                    } else {
                        registers.jump(Rom.RESUME_WAIT);
                    }
                })
                .inRomIf(isAnyHeard());
    }

    @Override
    public Runnable save() {
        long saved = waitEnd;
        return () -> waitEnd = saved;
    }
}
