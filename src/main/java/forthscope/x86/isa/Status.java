package forthscope.x86.isa;

import static forthscope.x86.cpu.Processor.AX;
import static forthscope.x86.cpu.Processor.BX;
import static forthscope.x86.cpu.Processor.CX;
import static forthscope.x86.cpu.Processor.DX;
import static java.nio.charset.StandardCharsets.US_ASCII;

import forthscope.machine.FaultException;
import forthscope.machine.Signal;
import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Flags;
import forthscope.x86.cpu.Mode;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.Width;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The instructions that read or set the processor's own state: its flags, its clock and its name. */
final class Status {
    private static final int PRIVILEGE_LEVEL = 3 << 12;
    private static final int HAS_CPUID = 1 << 21;
    private static final int USER_FLAGS =
            Flags.STATUS | Flags.DIRECTION | Flags.NESTED_TASK | Flags.ALIGNMENT_CHECK | HAS_CPUID;
    private static final int SYSTEM_FLAGS = USER_FLAGS | Flags.INTERRUPT | PRIVILEGE_LEVEL;

    private static final String VENDOR = "Forthscope  ";
    private static final int FAMILY_6 = 0x600;

    /** TSC, CX8 and CMOV. */
    private static final int EDX_FEATURES = 1 << 4 | 1 << 8 | 1 << 15;

    /** CMPXCHG16B, MOVBE and POPCNT. */
    private static final int ECX_FEATURES = 1 << 13 | 1 << 22 | 1 << 23;

    private Status() {}

    /** Makes clc, stc, cld or std. */
    static Meaning assign(int flag, boolean on) {
        return (cpu, in) -> cpu.flags.set(flag, on);
    }

    /** Makes cli or sti, which are privileged outside real mode. */
    static Meaning assignInterruptFlag(boolean on) {
        return (cpu, in) -> {
            if (cpu.mode != Mode.REAL) {
                throw in.unsupported();
            }
            if (on && (cpu.flags.bits() & Flags.INTERRUPT) == 0) {
                cpu.shield();
                cpu.pause();
            }
            cpu.flags.set(Flags.INTERRUPT, on);
        };
    }

    static void cmc(Processor cpu, Decoded in) {
        cpu.flags.setCarry(!cpu.flags.carry());
    }

    static void lahf(Processor cpu, Decoded in) {
        cpu.setAhAl(cpu.flags.bits(), cpu.registers[AX]);
    }

    static void sahf(Processor cpu, Decoded in) {
        cpu.flags.replace(Flags.STATUS & ~Flags.OVERFLOW, (int) cpu.ah());
    }

    static void salc(Processor cpu, Decoded in) {
        cpu.set(AX, Width.BYTE, -cpu.flags.carryBit());
    }

    static void pushf(Processor cpu, Decoded in) {
        Stack.pushValue(cpu, in.operandSize(), cpu.flags.bits());
    }

    static void popf(Processor cpu, Decoded in) {
        load(cpu, in.operandSize(), Stack.popValue(cpu, in.operandSize()));
    }

    /** Loads the flags that this mode may change, and passes over the others in silence. */
    static void load(Processor cpu, Width width, long bits) {
        if ((bits & Flags.TRAP) != 0) {
            throw new FaultException(Signal.SIGILL, "setting the trap flag is not supported");
        }
        if ((bits & ~cpu.flags.bits() & Flags.INTERRUPT) != 0) {
            cpu.pause();
        }
        cpu.flags.replace((int) width.unsigned(cpu.mode == Mode.REAL ? SYSTEM_FLAGS : USER_FLAGS), (int) bits);
    }

    /** The time is the tick, so that a replay reads the same. */
    static void rdtsc(Processor cpu, Decoded in) {
        Arithmetic.setPair(cpu, Width.DWORD, cpu.tick >>> Integer.SIZE, cpu.tick);
    }

    /** Any leaf beyond the last gives the last, as on Intel's processors. */
    static void cpuid(Processor cpu, Decoded in) {
        boolean first = cpu.get(AX, Width.DWORD) == 0;
        ByteBuffer vendor = ByteBuffer.wrap(VENDOR.getBytes(US_ASCII)).order(ByteOrder.LITTLE_ENDIAN);
        cpu.set(AX, Width.DWORD, first ? 1 : FAMILY_6);
        cpu.set(BX, Width.DWORD, first ? vendor.getInt() : 0);
        cpu.set(DX, Width.DWORD, first ? vendor.getInt() : EDX_FEATURES);
        cpu.set(CX, Width.DWORD, first ? vendor.getInt() : ECX_FEATURES);
    }
}
