package forthscope.pc;

import forthscope.machine.Memory;
import forthscope.pc.memory.FarAddress;
import forthscope.pc.memory.MemoryMap;
import forthscope.pc.memory.Rom;
import java.util.OptionalInt;

/** The interrupt vector table, which is the guest's to change. */
final class Vectors {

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
        return MemoryMap.BIOS.contains(site) && site != Rom.CALL_TIMER_HOOK.linear()
                ? OptionalInt.of(vector)
                : Rom.vectorAt(get(vector).linear());
    }

    /** Whether the guest has its own handler for a vector. */
    boolean isHooked(int vector) {
        return !MemoryMap.BIOS.contains(get(vector).linear());
    }

    /** Enters a handler, as the processor does for an interrupt that no instruction asked for. */
    void enter(int vector, BiosRegisters registers) {
        FarAddress frame = BiosRegisters.pointer(registers.ss, registers.sp).plus(-3 * Short.BYTES);
        memory.write16(frame.plus(2 * Short.BYTES).linear(), registers.flags.get());
        memory.write16(frame.plus(Short.BYTES).linear(), registers.cs.get());
        memory.write16(frame.linear(), registers.ip.get());
        registers.sp.set(frame.offset());
        registers.flags.set(registers.flags.get() & ~BiosRegisters.INTERRUPTS);
        registers.jump(FarAddress.unpack(memory.read32(entry(vector))));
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
            case 0x00 -> "a division error without a handler";
            case 0x06 -> "an invalid instruction without a handler";
            case 0x14 -> "this service of the serial port";
            case 0x15 -> "this system service";
            case 0x17 -> "the printer";
            case 0x18 -> "leaving the boot sector for ROM BASIC";
            case 0x20, 0x21 -> "DOS, in a guest that was booted,";
            case 0x80 -> "a Linux system call";
            default -> "an interrupt without a handler";
        };
    }

    private static long entry(int vector) {
        return MemoryMap.VECTORS.start() + (long) vector * FarAddress.BYTES;
    }
}
