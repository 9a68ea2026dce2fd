package forthscope.target.assembly;

import forthscope.machine.MemoryView;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.LongFunction;

/**
 * Where a listing's bytes ended up.
 *
 * @param ofOffset the address of the byte at an offset in the image's file, if it is loaded
 * @param linked the labels that the image itself has
 * @param memory the machine's memory at tick 0
 */
public record Placement(LongFunction<OptionalLong> ofOffset, Map<String, Long> linked, MemoryView memory) {}
