package forthscope.linux.signal;

import forthscope.linux.abi.Abi;
import forthscope.linux.abi.Struct;
import forthscope.machine.Architecture;
import forthscope.machine.FaultException;
import forthscope.machine.Register;
import forthscope.machine.Signal;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.ProcessorException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Saves and restores the registers as a {@code struct sigcontext}. There is no floating-point state to go with it. */
final class SignalContext {
    // A word each, in the order of asm/sigcontext.h. Selectors, which never change, are given as numbers.
    private static final String I386 =
            "0 0 0x2b 0x2b edi esi ebp esp ebx edx ecx eax trapno err eip 0x23 eflags sp_at_signal 0x2b 0 oldmask cr2";
    private static final String X86_64 = "r8 r9 r10 r11 r12 r13 r14 r15 rdi rsi rbp rbx rdx rax rcx rsp rip rflags"
            + " 0x002b000000000033 err trapno oldmask cr2 0 0 0 0 0 0 0 0 0";

    private static final long TRAP_FLAG = 1 << 8;
    private static final long DIRECTION_FLAG = 1 << 10;
    private static final long RESUME_FLAG = 1 << 16;

    /** The status flags, DF and AC. */
    private static final long RESTORED_FLAGS = 0x40cd5;

    private final Processor cpu;
    private final Architecture architecture;
    private final Register flags;
    private final List<String> fields;

    SignalContext(Abi abi, Processor cpu) {
        this.cpu = cpu;
        architecture = cpu.architecture();
        flags = architecture.register(abi == Abi.I386 ? "eflags" : "rflags").orElseThrow();
        fields = List.of((abi == Abi.I386 ? I386 : X86_64).split(" "));
    }

    int words() {
        return fields.size();
    }

    /** The index of the word that has the first 32 or 64 signals of the mask. */
    int maskWord() {
        return fields.indexOf("oldmask");
    }

    long[] save(Optional<ProcessorException> exception, long mask) {
        return fields.stream()
                .mapToLong(field -> valueOf(field, exception, mask))
                .toArray();
    }

    private long valueOf(String field, Optional<ProcessorException> exception, long mask) {
        long ip = cpu.register(architecture.programCounter());
        return switch (field) {
            case "eip", "rip" -> exception.map(e -> e.resumeAt().orElse(ip)).orElse(ip);
            case "eflags", "rflags" ->
                cpu.register(flags)
                        | (exception.filter(e -> e.resumeAt().isEmpty()).isPresent() ? RESUME_FLAG : 0);
            case "sp_at_signal" -> cpu.register(architecture.stackPointer());
            case "trapno" -> exception.map(ProcessorException::vector).orElse(0);
            case "err" -> exception.map(ProcessorException::errorCode).orElse(0);
            case "cr2" -> exception.map(ProcessorException::address).orElse(0L);
            case "oldmask" -> mask;
            default -> architecture.register(field).map(cpu::register).orElseGet(() -> Long.decode(field));
        };
    }

    /** Starts a handler as a C function expects to be started. */
    void enter(long handler, long stackPointer, Map<String, Long> arguments) {
        arguments.forEach(
                (name, value) -> cpu.setRegister(architecture.register(name).orElseThrow(), value));
        cpu.setRegister(architecture.stackPointer(), stackPointer);
        cpu.setRegister(architecture.programCounter(), handler);
        cpu.setRegister(flags, cpu.register(flags) & ~DIRECTION_FLAG);
    }

    /** Loads the registers, which the handler may have changed. */
    void restore(Struct saved) {
        Map<Register, Long> values = new LinkedHashMap<>();
        for (String field : fields) {
            long value = saved.word();
            architecture.register(field).ifPresent(register -> values.put(register, value));
        }
        long savedFlags = values.getOrDefault(flags, 0L);
        if ((savedFlags & TRAP_FLAG) != 0) {
            throw new FaultException(Signal.SIGILL, "setting the trap flag is not supported");
        }
        values.put(flags, (savedFlags & RESTORED_FLAGS) | (cpu.register(flags) & ~RESTORED_FLAGS));
        values.forEach(cpu::setRegister);
    }
}
