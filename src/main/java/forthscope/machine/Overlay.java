package forthscope.machine;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A part of a program that shares its addresses with another, as two stages of a loader may. Which of the two is there
 * at some moment is told by their bytes.
 *
 * @param end the first address past those that they share
 * @param bytes the first of its bytes there, one to a character
 * @param rival the other part's
 * @param labels those that it has there
 * @param lines those that it has there, each as a {@link #key}
 */
public record Overlay(
        String section, long start, long end, String bytes, String rival, List<String> labels, List<String> lines) {
    public static String key(String file, int number, long address) {
        return file + ":" + number + "@" + address;
    }

    boolean has(Symbols.Line line) {
        return line.address() >= start
                && line.address() < end
                && lines.contains(key(line.file(), line.number(), line.address()));
    }

    boolean isDisplacedIn(MemoryView memory) {
        return agreement(rival, memory) > agreement(bytes, memory);
    }

    /** Zeros are everywhere, so they tell nothing. */
    private long agreement(String expected, MemoryView memory) {
        return IntStream.range(0, expected.length())
                .filter(i -> expected.charAt(i) != 0 && expected.charAt(i) == memory.peek(start + i))
                .count();
    }
}
