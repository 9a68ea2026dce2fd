package forthscope.dos;

import forthscope.linux.abi.ErrnoException;
import forthscope.pc.BiosRegisters;
import forthscope.pc.Call;
import java.util.function.Supplier;

/** Makes the calls that say in the carry flag whether they have failed. */
final class Answers {
    /** What such a call does. */
    @FunctionalInterface
    interface Action {
        void run() throws DosException, ErrnoException;
    }

    private final BiosRegisters registers;
    private int lastError;

    Answers(BiosRegisters registers) {
        this.registers = registers;
    }

    Call call(String meaning, Action action) {
        return call(() -> meaning, action);
    }

    Call call(Supplier<String> meaning, Action action) {
        return Call.of(meaning, () -> {
            try {
                action.run();
                registers.answer(BiosRegisters.CARRY, false);
            } catch (DosException e) {
                fail(e);
            } catch (ErrnoException e) {
                fail(new DosException(e));
            }
        });
    }

    private void fail(DosException failure) {
        lastError = failure.why.number;
        registers.ax.set(lastError);
        registers.answer(BiosRegisters.CARRY, true);
    }

    int lastError() {
        return lastError;
    }

    Runnable save() {
        int saved = lastError;
        return () -> lastError = saved;
    }
}
