package forthscope.linux.abi;

import forthscope.machine.Memory;

/** Rounding to whole pages. */
public final class Pages {
    private Pages() {}

    public static long floor(long address) {
        return address & -Memory.PAGE_SIZE;
    }

    public static long ceiling(long address) {
        return floor(address + Memory.PAGE_SIZE - 1);
    }

    public static boolean isAligned(long address) {
        return address == floor(address);
    }
}
