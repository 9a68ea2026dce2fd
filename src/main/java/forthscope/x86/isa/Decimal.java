package forthscope.x86.isa;

import static forthscope.x86.cpu.Processor.AX;

import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Flags;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.Width;

/** The adjustments for binary-coded decimal: packed in AL, or one digit each in AH and AL. */
final class Decimal {
    private Decimal() {}

    static void daa(Processor cpu, Decoded in) {
        adjustPacked(cpu, 1);
    }

    static void das(Processor cpu, Decoded in) {
        adjustPacked(cpu, -1);
    }

    static void aaa(Processor cpu, Decoded in) {
        adjustUnpacked(cpu, 1);
    }

    static void aas(Processor cpu, Decoded in) {
        adjustUnpacked(cpu, -1);
    }

    static void aam(Processor cpu, Decoded in) {
        long base = Division.nonZero(Width.BYTE.unsigned(in.first.read(cpu)));
        long al = cpu.get(AX, Width.BYTE);
        cpu.setAhAl(al / base, al % base);
        cpu.flags.setResult(Width.BYTE, al % base);
    }

    static void aad(Processor cpu, Decoded in) {
        long al = cpu.ah() * in.first.read(cpu) + cpu.get(AX, Width.BYTE);
        cpu.setAhAl(0, al);
        cpu.flags.setResult(Width.BYTE, al);
    }

    private static void adjustPacked(Processor cpu, int direction) {
        long al = cpu.get(AX, Width.BYTE);
        boolean lowDigit = lowDigitOverflowed(cpu);
        boolean highDigit = al > 0x99 || cpu.flags.carry();
        long half = al + (lowDigit ? direction * 0x06L : 0);
        long result = half + (highDigit ? direction * 0x60L : 0);
        cpu.set(AX, Width.BYTE, result);
        cpu.flags.setResult(Width.BYTE, result);
        cpu.flags.set(Flags.ADJUST, lowDigit);
        cpu.flags.setCarry(highDigit || half < 0);
    }

    private static void adjustUnpacked(Processor cpu, int direction) {
        boolean overflowed = lowDigitOverflowed(cpu);
        cpu.set(AX, Width.WORD, (cpu.registers[AX] + (overflowed ? direction * 0x106L : 0)) & 0xff0f);
        cpu.flags.set(Flags.ADJUST | Flags.CARRY, overflowed);
    }

    private static boolean lowDigitOverflowed(Processor cpu) {
        return (cpu.registers[AX] & 0xf) > 9 || cpu.flags.adjust();
    }
}
