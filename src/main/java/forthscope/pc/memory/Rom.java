package forthscope.pc.memory;

import forthscope.machine.Memory;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;

/**
 * The BIOS's machine code: for each vector n, a handler that reads {@code int n; iret}. An {@code int} at one of these
 * addresses is the service itself and does not consult the table again, so a guest's hook can chain to it.
 */
public final class Rom {
    public static final int VECTORS = 256;
    public static final int INT_BYTES = 2;

    /** Where the processor starts. A guest jumps here to restart the machine. */
    public static final FarAddress RESET = new FarAddress(0xffff, 0);

    /** How to drive a floppy. Boot sectors find it through a vector or a call, and some copy it. */
    public static final FarAddress FLOPPY_TABLE = new FarAddress(0xf000, 0xefc7);

    /** Ends the timer's handler if the guest has hooked 1Ch. This one {@code int} does consult the table. */
    public static final FarAddress CALL_TIMER_HOOK = new FarAddress(0xf000, 0xe400);

    /** Lets an interrupt in, and goes on with the system service that was waiting. */
    public static final FarAddress RESUME_WAIT = new FarAddress(0xf000, 0xe420);

    /** Timings, sector size, sectors a track, gaps and filler, for 1.44 MB. */
    private static final String FLOPPY_PARAMETERS = "af02" + "25" + "02" + "12" + "1bff6c" + "f6" + "0f08";

    private static final FarAddress FIRST_HANDLER = new FarAddress(0xf000, 0xe000);
    private static final FarAddress FIRST_WAIT = new FarAddress(0xf000, 0xe500);
    /** The BIOS's keyboard service, and DOS. */
    private static final List<Integer> WAIT_FOR_KEYS = List.of(0x16, 0x21);

    private static final int WAIT_BYTES = 8;
    private static final int HANDLER_BYTES = 3;
    private static final byte BOOT = 0x19;
    private static final byte INT = (byte) 0xcd;
    private static final byte IRET = (byte) 0xcf;

    private Rom() {}

    public static void burn(Memory memory) {
        for (int vector = 0; vector < VECTORS; vector++) {
            memory.poke(handler(vector).linear(), new byte[] {INT, (byte) vector, IRET});
        }
        memory.poke(FLOPPY_TABLE.linear(), HexFormat.of().parseHex(FLOPPY_PARAMETERS));
        memory.poke(RESET.linear(), new byte[] {INT, BOOT});
    }

    /** Adds the routines through which a service lets the guest's own handlers run. */
    public static void burnRoutines(Memory memory) {
        // int 1Ch; push ax; mov al, 20h; out 20h, al; pop ax; iret
        memory.poke(CALL_TIMER_HOOK.linear(), HexFormat.of().parseHex("cd1c" + "50" + "b020" + "e620" + "58" + "cf"));
        for (int vector : WAIT_FOR_KEYS) {
            memory.poke(awaitKey(vector).linear(), thenJump("fbf4", handler(vector))); // sti; hlt
        }
        memory.poke(RESUME_WAIT.linear(), thenJump("fb90", handler(0x15))); // sti; nop
    }

    private static byte[] thenJump(String code, FarAddress target) {
        return HexFormat.of().parseHex(code + "ea" + HexFormat.of().toHexDigits(Integer.reverseBytes(target.pack())));
    }

    /** The routine that halts with interrupts on, and then starts a service again. */
    public static FarAddress awaitKey(int vector) {
        return FIRST_WAIT.plus(WAIT_FOR_KEYS.indexOf(vector) * WAIT_BYTES);
    }

    public static FarAddress handler(int vector) {
        return FIRST_HANDLER.plus(vector * HANDLER_BYTES);
    }

    /** The vector whose handler starts at an address. */
    public static OptionalInt vectorAt(long address) {
        long offset = address - FIRST_HANDLER.linear();
        return offset >= 0 && offset < VECTORS * HANDLER_BYTES && offset % HANDLER_BYTES == 0
                ? OptionalInt.of((int) offset / HANDLER_BYTES)
                : OptionalInt.empty();
    }
}
