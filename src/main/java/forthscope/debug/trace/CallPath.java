package forthscope.debug.trace;

import forthscope.forth.code.Call;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one value for each activation on the call stack, made when the activation is first seen and let go when it is
 * no longer there. The cost is that of the change, not of the depth.
 */
final class CallPath<T> {
    private final List<Call> calls = new ArrayList<>();
    private final List<T> values = new ArrayList<>();
    private final Deque<Call> entered = new ArrayDeque<>();
    private final T root;
    private final BiFunction<T, Call, T> enter;

    /** {@code enter} makes an activation's value from its caller's; the outermost one's caller has {@code root}. */
    CallPath(T root, BiFunction<T, Call, T> enter) {
        this.root = root;
        this.enter = enter;
    }

    /** Brings the path up to date, and gives the value of the innermost activation. */
    T moveTo(@Nullable Call top) {
        Call known = top;
        while (known != null && (known.depth() >= calls.size() || calls.get(known.depth()) != known)) {
            entered.push(known);
            known = known.caller();
        }
        while (calls.size() > (known == null ? 0 : known.depth() + 1)) {
            calls.remove(calls.size() - 1);
            values.remove(values.size() - 1);
        }
        while (!entered.isEmpty()) {
            Call call = entered.pop();
            values.add(enter.apply(innermost(), call));
            calls.add(call);
        }
        return innermost();
    }

    private T innermost() {
        return values.isEmpty() ? root : values.get(values.size() - 1);
    }
}
