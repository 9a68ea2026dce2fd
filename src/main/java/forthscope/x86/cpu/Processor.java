package forthscope.x86.cpu;

import forthscope.machine.Architecture;
import forthscope.machine.DirectMemory;
import forthscope.machine.Event;
import forthscope.machine.EventLog;
import forthscope.machine.Memory;
import forthscope.machine.MemoryObserver;
import forthscope.machine.Register;
import forthscope.machine.StepListener;
import forthscope.machine.Traps;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The registers, memory and clock that instructions act on. A platform uses its methods; its fields are for the
 * instructions and the compiler.
 */
public final class Processor {
    // The general registers, numbered as instructions encode them.
    public static final int AX = 0;
    public static final int CX = 1;
    public static final int DX = 2;
    public static final int BX = 3;
    public static final int SP = 4;
    public static final int BP = 5;
    public static final int SI = 6;
    public static final int DI = 7;
    public static final int R11 = 11;
    public static final int GENERAL_REGISTERS = 16;

    /** A register that is always zero. It stands for a missing base or index, so that addressing needs no branch. */
    public static final int NONE = GENERAL_REGISTERS;

    // The other values of Register.index().
    public static final int IP = NONE + 1;
    public static final int FLAGS = IP + 1;
    public static final int FIRST_SEGMENT = FLAGS + 1;

    public final Mode mode;
    public final long[] registers = new long[NONE + 1];
    public final Flags flags = new Flags();
    public final Segments segments;
    public final Memory memory;
    public final CodeCompiler compiler;
    public final CodeCache code;
    public final EventLog events = new EventLog();
    public Traps traps = Traps.NONE;

    /** The instruction pointer. Inside {@link Operation#execute} it is not up to date. */
    public long ip;

    public long tick;

    /** The tick at which to leave the inner loop. A trapped event makes it 0, so the loop has one test for both. */
    public long deadline;

    /**
     * The tick at which no interrupt may come, since the instruction before was {@code sti} or loaded SS (SDM 3, 6.8).
     */
    public long shielded = -1;

    /** Is shown each instruction as it is decoded, and may give something to be run before each time that it is. */
    public Function<Decoded, @Nullable Runnable> inspector = in -> null;

    /** The listener's landmarks, for as long as there is a listener. */
    public @Nullable LongPredicate landmarks;

    private @Nullable StepListener listener;
    private long shownAt;

    private final Architecture architecture;

    /** Gives instructions their meanings. */
    @FunctionalInterface
    public interface Decoder {
        /** The operation for an instruction in the present code segment; a {@link Faulting} one if there is none. */
        Operation operationAt(Processor cpu, long ip);
    }

    /** Makes a processor with zeroed registers and nothing mapped. */
    public Processor(Mode mode, Decoder decoder, CodeCompiler compiler) {
        this.mode = mode;
        this.compiler = compiler;
        code = new CodeCache(decoder, compiler);
        architecture = mode.architecture();
        segments = new Segments(mode);
        memory = new Memory(new MemoryObserver() {
            @Override
            public void codeChanged(long address) {
                code.invalidate(address);
            }

            @Override
            public void accessed(Event.Access access) {
                raise(access);
            }
        });
    }

    public Architecture architecture() {
        return architecture;
    }

    public Memory memory() {
        return memory;
    }

    /** The number of instructions retired so far. The one being served will retire as this plus one. */
    public long tick() {
        return tick;
    }

    /** A register's value, zero-extended. */
    public long register(Register register) {
        long value =
                switch (register.index()) {
                    case IP -> ip;
                    case FLAGS -> flags.bits();
                    default ->
                        register.index() < GENERAL_REGISTERS
                                ? registers[register.index()]
                                : segments.selector(register.index() - FIRST_SEGMENT);
                };
        return value & (-1L >>> (Long.SIZE - register.bytes() * Byte.SIZE));
    }

    /** Changes a register, and leaves alone any bits of the processor's that lie above it. */
    public void setRegister(Register register, long value) {
        Width width = new Width(register.bytes());
        if (register.index() < GENERAL_REGISTERS) {
            set(register.index(), width, value);
        } else if (register.index() == IP) {
            ip = width.unsigned(value);
        } else if (register.index() == FLAGS) {
            flags.replace((int) width.mask(), (int) value);
        } else {
            segments.load(register.index() - FIRST_SEGMENT, value);
        }
    }

    /** Reports what the current instruction did. If the traps ask for it, the run stops after this instruction. */
    public void raise(Event event) {
        if (traps.hears(event)) {
            events.add(event);
            deadline = 0;
        }
    }

    /** Sets who is shown the ticks after this one. */
    public void setListener(@Nullable StepListener next) {
        listener = next;
        landmarks = next == null ? null : next.landmarks();
        shownAt = tick;
        compiler.setShowing(next != null);
    }

    /** Shows the listener this tick, at an instruction that is about to run, and tells whether the run is to stop. */
    public boolean stopsAt(long at) {
        if (listener == null || tick == shownAt) {
            return false;
        }
        ip = at;
        shownAt = tick;
        if (listener.step()) {
            deadline = 0;
            return true;
        }
        return false;
    }

    /** Keeps interrupts away until the next instruction is done too. */
    public void shield() {
        shielded = tick + 1;
    }

    /** Leaves the inner loop after this instruction, so that an interrupt which has been waiting can come. */
    public void pause() {
        deadline = Math.min(deadline, tick + 1);
    }

    public DirectMemory direct() {
        return memory.direct(mode.width().bytes());
    }

    public long pc() {
        return segments.codeBase() + ip;
    }

    public long get(int register, Width width) {
        return width.unsigned(registers[register]);
    }

    /** Writes the low part of a register. Writing 32 bits clears the upper half (SDM 1, 3.4.1.1). */
    public void set(int register, Width width, long value) {
        long kept = width.bytes() < Integer.BYTES ? registers[register] & ~width.mask() : 0;
        registers[register] = kept | width.unsigned(value);
    }

    public long ah() {
        return registers[AX] >>> Byte.SIZE & 0xff;
    }

    public void setAhAl(long ah, long al) {
        set(AX, Width.WORD, ah << Byte.SIZE | (al & 0xff));
    }
}
