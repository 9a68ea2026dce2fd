package forthscope.x86.isa;

import static forthscope.x86.cpu.Processor.CX;

import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.Segments;
import forthscope.x86.cpu.Width;

/** Jumps, calls and returns. */
public final class Branches {
    private Branches() {}

    static void jmp(Processor cpu, Decoded in) {
        cpu.ip = in.first.read(cpu);
    }

    static void jcc(Processor cpu, Decoded in) {
        if (cpu.flags.satisfy(in.raw.getConditionCode())) {
            jmp(cpu, in);
        }
    }

    static void jcxz(Processor cpu, Decoded in) {
        if (cpu.get(CX, counterWidth(in)) == 0) {
            jmp(cpu, in);
        }
    }

    /** Also loope and loopne. */
    static void loop(Processor cpu, Decoded in) {
        Width width = counterWidth(in);
        cpu.set(CX, width, cpu.registers[CX] - 1);
        if (cpu.get(CX, width) != 0) {
            jcc(cpu, in);
        }
    }

    static void call(Processor cpu, Decoded in) {
        long target = in.first.read(cpu);
        Stack.pushValue(cpu, in.operandSize(), cpu.ip);
        cpu.ip = target;
    }

    static void ret(Processor cpu, Decoded in) {
        cpu.ip = Stack.popValue(cpu, in.operandSize());
        releaseArguments(cpu, in);
    }

    static void jmpFar(Processor cpu, Decoded in) {
        FarPointer.of(cpu, in).jump(cpu);
    }

    static void callFar(Processor cpu, Decoded in) {
        FarPointer target = FarPointer.of(cpu, in);
        target.requireReachable(cpu);
        Stack.pushAll(cpu, in.operandSize(), cpu.segments.selector(Segments.CS), cpu.ip);
        target.jump(cpu);
    }

    static void retf(Processor cpu, Decoded in) {
        FarPointer.pop(cpu, in.operandSize()).jump(cpu);
        releaseArguments(cpu, in);
    }

    private static void releaseArguments(Processor cpu, Decoded in) {
        Stack.release(cpu, Width.WORD.unsigned(in.first.read(cpu)));
    }

    public static Width counterWidth(Decoded in) {
        return Width.ofBits(in.raw.getOpCode().getAddressSize());
    }
}
