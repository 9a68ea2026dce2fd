package forthscope.x86.cpu;

import static forthscope.x86.cpu.Processor.SP;

import forthscope.machine.Architecture;
import forthscope.machine.Register;
import java.util.ArrayList;
import java.util.List;

/** The kind of code that a processor runs. It is fixed for the processor's life. */
public enum Mode {
    /** 16-bit code, in which a segment starts at sixteen times its register. */
    REAL("i8086", 16, ""),
    /** 32-bit user code with flat segments. */
    FLAT32("i386", 32, "e"),
    /** 64-bit user code. */
    LONG("x86-64", 64, "r");

    private final String title;
    private final int bits;
    private final String registerPrefix;

    Mode(String title, int bits, String registerPrefix) {
        this.title = title;
        this.bits = bits;
        this.registerPrefix = registerPrefix;
    }

    /** The width of the instruction pointer and of the stack pointer. */
    public Width width() {
        return Width.ofBits(bits);
    }

    public Architecture architecture() {
        List<Register> registers = new ArrayList<>();
        for (String name : List.of("ax", "cx", "dx", "bx", "sp", "bp", "si", "di")) {
            registers.add(new Register(registerPrefix + name, registers.size(), width().bytes()));
        }
        while (this == LONG && registers.size() < Processor.GENERAL_REGISTERS) {
            registers.add(new Register("r" + registers.size(), registers.size(), width().bytes()));
        }
        Register ip = new Register(registerPrefix + "ip", Processor.IP, width().bytes());
        registers.add(ip);
        registers.add(new Register(registerPrefix + "flags", Processor.FLAGS, width().bytes(), Flags.NAMES));
        if (this == REAL) {
            for (int i = 0; i < Segments.NAMES.size(); i++) {
                registers.add(new Register(Segments.NAMES.get(i), Processor.FIRST_SEGMENT + i, Short.BYTES));
            }
            // A prefix reaches the 386's wider registers, so they are state too.
            FLAT32.architecture().registers().stream()
                    .filter(wide -> wide.index() != Processor.IP)
                    .forEach(registers::add);
        }
        return new Architecture(title, width().bytes(), registers, registers.get(SP), ip);
    }
}
