package forthscope.linux.elf;

import forthscope.linux.abi.AddressSpace;
import forthscope.linux.abi.Pages;
import forthscope.machine.Region;
import java.util.Arrays;

/**
 * A part of an executable that is loaded into memory.
 *
 * @param fileSize how much of it comes from the file; the rest is zeros
 * @param permissions as {@link Region} has them
 */
record Segment(long offset, long address, long fileSize, long memorySize, int permissions) {
    long end() {
        return address + memorySize;
    }

    /** Whether an address is in one of this segment's pages. */
    boolean covers(long other) {
        return other >= Pages.floor(address) && other < Pages.ceiling(end());
    }

    /** Maps whole pages of the file, so the bytes around the segment show too, except where zeros must follow it. */
    void load(byte[] file, AddressSpace space) {
        long start = Pages.floor(address);
        long fileEnd = fileSize == 0 ? start : Pages.ceiling(address + fileSize);
        if (fileSize > 0) {
            long from = Math.min(file.length, Pages.floor(offset));
            long to = memorySize > fileSize ? offset + fileSize : Pages.ceiling(offset + fileSize);
            byte[] contents = Arrays.copyOfRange(file, (int) from, (int) Math.min(file.length, to));
            space.map(start, fileEnd, permissions, "program", contents);
        }
        if (Pages.ceiling(end()) > fileEnd) {
            space.map(fileEnd, Pages.ceiling(end()), permissions | Region.WRITE, "program", new byte[0]);
        }
    }
}
