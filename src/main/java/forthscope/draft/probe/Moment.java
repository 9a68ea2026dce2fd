package forthscope.draft.probe;

import static java.util.Objects.requireNonNull;

import forthscope.machine.Checkpoint;
import forthscope.machine.MemorySnapshot;
import forthscope.machine.Register;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A state of the {@link Subject}, to which it can be taken back.
 *
 * @param script the last line that had been typed; null if none had
 * @param registers the values of its general registers
 */
public record Moment(Checkpoint checkpoint, @Nullable Typed script, Map<Register, Long> registers) {
    /** A line, and those before it. */
    static final class Typed {
        final @Nullable Typed before;
        final long tick;
        final byte[] bytes;
        final int count;

        Typed(@Nullable Typed before, long tick, byte[] bytes) {
            this.before = before;
            this.tick = tick;
            this.bytes = bytes.clone();
            this.count = before == null ? 1 : before.count + 1;
        }
    }

    public MemorySnapshot memory() {
        return checkpoint.memory();
    }

    public long tick() {
        return checkpoint.tick();
    }

    public long register(Register register) {
        return requireNonNull(registers.get(register));
    }
}
