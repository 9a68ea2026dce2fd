package forthscope.linux.signal;

/**
 * What a process wants done about a signal, as sigaction(2) gives it.
 *
 * @param restorer where the handler returns to, if the flags say so
 * @param mask the signals to block while the handler runs
 */
record SignalAction(long handler, long flags, long restorer, long mask) {
    static final long SIG_DFL = 0;
    static final long SIG_IGN = 1;

    static final long SA_SIGINFO = 4;
    static final long SA_RESTORER = 0x04000000;
    static final long SA_ONSTACK = 0x08000000;
    static final long SA_RESTART = 0x10000000;
    static final long SA_NODEFER = 0x40000000;
    static final long SA_RESETHAND = 0x80000000L;

    static final SignalAction DEFAULT = new SignalAction(SIG_DFL, 0, 0, 0);

    boolean has(long flag) {
        return (flags & flag) != 0;
    }

    boolean catches() {
        return handler != SIG_DFL && handler != SIG_IGN;
    }

    /** What is left once the handler has been entered. */
    SignalAction afterUse() {
        return has(SA_RESETHAND) ? new SignalAction(SIG_DFL, flags, restorer, mask) : this;
    }
}
