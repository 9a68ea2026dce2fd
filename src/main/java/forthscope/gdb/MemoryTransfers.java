package forthscope.gdb;

import forthscope.debug.Debugger;
import forthscope.debug.inferior.DebugException;
import forthscope.machine.Edit;
import forthscope.machine.MemoryView;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.Function;

/** Reads and writes memory for the client. As under ptrace, permissions do not count. */
final class MemoryTransfers {
    /** EFAULT. This one error cannot be in words, which GDB 13 would try to read as the data. */
    private static final String NOT_MAPPED = "E0e";

    private final Debugger debugger;
    private final MemoryView memory;

    MemoryTransfers(Debugger debugger) {
        this.debugger = debugger;
        this.memory = debugger.machine().memory();
    }

    /** Answers {@code address,length} with as many of the bytes as are mapped and fit in a packet. */
    String read(Request request) {
        long address = request.number();
        int wanted = request.after(",").count(Framing.LONGEST_PACKET / 2);
        int length = mapped(address, wanted);
        return length == 0 ? NOT_MAPPED : HexFormat.of().formatHex(memory.peekBytes(address, length));
    }

    /** Carries out {@code address,length:data}: all of it or none. Bytes that stay the same cost no history. */
    void write(Request request, Function<String, byte[]> decoding) {
        long address = request.number();
        long length = request.after(",").number();
        byte[] bytes = decoding.apply(request.after(":").rest());
        if (bytes.length != length) {
            throw Request.malformed("its length is not that of its data");
        }
        int mapped = mapped(address, bytes.length);
        if (mapped < bytes.length) {
            throw new DebugException("0x%x is not mapped".formatted(address + mapped));
        }
        for (int from = 0; from < bytes.length; from += Long.BYTES) {
            int size = Math.min(Long.BYTES, bytes.length - from);
            long value = LittleEndian.value(Arrays.copyOfRange(bytes, from, from + size));
            if (value != memory.peek(address + from, size)) {
                debugger.edit(new Edit.OfMemory(address + from, size, value));
            }
        }
    }

    private int mapped(long address, int most) {
        int count = 0;
        while (count < most && memory.isMapped(address + count)) {
            count++;
        }
        return count;
    }
}
