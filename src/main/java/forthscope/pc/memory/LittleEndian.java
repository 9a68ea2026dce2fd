package forthscope.pc.memory;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Buffers in the PC's byte order. */
public final class LittleEndian {
    private LittleEndian() {}

    public static ByteBuffer of(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }
}
