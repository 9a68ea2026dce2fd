package forthscope.pc;

import forthscope.machine.Memory;
import forthscope.pc.device.Board;
import forthscope.pc.device.InterruptController;
import forthscope.pc.device.Typing;
import forthscope.pc.keys.Key;
import forthscope.pc.keys.KeyRing;
import forthscope.pc.memory.DataArea;
import forthscope.pc.memory.Rom;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Interrupt 16h, and the handler of the keyboard's own interrupt. Keys come straight from the input, after any that are
 * in the ring. Only a guest that hooks the keyboard's interrupt makes them go the long way, through its handler.
 */
public final class Keyboard {
    private static final int SHIFT_BIT = 0x02;
    private static final int CONTROL_BIT = 0x04;

    private final Memory memory;
    private final BiosRegisters registers;
    private final Board board;
    private final Typing typing;
    private final KeyRing ring;

    /** Whether there are a ring and a controller, as there are since the second behaviour. */
    private final boolean whole;

    Keyboard(Memory memory, BiosRegisters registers, Board board, boolean whole) {
        this.memory = memory;
        this.registers = registers;
        this.board = board;
        this.typing = board.typing();
        this.ring = new KeyRing(memory);
        this.whole = whole;
    }

    Call call() {
        int function = registers.ah.get();
        boolean extended = function >= 0x10;
        return switch (function) {
            case 0x00, 0x10 ->
                waiting(
                        Bios.KEYBOARD,
                        "wait for a key",
                        () -> take().ifPresent(key -> registers.ax.set(key.word(extended))));
            case 0x01, 0x11 -> looking("look for a key", key -> show(key, extended));
            case 0x02 -> Call.of("read the shift keys", () -> registers.al.set(shiftKeys()));
            case 0x12 -> Call.of("read the shift keys", () -> registers.ax.set(shiftKeys()));
            default ->
                whole && function == 0x03
                        ? Call.of("set how keys repeat", () -> {})
                        : whole && function == 0x05
                                ? Call.of("store a key", () -> registers.al.set(ring.add(registers.cx.get()) ? 0 : 1))
                                : Call.unsupported("this keyboard service");
        };
    }

    /** A call of some vector that is carried out once there is a key to {@link #take}, or the input has ended. */
    public Call waiting(int vector, String meaning, Runnable action) {
        return awaitsHandler()
                ? Call.of(meaning, () -> registers.jump(Rom.awaitKey(vector))).inRomIf(true)
                : new Call(() -> meaning, () -> buffered().isPresent() || typing.isReady(), action);
    }

    /** A call that is shown the next key, if that has been typed. The key stays where it is. */
    public Call looking(String meaning, Consumer<Optional<Key>> action) {
        if (awaitsHandler()) {
            return Call.of(meaning, () -> action.accept(Optional.empty()));
        }
        return new Call(() -> meaning, () -> buffered().isPresent() || !typing.pollWaits(), () -> {
            Optional<Key> key = buffered()
                    .or(() -> typing.polled().map(found -> found.stroke().key()));
            if (key.isEmpty()) {
                typing.findNothing();
            }
            action.accept(key);
        });
    }

    /** Whether the next key must first go through a handler of the guest's. */
    private boolean awaitsHandler() {
        return whole
                && board.isHeard(InterruptController.KEYBOARD)
                && buffered().isEmpty();
    }

    /** Whether there is another key to {@link #take} within this tick. */
    public boolean hasMore() {
        return buffered().isPresent() || (!awaitsHandler() && typing.polled().isPresent());
    }

    /** Whether a person types the next key, rather than a file or a pipe. */
    public boolean isAttended() {
        return typing.isAttended();
    }

    Call handler() {
        return Call.of("take a byte from the keyboard", () -> {
            board.keyboard().receive(this::noteShift).ifPresent(key -> ring.add(key.word(true)));
            board.interrupts().end();
        });
    }

    private void noteShift(int scanCode) {
        int key = scanCode & ~Key.RELEASED;
        int bit = key == Key.LEFT_SHIFT ? SHIFT_BIT : key == Key.LEFT_CONTROL ? CONTROL_BIT : 0;
        memory.write8(DataArea.SHIFT_KEYS, key == scanCode ? shiftKeys() | bit : shiftKeys() & ~bit);
    }

    /** Whether there will never be another key. Only a {@link #waiting} call may ask. */
    public boolean hasEnded() {
        return buffered().isEmpty() && typing.next().isEmpty();
    }

    /** The next key. If the input has ended there is none, and the run is over. */
    public Optional<Key> take() {
        Optional<Key> key = buffered();
        if (key.isPresent()) {
            ring.drop();
            return key;
        }
        key = typing.next().map(typing::take);
        if (key.isEmpty()) {
            typing.abandon();
        }
        return key;
    }

    private Optional<Key> buffered() {
        return whole ? ring.first() : Optional.empty();
    }

    private void show(Optional<Key> key, boolean extended) {
        if (!typing.isAbandoned()) {
            registers.answer(BiosRegisters.ZERO, key.isEmpty());
        }
        key.ifPresent(found -> registers.ax.set(found.word(extended)));
    }

    private int shiftKeys() {
        return memory.read8(DataArea.SHIFT_KEYS);
    }
}
