package forthscope.debug;

/** A way of moving through the run, forward or backward. */
public enum Move {
    STEPI("stepi", "one instruction"),
    STEP("step", "one Forth word, into colon definitions"),
    TOKEN("token", "one token of source"),
    LINE("line", "one line of source"),
    NEXTI("nexti", "one instruction, over a call"),
    NEXT("next", "one Forth word, over all that it calls"),
    FINISH("finish", "out of this word"),
    INTO("into", "one token of your own program, into your own words"),
    OVER("over", "one token of your own program, over all that it calls"),
    OUT("out", "out of this word of your own"),
    CONTINUE("continue", "until something stops the run");

    /** Which way in time. */
    public enum Direction {
        FORWARD,
        BACKWARD
    }

    private final String command;
    private final String summary;

    Move(String command, String summary) {
        this.command = command;
        this.summary = summary;
    }

    /** Its name in the command language. */
    public String command(Direction direction) {
        return direction == Direction.FORWARD ? command : "reverse-" + command;
    }

    public String summary() {
        return summary;
    }
}
