package forthscope.debug.inferior;

import forthscope.machine.Machine;
import forthscope.machine.Memory;
import forthscope.machine.MemoryView;
import forthscope.machine.Region;
import forthscope.machine.Stop;
import forthscope.machine.Symbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Names the places of a fault as the program's author would: by label, section and line. */
public final class FaultPlaces {
    private static final Pattern REFUSED = Pattern.compile("(?:read of|write to) 0x(\\p{XDigit}{1,15}),");

    private FaultPlaces() {}

    /** A line for the instruction, and one for the address that it was refused, as far as either is known. */
    public static List<String> of(Stop.Fault fault, Machine machine, Symbols symbols) {
        List<String> lines = new ArrayList<>();
        String code = symbols.locate(machine.pc());
        if (!code.isEmpty()) {
            lines.add("which is " + code);
        }
        Matcher refused = REFUSED.matcher(fault.detail());
        String data = refused.find() ? symbols.locate(Long.parseLong(refused.group(1), 16)) : "";
        if (!data.isEmpty()) {
            lines.add("0x" + refused.group(1) + " is " + data);
        }
        if (hasReturnedToArgumentCount(machine)) {
            lines.add("that address is argc: the program returned from where it started, and no C runtime is linked to"
                    + " return to; end with the exit system call");
        }
        return lines;
    }

    /** Linux starts a program with the count of its arguments on the stack, above which are their addresses and a 0. */
    private static boolean hasReturnedToArgumentCount(Machine machine) {
        MemoryView memory = machine.memory();
        int word = machine.architecture().wordBytes();
        long count = machine.pc();
        long first = machine.register(machine.architecture().stackPointer());
        Optional<Region> stack = memory.regionAt(first);
        return count > 0
                && count < Memory.PAGE_SIZE
                && !memory.isMapped(count)
                && stack.isPresent()
                && memory.peek(first - word, word) == count
                && memory.peek(first + count * word, word) == 0
                && LongStream.range(0, count).allMatch(i -> stack.get().contains(memory.peek(first + i * word, word)));
    }
}
