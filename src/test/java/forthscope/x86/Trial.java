package forthscope.x86;

import com.github.icedland.iced.x86.Instruction;
import forthscope.machine.Register;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.x86.cpu.Disassembler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A short program and the state in which it starts.
 *
 * @param code the instructions, then one-byte exchanges, which show where a branch landed
 * @param undefinedFlags the flags that the manual leaves undefined at the end
 */
record Trial(Arena arena, byte[] state, byte[] code, List<Instruction> instructions, int undefinedFlags) {
    /** The state that our processor leaves, when it has run the code at full speed to its end or a divide error. */
    byte[] runOn(Bench bench) {
        arena.load(bench.cpu, state);
        bench.cpu.memory.poke(arena.code, code);
        bench.machine.setTraps(Traps.at(List.of(arena.code + code.length)));
        // A run interprets its first instruction, so the compiler is given its turn before that.
        bench.cpu.deadline = bench.cpu.tick + 2 * code.length;
        bench.cpu.compiler.run(bench.cpu);
        if (bench.cpu.pc() != arena.code + code.length
                && bench.machine.run(2 * code.length + 1) == Stop.Paused.BUDGET) {
            throw new AssertionError("never ends: " + this);
        }
        return arena.stateOf(bench.cpu);
    }

    /** How two final states differ, apart from the undefined flags. */
    List<String> differences(byte[] ours, byte[] theirs) {
        List<String> differences = new ArrayList<>();
        for (Register register : arena.registers) {
            long defined = register.equals(arena.flags) ? ~undefinedFlags : -1;
            long here = arena.valueOf(register, ours) & defined;
            long there = arena.valueOf(register, theirs) & defined;
            if (here != there) {
                differences.add("%s is %x here, %x there".formatted(register.name(), here, there));
            }
        }
        int from = arena.registerBytes();
        int at = Arrays.mismatch(ours, from, ours.length, theirs, from, theirs.length);
        if (at >= 0) {
            differences.add("memory from %d is %s here, %s there"
                    .formatted(at, hex(ours, from + at, 16), hex(theirs, from + at, 16)));
        }
        return differences;
    }

    private static String hex(byte[] bytes, int from, int most) {
        return HexFormat.of().formatHex(bytes, from, Math.min(bytes.length, from + most));
    }

    @Override
    public String toString() {
        return "%s (%s) from %s"
                .formatted(
                        instructions.stream().map(Disassembler::text).collect(Collectors.joining("; ")),
                        hex(
                                code,
                                0,
                                instructions.stream()
                                        .mapToInt(Instruction::getLength)
                                        .sum()),
                        arena.registers.stream()
                                .map(register -> "%s=%x".formatted(register.name(), arena.valueOf(register, state)))
                                .collect(Collectors.joining(" ")));
    }
}
