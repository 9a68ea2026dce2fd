package forthscope.x86.jit;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.StepListener;
import forthscope.machine.StepStream;
import forthscope.machine.Stop;
import forthscope.x86.Bench;
import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Operand;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;

/** Keeps what a listener is shown in one run, and stops that at a tick that it is owed. */
final class Witness implements StepListener {
    private final Bench bench;
    private final LongPredicate landmarks;
    private final long stopFrom;
    private final Map<Long, List<Object>> seen = new HashMap<>();

    /** The ticks that a listener must be shown. These are right only if it is shown all, as by the interpreter. */
    private final Set<Long> owed = new HashSet<>();

    Witness(Bench bench, LongPredicate landmarks, long stopFrom) {
        this.bench = bench;
        this.landmarks = landmarks;
        this.stopFrom = stopFrom;
    }

    Stop run(long ticks) {
        return ((StepStream) bench.machine).run(ticks, this);
    }

    @Override
    public boolean step() {
        long tick = bench.cpu.tick;
        List<Object> state = List.of(bench.cpu.pc(), Arrays.toString(bench.cpu.registers), bench.cpu.flags.bits());
        assertThat(seen.put(tick, state)).as("shown twice").isNull();
        Decoded next = bench.cpu.code.next(bench.cpu).decoded;
        Template template = next == null ? null : Template.of(next);
        if (template == Template.RET
                || ((template == Template.JMP || template == Template.CALL)
                        && !(next.first instanceof Operand.Constant))) {
            owed.add(tick + 1);
        }
        boolean marked = landmarks.test(bench.cpu.pc());
        if (marked) {
            owed.add(tick);
        }
        return marked && tick >= stopFrom;
    }

    @Override
    public LongPredicate landmarks() {
        return landmarks;
    }

    int shown() {
        return seen.size();
    }

    /** This was shown all that it is owed, and each as the interpreter showed it. */
    void assertAgreesWith(Witness interpreted) {
        interpreted.owed.retainAll(interpreted.seen.keySet());
        assertThat(seen.keySet().containsAll(interpreted.owed))
                .as("shown %s of %s", seen.keySet(), interpreted.owed)
                .isTrue();
        seen.forEach((tick, state) -> assertThat(state).isEqualTo(interpreted.seen.get(tick)));
    }
}
