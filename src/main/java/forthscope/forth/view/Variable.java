package forthscope.forth.view;

import forthscope.forth.model.Word;
import java.util.OptionalLong;

/**
 * A word that a defining word made, and that holds data.
 *
 * @param definer the token that made it, such as {@code variable}
 * @param address of its first cell; for a constant that is part of its code, of the operand there
 * @param size the bytes of data, which may be none
 * @param value its first cell, if it has a whole one
 * @param pushesAddress whether its name gives its address in a program, and not what it holds
 */
public record Variable(Word word, String definer, long address, long size, OptionalLong value, boolean pushesAddress) {
    /** Whether it holds the execution token of the word to run in its place. */
    public boolean isDeferred() {
        return definer.equalsIgnoreCase("defer");
    }
}
