package forthscope.x86.cpu;

/** What the interpreter knows of the compiler. One instance serves one processor. */
public interface CodeCompiler {
    /**
     * Fills in {@link Operation#compilable} and {@link Operation#dispatches} of an operation that has just been
     * decoded.
     */
    void classify(Operation operation);

    /** Counts the interpreter's jump from one operation to another, and tells whether to try {@link #run} there. */
    boolean arrive(Operation from, Operation to);

    /** Says whether the processor has a listener from now on. */
    void setShowing(boolean showing);

    /** Runs compiled code until the next instruction is one for the interpreter. */
    void run(Processor cpu);

    /** The code compiled from some operations. It may run only while it is linked to them. */
    interface Unit {
        boolean isLinked();

        /** Called when one of its operations has changed or got a breakpoint. */
        void unlink();
    }
}
