package forthscope.linux.signal;

import forthscope.linux.abi.Errno;
import forthscope.linux.abi.ErrnoException;
import forthscope.linux.abi.Struct;

/** The stack that sigaltstack(2) sets aside for signal handlers. */
record AlternateStack(long start, long size) {
    static final AlternateStack NONE = new AlternateStack(0, 0);

    /** The size of a {@code stack_t}. */
    static final int WORDS = 3;

    private static final int SS_ONSTACK = 1;
    private static final int SS_DISABLE = 2;
    private static final int MINSIGSTKSZ = 2048;

    /** The stack that a {@code stack_t} asks for in place of this one, which must not be in use. */
    AlternateStack replacedBy(Struct wanted, long stackPointer) throws ErrnoException {
        long newStart = wanted.word();
        int flags = (int) wanted.word();
        long newSize = wanted.word();
        Errno.EPERM.unless(!holds(stackPointer));
        if (flags == SS_DISABLE) {
            return NONE;
        }
        Errno.EINVAL.unless(flags == 0 || flags == SS_ONSTACK);
        Errno.ENOMEM.unless(Long.compareUnsigned(newSize, MINSIGSTKSZ) >= 0);
        return new AlternateStack(newStart, newSize);
    }

    /** The words of a {@code stack_t}. */
    long[] describe(boolean inUse) {
        return new long[] {start, size == 0 ? SS_DISABLE : inUse ? SS_ONSTACK : 0, size};
    }

    boolean holds(long stackPointer) {
        return Long.compareUnsigned(stackPointer - start - 1, size) < 0;
    }

    long top() {
        return start + size;
    }
}
