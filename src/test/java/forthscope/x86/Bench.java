package forthscope.x86;

import static forthscope.x86.cpu.Processor.SP;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Region;
import forthscope.machine.Service;
import forthscope.machine.Signal;
import forthscope.machine.Stop;
import forthscope.testing.Nasm;
import forthscope.x86.cpu.Mode;
import forthscope.x86.cpu.Processor;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.openjdk.jmh.annotations.State;

/** A bare processor for tests: one region of memory, and a platform that answers only {@code syscall}. */
public final class Bench implements Platform {
    public static final int CODE = 0x1000;
    public static final int STACK = 0x8000;
    public static final int MEMORY_END = 0x30000;

    public final Processor cpu;
    public final Machine machine;

    /** A processor with nothing mapped. */
    public Bench(Mode mode) {
        cpu = X86Machine.newProcessor(mode);
        machine = new X86Machine(cpu, this, new Journal(new InputTape(List.of(), false)));
    }

    /** A processor at the start of a program, which is followed by {@code hlt}. */
    public static Bench of(Mode mode, Path folder, String source) {
        Bench bench = new Bench(mode);
        bench.cpu.memory.map(new Region(0, MEMORY_END, Region.ALL, "memory"));
        bench.cpu.memory.poke(CODE, Nasm.assemble(folder, mode.width().bits(), CODE, source + "; hlt"));
        bench.cpu.ip = CODE;
        bench.cpu.registers[SP] = STACK;
        return bench;
    }

    public Bench runToEnd() {
        assertThat(machine.run(1_000_000)).isEqualTo(new Stop.Fault(Signal.SIGILL, "hlt is not supported"));
        return this;
    }

    public long get(String register) {
        return machine.register(machine.architecture().register(register).orElseThrow());
    }

    @Override
    public Optional<Service> describe(int vector) {
        return vector == SYSCALL ? Optional.of(new Service(vector, 0, "nothing")) : Optional.empty();
    }

    @Override
    public Outcome serve(int vector) {
        return vector == SYSCALL ? Outcome.SERVED : Outcome.DECLINED;
    }

    @Override
    public OptionalInt exitStatus() {
        return OptionalInt.empty();
    }

    @Override
    public State save() {
        return new State() {
            @Override
            public void restore() {}

            @Override
            public long bytesBeyond(State other) {
                return 0;
            }
        };
    }
}
