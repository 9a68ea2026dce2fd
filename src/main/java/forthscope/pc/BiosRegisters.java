package forthscope.pc;

import forthscope.machine.Register;
import forthscope.machine.flow.Location;
import forthscope.pc.memory.FarAddress;
import forthscope.pc.memory.Rom;
import forthscope.x86.cpu.Processor;
import java.util.LinkedHashSet;
import java.util.Set;

/** The registers, under the names by which BIOS services take arguments and give results. */
public final class BiosRegisters {
    public static final int CARRY = 1;
    public static final int ZERO = 1 << 6;
    public static final int INTERRUPTS = 1 << 9;

    /** A 16-bit register, or one half of it. */
    public record Part(Processor cpu, Set<Location> written, Register register, int shift, int mask) {
        static Part named(Processor cpu, Set<Location> written, String name) {
            return new Part(cpu, written, cpu.architecture().register(name).orElseThrow(), 0, 0xffff);
        }

        Part high() {
            return new Part(cpu, written, register, Byte.SIZE, 0xff);
        }

        Part low() {
            return new Part(cpu, written, register, 0, 0xff);
        }

        public int get() {
            return (int) cpu.register(register) >> shift & mask;
        }

        public void set(int value) {
            if (register.flags().isEmpty()) {
                written.add(Location.of(register).part(shift / Byte.SIZE, Integer.bitCount(mask) / Byte.SIZE));
            }
            cpu.setRegister(register, (cpu.register(register) & ~(mask << shift)) | (value & mask) << shift);
        }
    }

    public final Part ax;
    public final Part ah;
    public final Part al;
    public final Part bx;
    public final Part bh;
    public final Part bl;
    public final Part cx;
    public final Part ch;
    public final Part cl;
    public final Part dx;
    public final Part dh;
    public final Part dl;
    public final Part si;
    public final Part di;
    public final Part bp;
    public final Part sp;
    public final Part ip;
    public final Part cs;
    public final Part ds;
    public final Part es;
    public final Part ss;
    public final Part flags;

    /** What has been set since the last request began. */
    final Set<Location> written = new LinkedHashSet<>();

    private final Processor cpu;

    BiosRegisters(Processor cpu) {
        this.cpu = cpu;
        ax = Part.named(cpu, written, "ax");
        ah = ax.high();
        al = ax.low();
        bx = Part.named(cpu, written, "bx");
        bh = bx.high();
        bl = bx.low();
        cx = Part.named(cpu, written, "cx");
        ch = cx.high();
        cl = cx.low();
        dx = Part.named(cpu, written, "dx");
        dh = dx.high();
        dl = dx.low();
        si = Part.named(cpu, written, "si");
        di = Part.named(cpu, written, "di");
        bp = Part.named(cpu, written, "bp");
        sp = Part.named(cpu, written, "sp");
        ip = Part.named(cpu, written, "ip");
        cs = Part.named(cpu, written, "cs");
        ds = Part.named(cpu, written, "ds");
        es = Part.named(cpu, written, "es");
        ss = Part.named(cpu, written, "ss");
        flags = Part.named(cpu, written, "flags");
    }

    public static FarAddress pointer(Part segment, Part offset) {
        return new FarAddress(segment.get(), offset.get());
    }

    /** The address of the {@code int} that is being served, which the instruction pointer has already passed. */
    long caller() {
        return site().linear();
    }

    FarAddress site() {
        return pointer(cs, ip).plus(-Rom.INT_BYTES);
    }

    public void jump(FarAddress target) {
        cs.set(target.segment());
        ip.set(target.offset());
    }

    /** Goes back to the {@code int} that is being served, so that the next tick carries on with it. */
    public void again() {
        jump(site());
    }

    /** A register with all its 32 bits. */
    Part whole(String name) {
        return new Part(cpu, written, cpu.architecture().register(name).orElseThrow(), 0, -1);
    }

    /** Gives a result in a flag. In a handler of the ROM, that is among the flags that its {@code iret} will pop. */
    public void answer(int flag, boolean on) {
        if (Rom.vectorAt(caller()).isPresent()) {
            long stacked = pointer(ss, sp).plus(FarAddress.BYTES).linear();
            cpu.memory().write16(stacked, with(cpu.memory().read16(stacked), flag, on));
        } else {
            flags.set(with(flags.get(), flag, on));
            written.add(new Location(Location.Space.FLAGS, Integer.numberOfTrailingZeros(flag), 1));
        }
    }

    private static int with(int bits, int flag, boolean on) {
        return on ? bits | flag : bits & ~flag;
    }
}
