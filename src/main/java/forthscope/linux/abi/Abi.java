package forthscope.linux.abi;

import forthscope.machine.Architecture;
import forthscope.machine.Register;
import forthscope.x86.Platform;
import forthscope.x86.cpu.Mode;
import java.util.List;
import java.util.stream.Stream;

/** What differs between a 32-bit and a 64-bit process, under a 64-bit kernel that does not randomise addresses. */
public enum Abi {
    I386(Mode.FLAT32, Integer.BYTES, 0xffffe000L, 0x56555000L, 0x80, "eax ebx ecx edx esi edi ebp"),
    X86_64(Mode.LONG, Long.BYTES, 0x7ffffffff000L, 0x555555554000L, Platform.SYSCALL, "rax rdi rsi rdx r10 r8 r9");

    public static final long STACK_BYTES = 8 << 20;

    public final Mode mode;

    /** The size of a pointer and of a C {@code long}. */
    public final int wordBytes;

    /** The end of the stack, and of the process's memory. */
    public final long stackTop;

    /** Where a position-independent program goes. */
    public final long relocatedBase;

    /** How system calls reach the {@link Platform}. */
    public final int vector;

    private final String callRegisters;

    Abi(Mode mode, int wordBytes, long stackTop, long relocatedBase, int vector, String callRegisters) {
        this.mode = mode;
        this.wordBytes = wordBytes;
        this.stackTop = stackTop;
        this.relocatedBase = relocatedBase;
        this.vector = vector;
        this.callRegisters = callRegisters;
    }

    public long stackBottom() {
        return stackTop - STACK_BYTES;
    }

    /** The register of a call's number and result, then those of its six arguments. */
    public List<Register> callRegisters(Architecture architecture) {
        return Stream.of(callRegisters.split(" "))
                .map(name -> architecture.register(name).orElseThrow())
                .toList();
    }

    /** The two bytes of {@code int 0x80} or {@code syscall}, as a little-endian number. */
    public int callOpcode() {
        return this == I386 ? 0x80cd : 0x050f;
    }

    /** A word as a signed number. */
    public long signed(long word) {
        return this == I386 ? (int) word : word;
    }
}
