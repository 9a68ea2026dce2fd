package forthscope.debug.walk;

import forthscope.forth.model.Stack;
import forthscope.forth.model.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One call of an own word, as far as its own tokens show it. */
public final class Activation {
    /** The token that put a cell on the return stack, above those that are there already. */
    public record Kept(Site site, @Nullable Kept beneath) {}

    /** A word that holds more cells than this has moved the pointer itself. */
    private static final int MOST_KEPT = 64;

    private static final int MOST_TURNS = 3;

    private final Word word;
    private final @Nullable Activation caller;
    private final long returnDepth;
    private final long returnAddress;
    private final long depth;
    private final List<Long> arguments;
    private boolean orderly;
    private boolean countable = true;
    private Site last;
    private long lastReturnDepth;
    private @Nullable Kept kept;
    private @Nullable Site taker;
    private List<Site> turns = List.of();

    /** {@code entered} says whether the first token that was seen is the word's first. */
    Activation(Site first, @Nullable Activation caller, Stack data, Stack returns, boolean entered) {
        this.word = first.owner().orElseThrow();
        this.caller = caller;
        this.returnDepth = returns.depth();
        this.returnAddress = returns.get(0);
        this.depth = data.depth();
        this.arguments = depth <= 0 ? List.of() : depth == 1 ? List.of(data.get(0)) : List.of(data.get(1), data.get(0));
        this.orderly = entered;
        this.last = first;
        this.lastReturnDepth = returnDepth;
    }

    public Word word() {
        return word;
    }

    /** The nearest own call around it. */
    public @Nullable Activation caller() {
        return caller;
    }

    /** The depth of the return stack as it began, with its return address on top. */
    public long returnDepth() {
        return returnDepth;
    }

    public long returnAddress() {
        return returnAddress;
    }

    /** The depth of the data stack as it began. */
    public long depth() {
        return depth;
    }

    /** The top two cells then, or as many as there were. */
    public List<Long> arguments() {
        return arguments;
    }

    /** Whether it was seen from its first token on, and each token led to the next. */
    public boolean isOrderly() {
        return orderly;
    }

    /**
     * Whether its stack effect is its own doing: it has run nothing that it was handed, and nothing that went wrong.
     */
    public boolean isCountable() {
        return orderly && countable && taker == null;
    }

    /** The token that it is running. */
    public Site site() {
        return last;
    }

    /** What put the top cell of the return stack there, if this call did. */
    public Optional<Kept> kept() {
        return Optional.ofNullable(kept);
    }

    /** The first token that took this call's own return address off the stack. */
    public Optional<Site> taker() {
        return Optional.ofNullable(taker);
    }

    /** The tokens at which it went on after its last few decisions. */
    public List<Site> turns() {
        return turns;
    }

    /** Exempts it and its callers from counting. */
    public void excuse() {
        countable = false;
    }

    void leave() {
        if (caller != null && !countable) {
            caller.excuse();
        }
    }

    void moveTo(Site site, long address, long nowReturnDepth) {
        orderly &= last.leadsTo(address) && Math.abs(nowReturnDepth - lastReturnDepth) <= MOST_KEPT;
        for (long held = lastReturnDepth; orderly && held < nowReturnDepth; held++) {
            kept = new Kept(last, kept);
        }
        for (long held = lastReturnDepth; kept != null && held > nowReturnDepth; held--) {
            kept = kept.beneath();
        }
        if (nowReturnDepth < returnDepth && taker == null) {
            taker = last;
        }
        if ((last.standardName().equals("if") || last.standardName().equals("of")) && !isTurn(site)) {
            List<Site> more = new ArrayList<>(turns.subList(turns.size() == MOST_TURNS ? 1 : 0, turns.size()));
            more.add(site);
            turns = more;
        }
        last = site;
        lastReturnDepth = nowReturnDepth;
    }

    private boolean isTurn(Site site) {
        for (Site turn : turns) {
            if (turn.token().equals(site.token())) {
                return true;
            }
        }
        return false;
    }
}
