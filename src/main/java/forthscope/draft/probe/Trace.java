package forthscope.draft.probe;

import forthscope.machine.Event;
import forthscope.machine.Instruction;
import forthscope.machine.Machine;
import forthscope.machine.Register;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** A stretch of the run, instruction by instruction, with every register and every access to memory. */
public final class Trace {
    private static final Traps EVERYTHING =
            Traps.watching(List.of(Watch.reads(0, 1L << 62), Watch.writes(0, 1L << 62)));

    /** A read or a write, with the number that its first bytes held afterwards. */
    public record Access(boolean isWrite, long address, int size, long value) {}

    /** One instruction, and the registers as it found them. */
    public static final class Tick {
        private final long pc;
        private final long[] values;
        private final List<Register> registers;
        private final List<Access> accesses = new ArrayList<>(2);
        private Instruction.Flow flow = Instruction.Flow.INVALID;

        private Tick(Subject subject) {
            this.pc = subject.machine().pc();
            this.registers = subject.registers();
            this.values = new long[registers.size()];
            Arrays.setAll(values, i -> subject.machine().register(registers.get(i)));
        }

        public long pc() {
            return pc;
        }

        /** The register of some index among the {@linkplain Subject#registers subject's}. */
        public long register(int index) {
            return values[index];
        }

        public long register(Register register) {
            return values[registers.indexOf(register)];
        }

        public List<Access> accesses() {
            return accesses;
        }

        public Instruction.Flow flow() {
            return flow;
        }
    }

    private Trace() {}

    /** Runs on for at most so many ticks. The last of those given is the state that the run ended in. */
    public static List<Tick> of(Subject subject, long most, BooleanSupplier done) {
        return under(EVERYTHING, subject, most, done);
    }

    /** The same without the accesses, which are costly to watch in a large memory. */
    public static List<Tick> ofFlow(Subject subject, long most) {
        return under(Traps.NONE, subject, most, () -> false);
    }

    private static List<Tick> under(Traps traps, Subject subject, long most, BooleanSupplier done) {
        Machine machine = subject.machine();
        Map<Long, Instruction.Flow> flows = new HashMap<>();
        List<Tick> ticks = new ArrayList<>(List.of(new Tick(subject)));
        machine.setTraps(traps);
        do {
            Tick tick = ticks.get(ticks.size() - 1);
            if (!subject.step()) {
                break;
            }
            for (Event event : machine.events()) {
                if (event instanceof Event.Access access && access.length() <= Long.BYTES) {
                    int size = (int) access.length();
                    tick.accesses.add(new Access(
                            access.kind() == Watch.Kind.WRITE,
                            access.address(),
                            size,
                            machine.memory().peek(access.address(), size)));
                }
            }
            tick.flow = flows.computeIfAbsent(
                    tick.pc,
                    pc -> machine.disassemble(pc).map(Instruction::flow).orElse(Instruction.Flow.INVALID));
            ticks.add(new Tick(subject));
        } while (ticks.size() <= most && !done.getAsBoolean());
        machine.setTraps(Traps.NONE);
        return ticks;
    }
}
