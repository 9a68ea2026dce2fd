package forthscope.forth.code;

import forthscope.forth.model.Word;
import java.util.Optional;

/**
 * One line of a decompiled word.
 *
 * @param length its bytes, operands included
 * @param offset its distance from the start of the body, as labels like {@code fib +3} count
 * @param word the word that it runs
 * @param operand what follows the name: a number, a string in quotes, or a branch's target such as {@code +12}
 * @param value a literal's or datum's value, or the address that a branch goes to or a string is at
 *
 */
public record Operation(
        long address, int length, long offset, Kind kind, Optional<Word> word, String operand, long value) {
    /** What sort of line it is. */
    public enum Kind {
        CALL,
        EXIT,
        LITERAL,
        STRING,
        BRANCH,
        /** An instruction among the calls of a native word. */
        CODE,
        /** A cell that is not code. */
        DATA
    }

    public boolean contains(long at) {
        return at >= address && at < address + length;
    }

    /** The word and its operand. */
    public String text() {
        return word.map(known -> (known.label() + " " + operand).stripTrailing())
                .orElse(operand);
    }
}
