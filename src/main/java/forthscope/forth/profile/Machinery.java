package forthscope.forth.profile;

import forthscope.forth.model.Operand;
import forthscope.forth.model.StackFormat;
import forthscope.forth.model.ThreadFormat;
import forthscope.machine.Area;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The ways in which a Forth departs from the usual build.
 *
 * @param headerless the execution tokens of words that have no header, by the names to show them under
 * @param operands what follows a call to a word, by its name, where that is not what its role implies
 * @param definers by defining word, where the data of its children is, counted from the end of what it lays
 * @param severalLists whether a word may be in a list that the profile does not know
 * @param lists the cells besides LATEST that point at the newest entry of a list
 * @param interpreting what the first byte of STATE holds while interpreting, if that tells it best
 */
public record Machinery(
        ThreadFormat threads,
        StackFormat data,
        StackFormat returns,
        Map<String, Long> headerless,
        Map<String, Operand> operands,
        Map<String, Long> definers,
        boolean severalLists,
        List<Long> lists,
        OptionalInt interpreting,
        Input input) {
    /**
     * How the guest takes its source.
     *
     * @param cursor what the parse cursor holds, if its text is to be matched against the source wherever it lies
     * @param cursorSize the bytes of that variable
     * @param byLine whether a read must give one line at most, as one from a terminal does
     * @param embedded source that lies in the image
     * @param readerCells how many cells the interpreter has on the data stack as it reads a token
     * @param waitingCells the same as it waits for a line
     */
    public record Input(
            Optional<Cursor> cursor,
            int cursorSize,
            boolean byLine,
            Optional<Area> embedded,
            OptionalInt readerCells,
            OptionalInt waitingCells) {}

    /** What a parse cursor holds. */
    public enum Cursor {
        POINTER,
        /** The distance from the line buffer, or from where the input pointer points. */
        OFFSET
    }
}
