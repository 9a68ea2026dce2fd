package forthscope.pc;

import forthscope.machine.Memory;
import forthscope.pc.memory.FarAddress;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The interrupt vector table, which is the guest's to change. */
final class Vectors {
    /** The timer's, the keyboard's, and the one that the timer's handler calls for the user. */
    private static final int[] OF_HARDWARE = {0x08, 0x09, 0x1c};

    /** This one points at data. */
    private static final int FLOPPY_TABLE = 0x1e;

    private final Memory memory;

    Vectors(Memory memory) {
        this.memory = memory;
    }

    void reset() {
        for (int vector = 0; vector < Rom.VECTORS; vector++) {
            memory.write32(entry(vector), Rom.handler(vector).pack());
        }
        memory.write32(entry(FLOPPY_TABLE), Rom.FLOPPY_TABLE.pack());
    }

    FarAddress get(int vector) {
        return FarAddress.unpack(memory.peek(entry(vector), FarAddress.BYTES));
    }

    /** The BIOS service that an {@code int} at some address reaches; empty if it reaches a handler of the guest's. */
    OptionalInt reached(int vector, long site) {
        return MemoryMap.BIOS.contains(site)
                ? OptionalInt.of(vector)
                : Rom.vectorAt(get(vector).linear());
    }

    /** The hardware interrupts for which the guest has handlers. */
    IntStream hookedHardware() {
        return IntStream.of(OF_HARDWARE).filter(vector -> !get(vector).equals(Rom.handler(vector)));
    }

    /** Whether AH chooses among several functions. */
    static boolean takesFunction(int vector) {
        return switch (vector) {
            case Bios.VIDEO, Bios.DISK, 0x14, 0x15, Bios.KEYBOARD, 0x17, Bios.CLOCK, 0x21 -> true;
            default -> false;
        };
    }

    /** What a guest expects of a vector that has no service here. */
    static String purpose(int vector) {
        return switch (vector) {
            case 0x14 -> "the serial port";
            case 0x15 -> "this system service";
            case 0x17 -> "the printer";
            case 0x18 -> "leaving the boot sector for ROM BASIC";
            case 0x20, 0x21 -> "DOS";
            case 0x80 -> "a Linux system call";
            default -> "an interrupt without a handler";
        };
    }

    private static long entry(int vector) {
        return MemoryMap.VECTORS.start() + (long) vector * FarAddress.BYTES;
    }
}
