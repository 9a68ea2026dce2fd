package forthscope.linux.signal;

import static forthscope.linux.signal.SignalAction.SA_ONSTACK;
import static forthscope.linux.signal.SignalAction.SA_RESTORER;
import static forthscope.linux.signal.SignalAction.SA_SIGINFO;

import forthscope.linux.abi.Abi;
import forthscope.linux.abi.Struct;
import forthscope.machine.Memory;
import forthscope.machine.Region;
import forthscope.x86.cpu.Processor;
import java.util.HexFormat;
import java.util.Map;

/**
 * What Linux leaves on the stack for a signal handler, and takes back when it returns. From the lowest address:
 *
 * <pre>
 * x86-64            return address, ucontext, siginfo
 * i386, SA_SIGINFO  return address, signal, &amp;siginfo, &amp;ucontext, siginfo, ucontext, code
 * i386              return address, signal, sigcontext, unused, upper half of the mask, code
 *
 * ucontext          flags, link, stack_t, sigcontext, mask
 * </pre>
 */
public final class SignalFrames {
    private static final int SIGINFO_BYTES = 128;
    private static final int UNUSED_BYTES = 624;
    private static final int WORDS_BEFORE_STACK = 2;
    private static final int ALIGNMENT = 16;

    /** The bytes below the stack pointer that 64-bit code may use without moving it. */
    private static final int RED_ZONE = 128;

    /** UC_SIGCONTEXT_SS and UC_STRICT_RESTORE_SS. */
    private static final int UC_FLAGS_64 = 6;

    /** {@code pop eax; mov eax, 119; int 0x80}. */
    private static final byte[] SIGRETURN = HexFormat.of().parseHex("58b877000000cd80");

    /** {@code mov eax, 173; int 0x80}. */
    private static final byte[] RT_SIGRETURN = HexFormat.of().parseHex("b8ad000000cd8000");

    /** Holds those two for 32-bit handlers that name no restorer, as Linux's vDSO does. No guest can map it. */
    private static final long RETURN_PAGE = 0xfffff000L;

    /** What a ucontext gives back, beside the registers. */
    record Restored(long mask, Struct alternateStack) {}

    private final Abi abi;
    private final Processor cpu;
    private final SignalContext context;
    private final int contextBytes;
    private final int ucontextBytes;

    public SignalFrames(Abi abi, Processor cpu) {
        this.abi = abi;
        this.cpu = cpu;
        context = new SignalContext(abi, cpu);
        contextBytes = context.words() * abi.wordBytes;
        ucontextBytes = (WORDS_BEFORE_STACK + AlternateStack.WORDS) * abi.wordBytes + contextBytes + Long.BYTES;
    }

    long stackPointer() {
        return cpu.register(cpu.architecture().stackPointer());
    }

    /** Pushes a frame and enters the handler; false, with nothing changed, if there is no room or no way back. */
    boolean push(SignalCause cause, SignalAction action, long mask, AlternateStack alternate) {
        long top = stackPointer() - (abi == Abi.X86_64 ? RED_ZONE : 0);
        boolean switches = action.has(SA_ONSTACK) && alternate.size() != 0 && !alternate.holds(top);
        int size = sizeFor(action);
        long lowest = (switches ? alternate.top() : top) - size;
        // The handler finds the stack as after a call from an aligned one.
        long start = ((lowest + (abi == Abi.I386 ? abi.wordBytes : 0)) & -ALIGNMENT) - abi.wordBytes;
        boolean overflows = (switches || alternate.holds(stackPointer())) && !alternate.holds(start);
        if (overflows || !isWritable(start, size) || (abi == Abi.X86_64 && !action.has(SA_RESTORER))) {
            return false;
        }
        cpu.memory().prepareWrite(start, size);
        Struct frame = new Struct(abi, new byte[size]).putWords(returnAddress(action));
        Map<String, Long> arguments = fill(frame, start, cause, action, mask, alternate);
        cpu.memory().write(start, frame.bytes());
        context.enter(action.handler(), start, arguments);
        return true;
    }

    private int sizeFor(SignalAction action) {
        if (abi == Abi.X86_64) {
            return Long.BYTES + ucontextBytes + SIGINFO_BYTES;
        }
        return action.has(SA_SIGINFO)
                ? 4 * Integer.BYTES + SIGINFO_BYTES + ucontextBytes + RT_SIGRETURN.length
                : 2 * Integer.BYTES + contextBytes + UNUSED_BYTES + Integer.BYTES + SIGRETURN.length;
    }

    /** A frame is smaller than a page, so its two ends tell. */
    private boolean isWritable(long start, int size) {
        return cpu.memory().allows(start, Region.WRITE) && cpu.memory().allows(start + size - 1, Region.WRITE);
    }

    /** Writes what follows the return address, and tells which registers carry the handler's arguments. */
    private Map<String, Long> fill(
            Struct frame, long start, SignalCause cause, SignalAction action, long mask, AlternateStack alternate) {
        long signal = cause.number();
        long[] registers = context.save(cause.exception(), mask);
        byte[] ucontext = new Struct(abi, new byte[ucontextBytes])
                .putWords(abi == Abi.X86_64 ? UC_FLAGS_64 : 0, 0)
                .putWords(alternate.describe(false))
                .putWords(registers)
                .put(Long.BYTES, mask)
                .bytes();
        if (abi == Abi.X86_64) {
            frame.put(ucontext).put(siginfo(cause));
            long at = start + Long.BYTES;
            return Map.of("rdi", signal, "rsi", at + ucontextBytes, "rdx", at, "rax", 0L);
        }
        if (action.has(SA_SIGINFO)) {
            long at = start + 4 * Integer.BYTES;
            frame.putWords(signal, at, at + SIGINFO_BYTES)
                    .put(siginfo(cause))
                    .put(ucontext)
                    .put(RT_SIGRETURN);
            return Map.of("eax", signal, "edx", at, "ecx", at + SIGINFO_BYTES);
        }
        frame.putWords(signal).putWords(registers).put(new byte[UNUSED_BYTES]);
        frame.putWords(mask >>> Integer.SIZE).put(SIGRETURN);
        return Map.of("eax", signal, "edx", 0L, "ecx", 0L);
    }

    /** The signal, an errno of zero, the code and, at the next whole word, the address. */
    private byte[] siginfo(SignalCause cause) {
        return new Struct(abi, new byte[SIGINFO_BYTES])
                .put(Long.BYTES, cause.number())
                .putWords(cause.code(), cause.address())
                .bytes();
    }

    private long returnAddress(SignalAction action) {
        if (action.has(SA_RESTORER)) {
            return action.restorer();
        }
        Memory memory = cpu.memory();
        if (!memory.isMapped(RETURN_PAGE)) {
            memory.map(new Region(RETURN_PAGE, RETURN_PAGE + Memory.PAGE_SIZE, Region.READ | Region.EXECUTE, "vdso"));
            memory.poke(RETURN_PAGE, SIGRETURN);
            memory.poke(RETURN_PAGE + SIGRETURN.length, RT_SIGRETURN);
        }
        return RETURN_PAGE + (action.has(SA_SIGINFO) ? SIGRETURN.length : 0);
    }

    /** Restores the registers for rt_sigreturn, which finds the return address popped. */
    Restored popWithUcontext() {
        long at = stackPointer() + (abi == Abi.I386 ? 3 * Integer.BYTES + SIGINFO_BYTES : 0);
        Struct ucontext = new Struct(abi, cpu.memory().read(at, ucontextBytes));
        context.restore(ucontext.at((WORDS_BEFORE_STACK + AlternateStack.WORDS) * abi.wordBytes));
        long mask = ucontext.get(Long.BYTES);
        return new Restored(mask, ucontext.at(WORDS_BEFORE_STACK * abi.wordBytes));
    }

    /** Restores the registers for i386's sigreturn, which finds the signal popped too, and gives the mask. */
    long popPlain() {
        Struct frame = new Struct(abi, cpu.memory().read(stackPointer(), contextBytes + UNUSED_BYTES + Integer.BYTES));
        context.restore(frame);
        long low = frame.at(context.maskWord() * Integer.BYTES).word();
        return frame.at(contextBytes + UNUSED_BYTES).word() << Integer.SIZE | low;
    }
}
