package forthscope.x86.isa;

import static forthscope.x86.cpu.Processor.AX;
import static forthscope.x86.cpu.Processor.BX;
import static forthscope.x86.cpu.Processor.CX;
import static forthscope.x86.cpu.Processor.DX;

import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Flags;
import forthscope.x86.cpu.Operand;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.ProcessorException;
import forthscope.x86.cpu.Width;

/** Copying, widening and exchanging values. */
final class Moves {
    private Moves() {}

    static void nop(Processor cpu, Decoded in) {}

    static void mov(Processor cpu, Decoded in) {
        in.first.write(cpu, in.second.read(cpu));
    }

    static void movsx(Processor cpu, Decoded in) {
        in.first.write(cpu, in.second.readSigned(cpu));
    }

    static void movbe(Processor cpu, Decoded in) {
        in.first.write(cpu, Long.reverseBytes(in.second.read(cpu)) >>> in.width.spareBits());
    }

    static void bswap(Processor cpu, Decoded in) {
        in.first.write(cpu, Long.reverseBytes(in.first.read(cpu)) >>> in.width.spareBits());
    }

    static void lea(Processor cpu, Decoded in) {
        in.first.write(cpu, in.memory().offset(cpu));
    }

    /** The operand is {@code [bx + al]}. Addressing would add all of AX, so the rest of that is taken off first. */
    static void xlat(Processor cpu, Decoded in) {
        Operand entry = in.memory().plus(cpu.get(AX, Width.BYTE) - cpu.registers[AX], Width.BYTE);
        cpu.set(AX, Width.BYTE, entry.read(cpu));
    }

    /** Reads its source and writes its destination either way: it may fault, and it clears an upper half. */
    static void cmovcc(Processor cpu, Decoded in) {
        long source = in.second.read(cpu);
        in.first.write(cpu, cpu.flags.satisfy(in.raw.getConditionCode()) ? source : in.first.read(cpu));
    }

    static void setcc(Processor cpu, Decoded in) {
        in.first.write(cpu, cpu.flags.satisfy(in.raw.getConditionCode()) ? 1 : 0);
    }

    /** Also cwde and cdqe. */
    static void cbw(Processor cpu, Decoded in) {
        Width width = in.operandSize();
        cpu.set(AX, width, new Width(width.bytes() / 2).signed(cpu.registers[AX]));
    }

    /** Also cdq and cqo. */
    static void cwd(Processor cpu, Decoded in) {
        Width width = in.operandSize();
        cpu.set(DX, width, width.isNegative(cpu.registers[AX]) ? -1 : 0);
    }

    static void xchg(Processor cpu, Decoded in) {
        long old = in.first.readForUpdate(cpu);
        in.first.write(cpu, in.second.read(cpu));
        in.second.write(cpu, old);
    }

    static void xadd(Processor cpu, Decoded in) {
        long old = in.first.readForUpdate(cpu);
        in.first.write(cpu, Alu.ADD.compute(cpu.flags, in.width, old, in.second.read(cpu)));
        if (!in.second.equals(in.first)) {
            in.second.write(cpu, old);
        }
    }

    static void cmpxchg(Processor cpu, Decoded in) {
        long old = in.first.readForUpdate(cpu);
        Alu.CMP.compute(cpu.flags, in.width, cpu.registers[AX], old);
        if (cpu.flags.zero()) {
            in.first.write(cpu, in.second.read(cpu));
        } else {
            cpu.set(AX, in.width, old);
        }
    }

    /** Makes cmpxchg8b or cmpxchg16b, given the width of half the operand. */
    static Meaning cmpxchgPair(Width half) {
        return (cpu, in) -> {
            Operand low = in.memory().plus(0, half);
            Operand high = in.memory().plus(half.bytes(), half);
            if (half.isQword() && in.memory().address(cpu) % (2 * Long.BYTES) != 0) {
                throw ProcessorException.generalProtection(0, "cmpxchg16b of memory that is not aligned");
            }
            long oldLow = low.readForUpdate(cpu);
            long oldHigh = high.readForUpdate(cpu);
            boolean equal = oldLow == cpu.get(AX, half) && oldHigh == cpu.get(DX, half);
            if (equal) {
                low.write(cpu, cpu.registers[BX]);
                high.write(cpu, cpu.registers[CX]);
            } else {
                Arithmetic.setPair(cpu, half, oldHigh, oldLow);
            }
            cpu.flags.set(Flags.ZERO, equal);
        };
    }

    /** Makes lds, les, lfs, lgs or lss. */
    static Meaning loadFarPointer(int segment) {
        return (cpu, in) -> {
            FarPointer pointer = FarPointer.of(cpu, in);
            cpu.segments.load(segment, pointer.selector());
            in.first.write(cpu, pointer.offset());
        };
    }
}
