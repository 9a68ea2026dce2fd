package forthscope.debug.trace;

import forthscope.debug.Move;

/** How large a step is. */
public enum Level {
    INSTRUCTION(Move.STEPI),
    WORD(Move.STEP),
    TOKEN(Move.TOKEN),
    LINE(Move.LINE),
    /** A token of the program's own source, as it runs. */
    OWN(Move.INTO);

    private final Move move;

    Level(Move move) {
        this.move = move;
    }

    /** The move that makes one such step. */
    public Move move() {
        return move;
    }

    /** Whether steps are pieces of source, which no call contains. */
    boolean isSource() {
        return this == TOKEN || this == LINE;
    }
}
