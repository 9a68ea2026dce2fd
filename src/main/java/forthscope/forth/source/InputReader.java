package forthscope.forth.source;

/** What the tokenizer needs to know of the guest that is reading. */
public interface InputReader {
    /** Whether the kernel's own interpreter is the innermost thread. */
    boolean isInOuterLoop();

    /** Whether a word of this name is running, or one of the nearest return addresses leads into one. */
    boolean isRunning(String name);

    boolean isDefined(String name);
}
