package forthscope.linux.signal;

import forthscope.machine.Memory;
import forthscope.machine.Signal;
import forthscope.x86.cpu.ProcessorException;
import java.util.Optional;

/**
 * Why a signal is sent, in the terms of {@code siginfo_t}.
 *
 * @param exception the processor's reason, if it had one
 */
public record SignalCause(int number, int code, long address, Optional<ProcessorException> exception) {
    private static final int SIGINT = 2;

    private static final int FPE_INTDIV = 1;
    private static final int ILL_ILLOPN = 2;
    private static final int SEGV_MAPERR = 1;
    private static final int SEGV_ACCERR = 2;
    private static final int SI_KERNEL = 0x80;

    /** Ctrl-C at the terminal. */
    public static final SignalCause INTERRUPT = new SignalCause(SIGINT, SI_KERNEL, 0, Optional.empty());

    /** Another signal's frame could not be made. */
    static final SignalCause BAD_FRAME = new SignalCause(Signal.SIGSEGV.number(), SI_KERNEL, 0, Optional.empty());

    public static SignalCause of(ProcessorException exception, long instruction, Memory memory) {
        int code =
                switch (exception.vector()) {
                    case ProcessorException.DIVIDE_ERROR -> FPE_INTDIV;
                    case ProcessorException.INVALID_OPCODE -> ILL_ILLOPN;
                    case ProcessorException.PAGE_FAULT ->
                        memory.isMapped(exception.address()) ? SEGV_ACCERR : SEGV_MAPERR;
                    default -> SI_KERNEL;
                };
        Signal signal = exception.fault().signal();
        long address = signal == Signal.SIGFPE || signal == Signal.SIGILL ? instruction : exception.address();
        return new SignalCause(signal.number(), code, address, Optional.of(exception));
    }
}
