package forthscope.pc;

import forthscope.machine.FaultException;
import forthscope.machine.Signal;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * What the registers ask of the BIOS. Making one changes nothing, so the debugger can explain a call before it happens.
 *
 * @param meaning the request in words, worked out only if someone asks
 * @param ready false while it must wait for input
 * @param action carries it out
 * @param inRom whether it goes on in a routine of the ROM, and so needs the frame that a real {@code int} pushes
 */
public record Call(Supplier<String> meaning, BooleanSupplier ready, Runnable action, boolean inRom) {
    public Call(Supplier<String> meaning, BooleanSupplier ready, Runnable action) {
        this(meaning, ready, action, false);
    }

    public static Call of(Supplier<String> meaning, Runnable action) {
        return new Call(meaning, () -> true, action);
    }

    public static Call of(String meaning, Runnable action) {
        return of(() -> meaning, action);
    }

    /** A call that stops the guest. */
    public static Call unsupported(String what) {
        String meaning = what + " is not supported";
        return of(meaning, () -> {
            throw new FaultException(Signal.SIGILL, meaning);
        });
    }

    Call inRomIf(boolean condition) {
        return new Call(meaning, ready, action, condition);
    }

    /** The same call, with something else done first. */
    Call after(Runnable first) {
        return new Call(
                meaning,
                ready,
                () -> {
                    first.run();
                    action.run();
                },
                inRom);
    }
}
