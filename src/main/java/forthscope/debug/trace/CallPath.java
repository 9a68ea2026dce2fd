package forthscope.debug.trace;

import forthscope.forth.code.Call;
import java.util.Arrays;
import java.util.function.BiFunction;

/**
 * Keeps the node of each activation on the call stack, found when the activation is first seen and let go when it is
 * no longer there. The cost is that of the change, not of the depth.
 */
final class CallPath {
    private static final int FIRST_ROOM = 64;

    private final CallTree root;
    private final BiFunction<CallTree, Call, CallTree> enter;

    /** By depth. The first {@link #size} are a chain of callers. */
    private Call[] calls = new Call[FIRST_ROOM];

    private CallTree[] nodes = new CallTree[FIRST_ROOM];
    private int size;

    /** {@code enter} finds an activation's node from its caller's; the outermost one's caller has {@code root}. */
    CallPath(CallTree root, BiFunction<CallTree, Call, CallTree> enter) {
        this.root = root;
        this.enter = enter;
    }

    /** Brings the path up to date, and gives the node of the innermost activation. */
    CallTree moveTo(Call top) {
        if (!has(top)) {
            rebuild(top);
        }
        size = top.depth() + 1;
        return nodes[size - 1];
    }

    /** Takes in a call whose node is known, if it was made by the innermost activation, and tells whether it was. */
    boolean offer(Call call, CallTree node) {
        boolean fits = call.depth() == size && size < calls.length && call.caller() == calls[size - 1];
        if (fits) {
            calls[size] = call;
            nodes[size++] = node;
        }
        return fits;
    }

    private boolean has(Call call) {
        return call.depth() < size && calls[call.depth()] == call;
    }

    private void rebuild(Call top) {
        if (top.depth() >= calls.length) {
            calls = Arrays.copyOf(calls, 2 * top.depth());
            nodes = Arrays.copyOf(nodes, calls.length);
        }
        int first = top.depth();
        for (Call call = top; call != null && !has(call); call = call.caller()) {
            first = call.depth();
            calls[first] = call;
        }
        for (int depth = first; depth <= top.depth(); depth++) {
            nodes[depth] = enter.apply(depth == 0 ? root : nodes[depth - 1], calls[depth]);
        }
    }
}
