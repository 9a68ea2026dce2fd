package forthscope.dos;

import forthscope.machine.Memory;
import forthscope.pc.keys.CodePage;
import forthscope.pc.memory.FarAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The program's strings and buffers. One that reaches the end of its segment goes on at the start. */
final class Buffers {
    private static final int SEGMENT_BYTES = 0x10000;

    private static final int LONGEST_QUOTE = 40;

    private Buffers() {}

    static byte[] read(Memory memory, FarAddress at, int length) {
        int first = Math.min(length, SEGMENT_BYTES - at.offset());
        ByteBuffer bytes = ByteBuffer.allocate(length).put(memory.read(at.linear(), first));
        return (first < length ? bytes.put(memory.read(at.plus(first).linear(), length - first)) : bytes).array();
    }

    static void write(Memory memory, FarAddress at, byte[] bytes) {
        int first = Math.min(bytes.length, SEGMENT_BYTES - at.offset());
        memory.write(at.linear(), Arrays.copyOf(bytes, first));
        if (first < bytes.length) {
            memory.write(at.plus(first).linear(), Arrays.copyOfRange(bytes, first, bytes.length));
        }
    }

    /** How many bytes come before a mark, if the segment has one. It fires no watch. */
    static OptionalInt length(Memory memory, FarAddress at, int mark) {
        return IntStream.range(0, SEGMENT_BYTES)
                .filter(i -> memory.peek(at.plus(i).linear()) == mark)
                .findFirst();
    }

    /** The start of a string, for an explanation. */
    static String quote(Memory memory, FarAddress at, int mark) {
        int length = length(memory, at, mark).orElse(SEGMENT_BYTES);
        String text = CodePage.decode(memory.peekBytes(at.linear(), Math.min(length, LONGEST_QUOTE)));
        return '"'
                + text.replace("\r", "\\r").replace("\n", "\\n").replaceAll("\\p{Cntrl}", "?")
                + (length > LONGEST_QUOTE ? "\"..." : "\"");
    }
}
