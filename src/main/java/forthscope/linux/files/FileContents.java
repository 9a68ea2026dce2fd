package forthscope.linux.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import forthscope.machine.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One version of a file that the guest has written. Immutable; a write makes a new version that shares every block it
 * does not touch.
 *
 * @param blocks all full but the last; Latin-1 strings, being Java's only immutable bytes that compare by value
 */
public record FileContents(List<String> blocks) {
    /** The size of the largest file that a guest can read or write. */
    public static final int LARGEST = 16 << 20;

    static final int BLOCK_BYTES = 4096;
    static final FileContents EMPTY = new FileContents(List.of());

    static FileContents of(Source source) {
        return EMPTY.with(0, source.bytes(0, source.length()));
    }

    int length() {
        return blocks.isEmpty()
                ? 0
                : (blocks.size() - 1) * BLOCK_BYTES + block(blocks.size() - 1).length();
    }

    /** A block; empty beyond the end. */
    String block(int index) {
        return index < blocks.size() ? blocks.get(index) : "";
    }

    byte[] bytes() {
        return String.join("", blocks).getBytes(ISO_8859_1);
    }

    /** These contents after a write. A gap between the old end and the offset reads as zeros. */
    FileContents with(int offset, byte[] bytes) {
        int end = offset + bytes.length;
        int newLength = Math.max(length(), end);
        List<String> next = new ArrayList<>(blocks);
        for (int index = Math.min(offset, length()) / BLOCK_BYTES; index * BLOCK_BYTES < end; index++) {
            int start = index * BLOCK_BYTES;
            byte[] block = Arrays.copyOf(block(index).getBytes(ISO_8859_1), Math.min(BLOCK_BYTES, newLength - start));
            int from = Math.max(offset, start);
            int to = Math.min(end, start + block.length);
            if (from < to) {
                System.arraycopy(bytes, from - offset, block, from - start, to - from);
            }
            if (index == next.size()) {
                next.add("");
            }
            next.set(index, new String(block, ISO_8859_1));
        }
        return new FileContents(Collections.unmodifiableList(next));
    }

    /** These contents cut short, or filled up with zeros. */
    FileContents resized(int length) {
        if (length >= length()) {
            return with(length, new byte[0]);
        }
        List<String> next = new ArrayList<>(blocks.subList(0, length / BLOCK_BYTES));
        if (length % BLOCK_BYTES > 0) {
            next.add(block(length / BLOCK_BYTES).substring(0, length % BLOCK_BYTES));
        }
        return new FileContents(Collections.unmodifiableList(next));
    }

    /** The numbers of the blocks that another version does not have. */
    int[] blocksChangedSince(FileContents other) {
        return IntStream.range(0, blocks.size())
                .filter(index -> !block(index).equals(other.block(index)))
                .toArray();
    }
}
