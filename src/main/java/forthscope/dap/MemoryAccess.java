package forthscope.dap;

import forthscope.debug.Debugger;
import forthscope.debug.inferior.DebugException;
import forthscope.machine.Edit;
import forthscope.machine.Memory;
import java.util.Base64;
import java.util.Objects;
import java.util.stream.LongStream;
import org.eclipse.lsp4j.debug.ReadMemoryArguments;
import org.eclipse.lsp4j.debug.ReadMemoryResponse;
import org.eclipse.lsp4j.debug.WriteMemoryArguments;
import org.eclipse.lsp4j.debug.WriteMemoryResponse;
import org.jspecify.annotations.Nullable;

/** Reads and writes the guest's memory for an editor. A memory reference is a linear address. */
final class MemoryAccess {
    /** An editor asks again for the rest of a longer stretch. */
    private static final int MOST_BYTES = 1 << 20;

    private MemoryAccess() {}

    static String reference(long address) {
        return "0x%x".formatted(address);
    }

    static long address(String reference, @Nullable Integer offset) {
        try {
            long base = reference.startsWith("0x")
                    ? Long.parseUnsignedLong(reference.substring(2), 16)
                    : Long.parseLong(reference);
            return base + Objects.requireNonNullElse(offset, 0);
        } catch (NumberFormatException e) {
            throw new DebugException(reference + " is not an address");
        }
    }

    static ReadMemoryResponse read(Debugger debugger, ReadMemoryArguments request) {
        Memory memory = debugger.machine().memory();
        long address = address(request.getMemoryReference(), request.getOffset());
        int count = Math.max(0, Math.min(MOST_BYTES, request.getCount()));
        int readable = run(memory, address, count, true);
        ReadMemoryResponse response = new ReadMemoryResponse();
        response.setAddress(reference(address));
        response.setData(Base64.getEncoder().encodeToString(memory.peekBytes(address, readable)));
        response.setUnreadableBytes(run(memory, address + readable, count - readable, false));
        return response;
    }

    static WriteMemoryResponse write(Debugger debugger, WriteMemoryArguments request) {
        long address = address(request.getMemoryReference(), request.getOffset());
        byte[] bytes = decode(request.getData());
        int writable = run(debugger.machine().memory(), address, bytes.length, true);
        if (writable < bytes.length && !Boolean.TRUE.equals(request.getAllowPartial())) {
            throw new DebugException(reference(address + writable) + " is not mapped");
        }
        for (int i = 0; i < writable; i++) {
            debugger.edit(new Edit.OfMemory(address + i, 1, Byte.toUnsignedLong(bytes[i])));
        }
        WriteMemoryResponse response = new WriteMemoryResponse();
        response.setBytesWritten(writable);
        return response;
    }

    private static byte[] decode(String data) {
        try {
            return Base64.getDecoder().decode(data);
        } catch (IllegalArgumentException e) {
            throw new DebugException("the data is not in base64");
        }
    }

    /** How many bytes from an address on are all mapped, or all not. */
    private static int run(Memory memory, long address, int most, boolean mapped) {
        return (int) LongStream.range(0, most)
                .takeWhile(offset -> memory.isMapped(address + offset) == mapped)
                .count();
    }
}
