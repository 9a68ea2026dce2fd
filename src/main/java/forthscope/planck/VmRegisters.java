package forthscope.planck;

import static forthscope.planck.VmLayout.CELL;

import forthscope.machine.Architecture;
import forthscope.machine.Register;
import java.util.List;

/** The {@link Core}'s registers as a debugger names them. */
final class VmRegisters {
    private static final int IP = 0;
    private static final int W = 1;
    private static final int SP = 2;
    private static final int RP = 3;
    private static final int PC = 4;

    private static final List<Register> ALL = List.of(
            new Register("ip", IP, CELL),
            new Register("w", W, CELL),
            new Register("sp", SP, CELL),
            new Register("rp", RP, CELL),
            new Register("pc", PC, CELL));

    static final Architecture ARCHITECTURE = new Architecture("planck-vm", CELL, ALL, ALL.get(RP), ALL.get(PC));

    private VmRegisters() {}

    static int get(Core core, Register register) {
        return switch (register.index()) {
            case IP -> core.ip;
            case W -> core.w;
            case SP -> core.sp;
            case RP -> core.rp;
            case PC -> core.pc;
            default -> throw unknown(register);
        };
    }

    static void set(Core core, Register register, int value) {
        switch (register.index()) {
            case IP -> core.ip = value;
            case W -> core.w = value;
            case SP -> core.sp = value;
            case RP -> core.rp = value;
            case PC -> core.pc = value;
            default -> throw unknown(register);
        }
    }

    private static IllegalArgumentException unknown(Register register) {
        return new IllegalArgumentException(ARCHITECTURE.name() + " has no register " + register.name());
    }
}
