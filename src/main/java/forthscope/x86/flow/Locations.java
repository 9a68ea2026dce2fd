package forthscope.x86.flow;

import com.github.icedland.iced.x86.Register;
import com.github.icedland.iced.x86.RflagsBits;
import forthscope.machine.flow.Location;
import forthscope.x86.cpu.Operand;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.Segments;
import java.util.ArrayList;
import java.util.List;

/** The places that operands, registers and flags stand for, with the processor as it is now. */
final class Locations {
    private record Flags(int icedBits, Location place) {}

    /** The carry and the overflow flag are often written alone, and the four between them never are. */
    private static final List<Flags> FLAGS = List.of(
            flags(RflagsBits.CF, 0, 1),
            flags(RflagsBits.PF | RflagsBits.AF | RflagsBits.ZF | RflagsBits.SF, 2, 6),
            flags(RflagsBits.IF, 9, 1),
            flags(RflagsBits.DF, 10, 1),
            flags(RflagsBits.OF, 11, 1));

    private final Processor cpu;
    final Location ip;
    final Location sp;

    Locations(Processor cpu) {
        this.cpu = cpu;
        this.ip = Location.of(cpu.architecture().programCounter());
        this.sp = Location.of(cpu.architecture().stackPointer());
    }

    private static Flags flags(int icedBits, int first, int count) {
        return new Flags(icedBits, new Location(Location.Space.FLAGS, first, count));
    }

    /** The flags among some of iced's {@link RflagsBits}. */
    static List<Location> ofFlags(int icedBits) {
        List<Location> places = new ArrayList<>();
        for (Flags group : FLAGS) {
            if ((group.icedBits & icedBits) != 0) {
                places.add(group.place);
            }
        }
        return places;
    }

    /** An operand that is no constant. */
    Location of(Operand operand) {
        if (operand instanceof Operand.InMemory memory) {
            return Location.inMemory(memory.address(cpu), memory.width().bytes());
        }
        if (operand instanceof Operand.InRegister register) {
            return Location.inRegister(register.number(), register.width().bytes());
        }
        if (operand instanceof Operand.InHighByte high) {
            return Location.inRegister(high.number(), Short.BYTES).part(1, 1);
        }
        return Location.inRegister(Processor.FIRST_SEGMENT + ((Operand.InSegment) operand).segment(), Short.BYTES);
    }

    /** One of iced's general or segment registers. */
    static Location ofRegister(int register) {
        if (Register.isSegmentRegister(register)) {
            return Location.inRegister(Processor.FIRST_SEGMENT + register - Register.ES, Short.BYTES);
        }
        return Location.inRegister(Register.getFullRegister(register) - Register.RAX, Long.BYTES)
                .part(register >= Register.AH && register <= Register.BH ? 1 : 0, Register.getSize(register));
    }

    /** What a write to a place changes: writing 32 bits of a register clears its upper half. */
    static Location written(Location place) {
        return !place.isInMemory() && place.length() == Integer.BYTES ? place.part(0, Long.BYTES) : place;
    }

    /** Memory in the stack segment, some bytes from where a register points. */
    Location onStack(int pointer, long offset, int length) {
        long address = cpu.mode.width().unsigned(cpu.registers[pointer] + offset);
        return Location.inMemory(cpu.segments.base(Segments.SS) + address, length);
    }
}
