package forthscope.machine;

/** A {@link Machine} that can show its steps without stopping for them. */
public interface StepStream {
    /**
     * {@link Machine#run}, which also ends, with {@code TRAP}, where the listener asks. The listener is not shown the
     * tick that the run starts from, nor one at which the budget ends or a trap fires.
     */
    Stop run(long ticks, StepListener listener);
}
