package forthscope.dos;

import forthscope.linux.abi.ErrnoException;

/** A call has failed: the program finds the carry set, and the cause in AX. */
final class DosException extends Exception {
    /** Why, with DOS's number for it. */
    enum Cause {
        BAD_FUNCTION(0x01),
        NO_FILE(0x02),
        NO_PATH(0x03),
        TOO_MANY_FILES(0x04),
        DENIED(0x05),
        BAD_HANDLE(0x06),
        BLOCKS_DESTROYED(0x07),
        NO_MEMORY(0x08),
        BAD_BLOCK(0x09),
        BAD_ACCESS(0x0c),
        BAD_DRIVE(0x0f),
        EXISTS(0x50);

        final int number;

        Cause(int number) {
            this.number = number;
        }

        /** Fails the call for this cause unless a condition holds. */
        void unless(boolean condition) throws DosException {
            if (!condition) {
                throw new DosException(this);
            }
        }
    }

    final Cause why;

    DosException(Cause why) {
        super(why.name(), null, false, false);
        this.why = why;
    }

    DosException(ErrnoException failure) {
        this(
                switch (failure.errno()) {
                    case ENOENT -> Cause.NO_FILE;
                    case ENOTDIR, ENAMETOOLONG -> Cause.NO_PATH;
                    case EMFILE -> Cause.TOO_MANY_FILES;
                    case EEXIST -> Cause.EXISTS;
                    default -> Cause.DENIED;
                });
    }
}
