package forthscope.debug;

import forthscope.forth.CallStack;
import forthscope.forth.Forth;
import forthscope.forth.code.Call;
import forthscope.machine.Event;
import forthscope.machine.Sensor;
import forthscope.machine.StepListener;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fires between words, once an activation has ended: by its own exit, by a callee's on its behalf, or by a throw. */
final class Return implements Sensor {
    private final Forth forth;
    private final Sensor returns;

    private boolean ended;

    /** Takes a call stack that has followed the present tick, which may already have {@code ended} the activation. */
    Return(Forth forth, CallStack calls, Call awaited, boolean ended) {
        this.forth = forth;
        this.returns = calls.sensor(() -> calls.follow() && calls.top().isOlderThan(awaited));
        this.ended = ended;
    }

    @Override
    public boolean sense(List<Event> events) {
        if (ended) {
            return forth.isBetweenWords();
        }
        ended = returns.sense(events);
        return false;
    }

    @Override
    public @Nullable StepListener listener() {
        return ended ? null : returns.listener();
    }

    @Override
    public long deadline(long now) {
        return ended ? now + 1 : returns.deadline(now);
    }
}
