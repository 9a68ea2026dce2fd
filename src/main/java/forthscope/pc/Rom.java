package forthscope.pc;

import forthscope.machine.Memory;
import forthscope.pc.memory.FarAddress;
import java.util.HexFormat;
import java.util.OptionalInt;

/**
 * The BIOS's machine code: for each vector n, a handler that reads {@code int n; iret}. An {@code int} at one of these
 * addresses is the service itself and does not consult the table again, so a guest's hook can chain to it.
 */
final class Rom {
    static final int VECTORS = 256;
    static final int INT_BYTES = 2;

    /** Where the processor starts. A guest jumps here to restart the machine. */
    static final FarAddress RESET = new FarAddress(0xffff, 0);

    /** How to drive a floppy. Boot sectors find it through a vector or a call, and some copy it. */
    static final FarAddress FLOPPY_TABLE = new FarAddress(0xf000, 0xefc7);

    /** Timings, sector size, sectors a track, gaps and filler, for 1.44 MB. */
    private static final String FLOPPY_PARAMETERS = "af02" + "25" + "02" + "12" + "1bff6c" + "f6" + "0f08";

    private static final FarAddress FIRST_HANDLER = new FarAddress(0xf000, 0xe000);
    private static final int HANDLER_BYTES = 3;
    private static final byte INT = (byte) 0xcd;
    private static final byte IRET = (byte) 0xcf;

    private Rom() {}

    static void burn(Memory memory) {
        for (int vector = 0; vector < VECTORS; vector++) {
            memory.poke(handler(vector).linear(), new byte[] {INT, (byte) vector, IRET});
        }
        memory.poke(FLOPPY_TABLE.linear(), HexFormat.of().parseHex(FLOPPY_PARAMETERS));
        memory.poke(RESET.linear(), new byte[] {INT, Bios.BOOT});
    }

    static FarAddress handler(int vector) {
        return FIRST_HANDLER.plus(vector * HANDLER_BYTES);
    }

    /** The vector whose handler starts at an address. */
    static OptionalInt vectorAt(long address) {
        long offset = address - FIRST_HANDLER.linear();
        return offset >= 0 && offset < VECTORS * HANDLER_BYTES && offset % HANDLER_BYTES == 0
                ? OptionalInt.of((int) offset / HANDLER_BYTES)
                : OptionalInt.empty();
    }
}
