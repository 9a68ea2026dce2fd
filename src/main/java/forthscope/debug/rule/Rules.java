package forthscope.debug.rule;

import forthscope.debug.finding.Findings;
import forthscope.debug.walk.Examiner;
import forthscope.debug.walk.Rule;
import forthscope.debug.walk.Walk;
import forthscope.forth.Forth;
import forthscope.forth.profile.Evidence;
import java.util.ArrayList;
import java.util.List;

/** All that looks for mistakes. */
public final class Rules {
    private Rules() {}

    /** What examines a program's own tokens. Of two rules that fit one step, the earlier is the likelier cause. */
    public static Examiner ofProgram(Forth forth, Findings findings) {
        return forth.readsTokens() ? new Walk(forth, findings, Rules::all) : new WordlessProgram(forth, findings);
    }

    /** Whether the rules can see both stacks. If not, only those that read the source apply. */
    public static boolean knowsStacks(Forth forth) {
        Evidence evidence = forth.profile().evidence();
        return !evidence.lacks(Evidence.DATA_STACK) && !evidence.lacks(Evidence.RETURN_STACK);
    }

    private static List<Rule> all(Walk walk) {
        List<Rule> rules = new ArrayList<>();
        if (knowsStacks(walk.forth())) {
            rules.addAll(List.of(
                    new Underflow(walk),
                    new Overflow(walk),
                    new BadReturn(walk),
                    new StackEffect(walk),
                    new Overwrite(walk),
                    new BadAddress(walk),
                    new LoopIndex(walk)));
        }
        rules.addAll(List.of(new Unfinished(walk), new UnknownWord(walk), new GuestError(walk)));
        return rules;
    }
}
