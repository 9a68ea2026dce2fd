package forthscope.linux.signal;

import forthscope.linux.abi.Abi;
import forthscope.linux.abi.Errno;
import forthscope.linux.abi.ErrnoException;
import forthscope.linux.abi.Struct;
import forthscope.linux.abi.UserMemory;
import java.util.OptionalLong;
import java.util.function.LongSupplier;

/** The system calls that concern {@link Signals}. Where one takes a new and an old value, either may be null. */
public final class SignalCalls {
    private static final int SIG_BLOCK = 0;
    private static final int SIG_UNBLOCK = 1;
    private static final int SIG_SETMASK = 2;

    private final Abi abi;
    private final UserMemory memory;
    private final Signals signals;
    private final SignalFrames frames;

    /** The register of a call's result. A return from a handler gives what it has just restored there. */
    private final LongSupplier accumulator;

    public SignalCalls(Abi abi, UserMemory memory, Signals signals, SignalFrames frames, LongSupplier accumulator) {
        this.abi = abi;
        this.memory = memory;
        this.signals = signals;
        this.frames = frames;
        this.accumulator = accumulator;
    }

    /** Makes a call if it is one of these, and gives its result or an error number negated. */
    public OptionalLong call(String name, long[] a) {
        try {
            return switch (name) {
                case "signal" -> OptionalLong.of(signal((int) a[0], a[1]));
                case "sigaction" -> OptionalLong.of(sigaction((int) a[0], a[1], a[2]));
                case "rt_sigaction" -> OptionalLong.of(rtSigaction((int) a[0], a[1], a[2], a[3]));
                case "rt_sigprocmask" -> OptionalLong.of(rtSigprocmask((int) a[0], a[1], a[2], a[3]));
                case "sigaltstack" -> OptionalLong.of(sigaltstack(a[0], a[1]));
                case "sigreturn" -> OptionalLong.of(sigreturn());
                case "rt_sigreturn" -> OptionalLong.of(rtSigreturn());
                default -> OptionalLong.empty();
            };
        } catch (ErrnoException e) {
            return OptionalLong.of(e.errno().result());
        }
    }

    private long rtSigaction(int signal, long wanted, long old, long maskBytes) throws ErrnoException {
        Errno.EINVAL.unless(maskBytes == Long.BYTES);
        Signals.requireValid(signal);
        int size = 3 * abi.wordBytes + Long.BYTES;
        SignalAction was = signals.action(signal);
        if (wanted != 0) {
            Struct in = read(wanted, size);
            signals.setAction(signal, new SignalAction(in.word(), in.word(), in.word(), in.get(Long.BYTES)));
        }
        return answer(
                old,
                blank(size).putWords(was.handler(), was.flags(), was.restorer()).put(Long.BYTES, was.mask()));
    }

    /** The older form on i386, with a mask of 32 signals in second place. */
    private long sigaction(int signal, long wanted, long old) throws ErrnoException {
        Signals.requireValid(signal);
        int size = 4 * abi.wordBytes;
        SignalAction was = signals.action(signal);
        if (wanted != 0) {
            Struct in = read(wanted, size);
            long handler = in.word();
            long mask = in.word();
            signals.setAction(signal, new SignalAction(handler, in.word(), in.word(), mask));
        }
        return answer(old, blank(size).putWords(was.handler(), was.mask(), was.flags(), was.restorer()));
    }

    /** The oldest form, whose handler serves once. */
    private long signal(int signal, long handler) throws ErrnoException {
        Signals.requireValid(signal);
        long was = signals.action(signal).handler();
        signals.setAction(signal, new SignalAction(handler, SignalAction.SA_RESETHAND | SignalAction.SA_NODEFER, 0, 0));
        return was;
    }

    private long rtSigprocmask(int how, long wanted, long old, long maskBytes) throws ErrnoException {
        Errno.EINVAL.unless(maskBytes == Long.BYTES);
        long was = signals.blocked();
        if (wanted != 0) {
            long mask = read(wanted, Long.BYTES).get(Long.BYTES);
            signals.setBlocked(
                    switch (how) {
                        case SIG_BLOCK -> was | mask;
                        case SIG_UNBLOCK -> was & ~mask;
                        case SIG_SETMASK -> mask;
                        default -> throw new ErrnoException(Errno.EINVAL);
                    });
        }
        return answer(old, blank(Long.BYTES).put(Long.BYTES, was));
    }

    private long sigaltstack(long wanted, long old) throws ErrnoException {
        int size = AlternateStack.WORDS * abi.wordBytes;
        long[] was = signals.alternateStack();
        if (wanted != 0) {
            signals.setAlternateStack(read(wanted, size));
        }
        return answer(old, blank(size).putWords(was));
    }

    private long sigreturn() {
        signals.setBlocked(frames.popPlain());
        return accumulator.getAsLong();
    }

    private long rtSigreturn() {
        SignalFrames.Restored restored = frames.popWithUcontext();
        signals.setBlocked(restored.mask());
        try {
            signals.setAlternateStack(restored.alternateStack());
        } catch (ErrnoException expected) {
            // As in Linux, the alternate stack stays if the return is to a handler that is running on it.
        }
        return accumulator.getAsLong();
    }

    private Struct read(long address, int size) throws ErrnoException {
        return new Struct(abi, memory.read(address, size));
    }

    private Struct blank(int size) {
        return new Struct(abi, new byte[size]);
    }

    private long answer(long address, Struct value) throws ErrnoException {
        if (address != 0) {
            memory.write(address, value.bytes());
        }
        return 0;
    }
}
