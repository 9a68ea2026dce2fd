package forthscope.debug.walk;

import forthscope.forth.model.Stack;
import forthscope.forth.model.Word;
import forthscope.forth.view.ForthView;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The own calls that are under way. The system's words are not looked into, so a call that was left by a throw is
 * known to be over only by the return stack of the next own token.
 */
final class Calls {
    /** Words that run what they are handed, or set the depth. */
    private static final Set<String> OPEN_ENDED = Set.of(
            "execute",
            "catch",
            "evaluate",
            "included",
            "interpret",
            "sp!",
            "dsp!",
            "save-input",
            "restore-input",
            "get-order",
            "set-order",
            "n>r",
            "nr>");

    private @Nullable Activation top;

    /** Takes in a compiled token that is about to run, and gives its call. */
    Activation arrive(Site site, long address, ForthView view) {
        Word word = site.owner().orElseThrow();
        Stack returns = view.returnStack();
        long depth = returns.depth();
        Activation call = top;
        boolean first = address == view.body(word);
        boolean entered = first
                && !(call != null
                        && isOf(call, word)
                        && (call.site().jumpsTo(address)
                                || (call.returnDepth() == depth && call.returnAddress() == returns.get(0))));
        boolean abandoned = false;
        while (call != null
                && call.returnDepth() >= depth
                && (entered
                        || !isOf(call, word)
                        || (call.returnDepth() > depth && !call.site().leadsTo(address)))) {
            call = call.caller();
            abandoned = true;
        }
        if (abandoned && call != null) {
            call.excuse();
        }
        if (entered || call == null || !isOf(call, word)) {
            call = new Activation(site, call, view.dataStack(), returns, entered);
        } else {
            call.moveTo(site, address, depth);
        }
        if (OPEN_ENDED.contains(site.standardName())) {
            call.excuse();
        }
        top = call;
        return call;
    }

    /** Takes note that the innermost call is returning. */
    void leave(Activation call) {
        call.leave();
        top = call.caller();
    }

    @Nullable
    Activation top() {
        return top;
    }

    void clear() {
        top = null;
    }

    private static boolean isOf(Activation call, Word word) {
        return call.word().xt() == word.xt();
    }
}
