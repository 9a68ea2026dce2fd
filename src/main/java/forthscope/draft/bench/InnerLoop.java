package forthscope.draft.bench;

import static java.util.Objects.requireNonNull;

import forthscope.forth.profile.Profile.Model;
import forthscope.forth.profile.Profile.Pointer;
import forthscope.machine.Register;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The inner interpreter, as far as it is known.
 *
 * @param model null if that could not be told
 */
public record InnerLoop(@Nullable Model model, Map<Pointer, Register> registers) {
    public static final InnerLoop UNKNOWN = new InnerLoop(null, Map.of());

    InnerLoop with(Pointer job, Register register) {
        Map<Pointer, Register> more = new HashMap<>(registers);
        more.put(job, register);
        return new InnerLoop(model, Map.copyOf(more));
    }

    boolean has(Pointer job) {
        return registers.containsKey(job);
    }

    public Register get(Pointer job) {
        return requireNonNull(registers.get(job));
    }

    public boolean isThreaded() {
        return has(Pointer.IP);
    }
}
