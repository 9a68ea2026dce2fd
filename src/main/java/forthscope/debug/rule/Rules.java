package forthscope.debug.rule;

import forthscope.debug.finding.Findings;
import forthscope.debug.walk.Examiner;
import forthscope.debug.walk.Walk;
import forthscope.forth.Forth;
import java.util.List;

/** All that looks for mistakes. */
public final class Rules {
    private Rules() {}

    /** What examines a program's own tokens. Of two rules that fit one step, the earlier is the likelier cause. */
    public static Examiner ofProgram(Forth forth, Findings findings) {
        if (!forth.readsTokens()) {
            return new WordlessProgram(forth, findings);
        }
        return new Walk(
                forth,
                findings,
                walk -> List.of(
                        new Underflow(walk),
                        new Overflow(walk),
                        new BadReturn(walk),
                        new StackEffect(walk),
                        new Overwrite(walk),
                        new BadAddress(walk),
                        new Unfinished(walk),
                        new UnknownWord(walk),
                        new LoopIndex(walk),
                        new GuestError(walk)));
    }
}
