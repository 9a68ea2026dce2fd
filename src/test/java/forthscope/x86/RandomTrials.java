package forthscope.x86;

import com.github.icedland.iced.x86.Instruction;
import com.github.icedland.iced.x86.Mnemonic;
import com.github.icedland.iced.x86.dec.Decoder;
import forthscope.machine.Signal;
import forthscope.machine.Stop;
import forthscope.x86.InstructionForms.Form;
import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Flags;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Makes {@link Trial}s from random bytes. Each candidate instruction is tried on our own processor, and kept if it
 * stays inside the trial's memory and does nothing undefined. A form that never has one kept fails the test.
 */
final class RandomTrials {
    private static final int LONGEST_PROGRAM = Arena.LANDING / Decoded.LONGEST_INSTRUCTION;

    /** The status flags, in the order of iced's bits. */
    private static final int[] ICED_FLAGS = {
        Flags.OVERFLOW, Flags.SIGN, Flags.ZERO, Flags.ADJUST, Flags.CARRY, Flags.PARITY
    };

    private static final Set<Integer> SHIFTS = Set.of(
            Mnemonic.SHL,
            Mnemonic.SAL,
            Mnemonic.SHR,
            Mnemonic.SAR,
            Mnemonic.SHLD,
            Mnemonic.SHRD,
            Mnemonic.ROL,
            Mnemonic.ROR,
            Mnemonic.RCL,
            Mnemonic.RCR);

    /** These push the flags, which iced does not count as reading them. */
    private static final Set<Integer> INTERRUPTS = Set.of(Mnemonic.INT, Mnemonic.INT3, Mnemonic.INTO, Mnemonic.BOUND);

    private final Arena arena;
    private final List<Form> forms;
    private final Random random;
    private final Bench screen;

    RandomTrials(Arena arena, List<Form> forms, long seed) {
        this.arena = arena;
        this.forms = forms;
        random = new Random(seed);
        screen = arena.newBench();
    }

    /** A trial whose first instruction has this form; the others are of any form. */
    Trial startingWith(Form form) {
        for (int attempt = 0; attempt < 100_000; attempt++) {
            Draft draft = new Draft();
            if (draft.extend(form)) {
                for (int more = random.nextInt(LONGEST_PROGRAM); more > 0 && !draft.hasBranched; more--) {
                    draft.extend(forms.get(random.nextInt(forms.size())));
                }
                return new Trial(arena, draft.state, draft.code, draft.instructions, draft.undefined);
            }
        }
        throw new AssertionError("never retires: " + form);
    }

    private static int flagsOf(int icedBits) {
        return IntStream.range(0, ICED_FLAGS.length)
                .map(i -> (icedBits >> i & 1) * ICED_FLAGS[i])
                .sum();
    }

    /** A trial in the making. */
    private final class Draft {
        final RandomValues values = new RandomValues(arena, random);
        final byte[] state = values.state();
        final byte[] code = new byte[Arena.CODE_BYTES];
        final List<Instruction> instructions = new ArrayList<>();
        int undefined;
        boolean hasBranched;

        /** What the instructions so far have left, and their length. */
        private byte[] reached = state;

        private int length;

        Draft() {
            for (int i = 0; i < code.length; i++) {
                code[i] = (byte) (0x91 + i % 3);
            }
        }

        boolean extend(Form form) {
            rewind();
            for (int attempt = 0; attempt < 16; attempt++) {
                byte[] bytes = form.candidate(arena.mode, random, values);
                Instruction instruction = new Decoder(arena.bits(), bytes, screen.cpu.ip).decode();
                if (instruction.getCode() == form.code() && isDefined(instruction, bytes)) {
                    if (runs(Arrays.copyOf(bytes, instruction.getLength()))) {
                        keep(instruction, bytes);
                        return true;
                    }
                    rewind();
                }
            }
            return false;
        }

        private void rewind() {
            arena.load(screen.cpu, reached);
            screen.cpu.ip += length;
        }

        private boolean isDefined(Instruction instruction, byte[] bytes) {
            int read = INTERRUPTS.contains(instruction.getMnemonic())
                    ? Flags.STATUS
                    : flagsOf(instruction.getRflagsRead());
            return (read & undefined) == 0 && Exclusions.allow(screen.cpu, instruction, bytes, instructions.isEmpty());
        }

        /**
         * Whether the instruction goes on or forward in the code, or else raises a divide error that Linux can report.
         */
        private boolean runs(byte[] bytes) {
            long next = screen.cpu.pc() + bytes.length;
            long codeBase = screen.cpu.segments.codeBase();
            screen.cpu.memory.poke(screen.cpu.pc(), bytes);
            Stop stop = screen.machine.run(1);
            hasBranched = screen.cpu.pc() != next || screen.cpu.segments.codeBase() != codeBase;
            if (stop instanceof Stop.Fault fault && fault.signal() == Signal.SIGFPE && arena != Arena.REAL) {
                return true;
            }
            return stop == Stop.Paused.BUDGET
                    && screen.machine.events().isEmpty()
                    && screen.cpu.pc() >= next
                    && screen.cpu.pc() < arena.code + code.length
                    && Exclusions.allowAfter(screen.cpu);
        }

        private void keep(Instruction instruction, byte[] bytes) {
            System.arraycopy(bytes, 0, code, length, instruction.getLength());
            length += instruction.getLength();
            instructions.add(instruction);
            reached = arena.stateOf(screen.cpu);
            // A shift or a repeat may have a count of zero, and then what was undefined stays so. So it does
            // at the divide error of aam 0.
            boolean mayKeepFlags = instruction.isStringInstruction()
                    || SHIFTS.contains(instruction.getMnemonic())
                    || (instruction.getMnemonic() == Mnemonic.AAM && instruction.getImmediate8() == 0);
            undefined &= mayKeepFlags ? -1 : ~flagsOf(instruction.getRflagsModified());
            undefined |= flagsOf(instruction.getRflagsUndefined());
            // Nor is OF defined after a rotation that comes full circle, which iced takes to change nothing.
            boolean comesFullCircle = SHIFTS.contains(instruction.getMnemonic())
                    && instruction.getRflagsModified() == 0
                    && (instruction.getImmediate8() & 31) != 0;
            undefined |= comesFullCircle ? Flags.OVERFLOW : 0;
        }
    }
}
