package forthscope.linux.abi;

/** A system call has failed. */
public final class ErrnoException extends Exception {
    private final Errno errno;

    public ErrnoException(Errno errno) {
        super(errno.name(), null, false, false);
        this.errno = errno;
    }

    public Errno errno() {
        return errno;
    }
}
