package forthscope.porth;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.Memory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Wraps code in the least that Linux needs to run it: a header, the text, and zeros for {@code mem}. */
final class ElfImage {
    /** 64 bits, little-endian, version 1. */
    private static final byte[] IDENTITY = {0x7f, 'E', 'L', 'F', 2, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0};

    private static final short ET_EXEC = 2;
    private static final short EM_X86_64 = 62;
    private static final int EV_CURRENT = 1;
    private static final short HEADER_BYTES = 64;
    private static final short SEGMENT_HEADER_BYTES = 56;
    private static final short SEGMENTS = 2;
    private static final int PT_LOAD = 1;
    private static final int PF_X = 1;
    private static final int PF_W = 2;
    private static final int PF_R = 4;

    private ElfImage() {}

    /** An executable that starts at the first byte of the code. */
    static byte[] of(byte[] code) {
        ByteBuffer file = ByteBuffer.allocate(Memory.PAGE_SIZE + code.length).order(ByteOrder.LITTLE_ENDIAN);
        file.put(IDENTITY).putShort(ET_EXEC).putShort(EM_X86_64).putInt(EV_CURRENT);
        file.putLong(AddressMap.CODE).putLong(HEADER_BYTES);
        file.putLong(0).putInt(0); // No section table, and no flags.
        file.putShort(HEADER_BYTES).putShort(SEGMENT_HEADER_BYTES).putShort(SEGMENTS);
        file.position(HEADER_BYTES);
        segment(file, PF_R | PF_X, Memory.PAGE_SIZE, AddressMap.CODE, code.length, code.length);
        segment(file, PF_R | PF_W, 0, AddressMap.MEM, 0, AddressMap.MEM_BYTES);
        file.put(Compilation.MARK.getBytes(UTF_8));
        return file.put(Memory.PAGE_SIZE, code).array();
    }

    private static void segment(ByteBuffer file, int flags, long offset, long address, long inFile, long inMemory) {
        file.putInt(PT_LOAD).putInt(flags).putLong(offset).putLong(address).putLong(address);
        file.putLong(inFile).putLong(inMemory).putLong(Memory.PAGE_SIZE);
    }
}
