package forthscope.porth;

import forthscope.machine.Area;
import forthscope.machine.Memory;
import forthscope.machine.Region;
import java.util.List;

/**
 * Where things are in a running program.
 *
 * <pre>
 * 0x00300000  simulator: the digits that dump prints
 * 0x00401000  code; in the simulator, one byte for each operation
 * 0x00e00000  simulator: the strings, which otherwise follow the code
 * 0x01000000  mem
 * 0x80000000  simulator: the end of the stack, which grows down
 * </pre>
 */
final class AddressMap {
    static final long DIGITS = 0x300000;

    /** Where ld puts a program's text. */
    static final long CODE = 0x401000;

    static final long STRINGS = 0xe00000;

    /** The same however a program is run. It is a power of two, so that an alignment can ask it of ld. */
    static final long MEM = 0x1000000;

    static final int MEM_BYTES = 640_000;
    static final String MEM_NAME = "mem";

    static final long HEAP = pageCeiling(MEM + MEM_BYTES);

    static final long STACK_END = 0x80000000L;

    /** As much as Linux gives a process. */
    static final int STACK_CELLS = 1 << 20;

    static final long STACK_START = STACK_END - (long) STACK_CELLS * Long.BYTES;

    private AddressMap() {}

    /** Readies the simulator's memory. */
    @SuppressWarnings("EnumOrdinal") // The bytes of the code are only for the eye: nothing reads them back.
    static void load(Program program, Memory memory) {
        byte[] code = new byte[program.ops.length];
        for (int i = 0; i < code.length; i++) {
            code[i] = (byte) (program.ops[i].ordinal() + 1);
        }
        int data = Region.READ | Region.WRITE;
        memory.map(new Region(DIGITS, DIGITS + Memory.PAGE_SIZE, data, "digits"));
        memory.map(new Region(CODE, pageCeiling(CODE + code.length), Region.EXECUTE, "program"));
        memory.map(new Region(MEM, HEAP, data, MEM_NAME));
        memory.map(new Region(STACK_START, STACK_END, data, "stack"));
        memory.poke(CODE, code);
        if (program.strings.length() > 0) {
            memory.map(new Region(STRINGS, pageCeiling(STRINGS + program.strings.length()), Region.READ, "strings"));
            memory.poke(STRINGS, program.strings.bytes());
        }
    }

    static List<Area> areas(Program program) {
        return List.of(
                new Area("program", CODE, CODE + program.ops.length),
                new Area(MEM_NAME, MEM, MEM + MEM_BYTES),
                new Area("stack", STACK_START, STACK_END));
    }

    private static long pageCeiling(long address) {
        return (address + Memory.PAGE_SIZE - 1) & -Memory.PAGE_SIZE;
    }
}
