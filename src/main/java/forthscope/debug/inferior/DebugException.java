package forthscope.debug.inferior;

/** A request that cannot be carried out. The message is for the user, and nothing has changed. */
public final class DebugException extends RuntimeException {
    public DebugException(String message) {
        super(message);
    }
}
