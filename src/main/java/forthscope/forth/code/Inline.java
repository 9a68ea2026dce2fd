package forthscope.forth.code;

import forthscope.forth.code.Operation.Kind;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Operand;
import forthscope.forth.model.Quoting;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile.Role;
import java.util.Optional;

/**
 * The data after a call, as the word that is called takes it.
 *
 * @param end the address after it
 * @param value as an {@link Operation}'s
 * @param text how it is shown; empty for a branch, which is shown by its target's place
 */
record Inline(Kind kind, long end, long value, String text) {
    private static final int LONGEST_STRING_SHOWN = 200;

    /**
     * The data of a call, if its word takes any.
     *
     * @param at the address after the call
     * @param limit the end of the word that makes the call
     */
    static Optional<Inline> after(CodeMap codeMap, long xt, long call, long at, long limit) {
        // While a word is being compiled, its last call may still be waiting for its operand.
        if (at >= limit || !codeMap.takesOperand(xt)) {
            return Optional.empty();
        }
        Cells cells = codeMap.cells();
        Operand operand = codeMap.operandOf(xt);
        long end = at + operand.size();
        if (codeMap.hasRole(xt, Role.LITERAL)) {
            long value = operand.value(cells, at);
            return Optional.of(new Inline(Kind.LITERAL, end, value, codeMap.format(value)));
        }
        if (codeMap.hasRole(xt, Role.BRANCH) || codeMap.hasRole(xt, Role.CONDITIONAL_BRANCH)) {
            return Optional.of(new Inline(Kind.BRANCH, end, operand.target(cells, call, at), ""));
        }
        if (codeMap.hasRole(xt, Role.STRING)) {
            return Optional.of(string(cells, operand, at, limit));
        }
        long value = operand.value(cells, at);
        String text = codeMap.dictionary()
                .withXt(cells.pointer(value))
                .map(Word::label)
                .orElseGet(() -> codeMap.format(value));
        return Optional.of(new Inline(Kind.CALL, end, xt, text));
    }

    private static Inline string(Cells cells, Operand operand, long at, long limit) {
        long start = at + operand.size();
        long count = operand.count(cells, at);
        long length = count >= 0 && count <= limit - start ? count : Math.max(0, limit - start);
        String text = cells.text(start, (int) Math.min(length, LONGEST_STRING_SHOWN));
        int nul = text.indexOf(0);
        return new Inline(
                Kind.STRING,
                operand.afterString(at, length),
                start,
                Quoting.quote(nul < 0 ? text : text.substring(0, nul), '"'));
    }
}
