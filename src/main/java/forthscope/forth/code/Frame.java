package forthscope.forth.code;

import forthscope.forth.model.Word;

/**
 * One line of a backtrace.
 *
 * @param position the cell being executed, or for a primitive the next instruction
 * @param slot where on the return stack the way back to this word is kept, or belongs while it is being juggled; 0 for
 * the words now running
 * @param label such as {@code fib +3}
 */
public record Frame(Word word, long position, long slot, String label) {}
