package forthscope.linux.abi;

/** Why a system call failed. The numbers are the same on i386 and x86-64. */
public enum Errno {
    EPERM(1),
    ENOENT(2),
    EINTR(4),
    EBADF(9),
    ENOMEM(12),
    EACCES(13),
    EFAULT(14),
    EEXIST(17),
    ENODEV(19),
    ENOTDIR(20),
    EISDIR(21),
    EINVAL(22),
    EMFILE(24),
    ENOTTY(25),
    EFBIG(27),
    ENOSPC(28),
    ESPIPE(29),
    ENAMETOOLONG(36),
    ENOSYS(38),
    EOVERFLOW(75);

    private final int number;

    Errno(int number) {
        this.number = number;
    }

    /** What the guest finds as the call's result. */
    public long result() {
        return -number;
    }

    /** Fails the call with this error unless the condition holds. */
    public void unless(boolean condition) throws ErrnoException {
        if (!condition) {
            throw new ErrnoException(this);
        }
    }
}
