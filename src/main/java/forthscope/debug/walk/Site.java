package forthscope.debug.walk;

import forthscope.debug.finding.Finding;
import forthscope.forth.code.Operation;
import forthscope.forth.model.Word;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.source.TokenRead;
import java.util.List;
import java.util.Optional;

/**
 * An own token, with what is known of it before it runs.
 *
 * @param owner the definition into which it was compiled; empty if it is interpreted
 * @param code the operations that it compiled
 * @param named the word that it runs, or that compiled it
 * @param standardName that word's name in lower case if it is the system's, so that it has its usual meaning; else
 *     empty
 * @param takes the cells that the standard word of that name needs
 */
public record Site(
        TokenRead token,
        SourcePosition source,
        Optional<Word> owner,
        List<Operation> code,
        Optional<Word> named,
        String standardName,
        int takes) {
    public boolean isExit() {
        return !code.isEmpty() && code.get(0).kind() == Operation.Kind.EXIT;
    }

    /** Whether it may jump to an address. */
    public boolean jumpsTo(long address) {
        for (Operation operation : code) {
            if (operation.kind() == Operation.Kind.BRANCH && operation.value() == address) {
                return true;
            }
        }
        return false;
    }

    /** Whether the code at an address may be the next to run in its definition. */
    boolean leadsTo(long address) {
        if (code.isEmpty()) {
            return false;
        }
        Operation last = code.get(code.size() - 1);
        return last.address() + last.length() == address || jumpsTo(address);
    }

    public String quoted() {
        return Finding.quote(source.token());
    }

    /** Such as {@code `drop` in `f`}. */
    public String describe() {
        return quoted()
                + owner.map(word -> " in " + Finding.quote(word.label())).orElse("");
    }
}
