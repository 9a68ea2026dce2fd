package forthscope.forth.profile;

import java.util.List;

/**
 * Machine code that a native compiler lays down in line, and the Forth that it stands for.
 *
 * @param pushes what it puts on the return stack, in order
 * @param pops how many cells it takes from there
 */
public record Idiom(String name, BytePattern code, List<String> pushes, int pops) {}
