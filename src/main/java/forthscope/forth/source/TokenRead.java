package forthscope.forth.source;

/**
 * One reading of a token. An interpreter reads most tokens, and acts on each. The rest are <em>parsed</em>: a word that
 * an interpreter is running takes them for itself, as {@code variable} takes a name.
 *
 * <p>A new interpreter is known for one only after a few tokens, which are then marked again. Any thread may read this.
 */
public final class TokenRead {
    private final Token token;
    private final long tick;
    private volatile TokenRead head = this;
    private boolean inDefinition;
    private long level;

    TokenRead(Token token, long tick) {
        this.token = token;
        this.tick = tick;
    }

    public Token token() {
        return token;
    }

    /** The tick at which its last character had been consumed. */
    public long tick() {
        return tick;
    }

    /** The token that an interpreter was acting on: this one, unless it was parsed. */
    public TokenRead head() {
        return head;
    }

    public boolean isInterpreted() {
        return head == this;
    }

    /** Whether it was read between a colon and its semicolon. */
    public boolean isInDefinition() {
        return inDefinition;
    }

    /** Whether it is one step of a program: it is run as it is read, and is no part of a definition. */
    public boolean isStep() {
        return isInterpreted() && !inDefinition;
    }

    /** The rank of its interpreter on the return stack. Whatever that calls keeps its way back below this. */
    public long level() {
        return level;
    }

    public void markInterpreted(long interpreterLevel) {
        level = interpreterLevel;
        head = this;
    }

    public void markParsedBy(TokenRead parser) {
        head = parser;
    }

    public void markInDefinition() {
        inDefinition = true;
    }
}
