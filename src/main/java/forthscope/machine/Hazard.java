package forthscope.machine;

/**
 * Something that a guest does which works here, and would not on some real machine.
 *
 * @param tick as which the instruction retires; 0 for a property of the image
 * @param address the instruction's, or the entry point
 */
public record Hazard(long tick, long address, String message) {}
