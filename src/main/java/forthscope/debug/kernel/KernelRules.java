package forthscope.debug.kernel;

import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.finding.Findings;
import forthscope.debug.walk.Examiner;
import forthscope.forth.Forth;
import java.util.List;
import java.util.Optional;

/** All that examines a kernel. */
public final class KernelRules {
    private KernelRules() {}

    public static List<Examiner> all(Forth forth, Findings findings) {
        return forth.readsTokens()
                ? List.of(
                        new Headers(forth, findings),
                        new FirstDefinitions(forth, findings),
                        new Primitives(forth, findings))
                : List.of();
    }

    /** A finding at the token or the line of assembly that made an address. */
    static Finding at(long address, Forth forth, FindingKind kind, long tick, String word, String message) {
        return new Finding(
                kind,
                tick,
                Optional.of(word),
                forth.sourceOf(address).or(() -> Finding.lineAt(forth.kernel().symbols(), address)),
                message);
    }
}
