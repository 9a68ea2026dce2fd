package forthscope.pc.memory;

import forthscope.machine.Area;
import forthscope.machine.Memory;
import forthscope.machine.Region;

/** Where things are in the first megabyte. Address line 20 is on, so FFFF:0010 and up is memory of its own. */
public final class MemoryMap {
    public static final Area VECTORS = new Area("vectors", 0, 0x400);
    public static final Area BIOS_DATA = new Area("BIOS data", 0x400, 0x500);
    public static final Area BOOT_SECTOR = new Area("boot sector", 0x7c00, 0x7e00);
    public static final Area MONOCHROME = new Area("screen", 0xb0000, 0xb8000);
    public static final Area SCREEN = new Area("screen", 0xb8000, 0xc0000);
    public static final Area BIOS = new Area("BIOS", 0xf0000, 0x100000);

    public static final int CONVENTIONAL_KIB = 640;

    /** What lies above the first megabyte: as much as real mode can reach. */
    public static final int EXTENDED_KIB = 64;

    /** The first page past FFFF:FFFF. */
    public static final long END = 0x110000;

    private MemoryMap() {}

    public static void install(Memory memory) {
        memory.map(new Region(0, BIOS.start(), Region.ALL, "memory"));
        memory.map(new Region(BIOS.start(), BIOS.end(), Region.READ | Region.EXECUTE, BIOS.name()));
        memory.map(new Region(BIOS.end(), END, Region.ALL, "high memory"));
        Rom.burn(memory);
    }
}
