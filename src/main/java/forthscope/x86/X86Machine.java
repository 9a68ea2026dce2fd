package forthscope.x86;

import forthscope.machine.AccessFaultException;
import forthscope.machine.Architecture;
import forthscope.machine.Checkpoint;
import forthscope.machine.Event;
import forthscope.machine.FaultException;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Memory;
import forthscope.machine.Register;
import forthscope.machine.Service;
import forthscope.machine.StepListener;
import forthscope.machine.StepStream;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.machine.flow.DataFlow;
import forthscope.machine.flow.Flow;
import forthscope.machine.flow.Location;
import forthscope.x86.cpu.Disassembler;
import forthscope.x86.cpu.Mode;
import forthscope.x86.cpu.Operation;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.ProcessorException;
import forthscope.x86.flow.InstructionFlows;
import forthscope.x86.jit.FragmentCache;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The step API over a {@link Processor} and its {@link Platform}. */
public final class X86Machine implements Machine, DataFlow, StepStream {
    private final Processor cpu;
    private final Platform platform;
    private final Journal journal;
    private @Nullable InstructionFlows flows;

    public X86Machine(Processor processor, Platform platform, Journal journal) {
        this.cpu = processor;
        this.platform = platform;
        this.journal = journal;
    }

    /** A processor with the whole instruction set and the compiler, its registers zero and nothing mapped. */
    public static Processor newProcessor(Mode mode) {
        return new Processor(mode, Translator::translate, new FragmentCache());
    }

    @Override
    public Architecture architecture() {
        return cpu.architecture();
    }

    @Override
    public long tick() {
        return cpu.tick;
    }

    @Override
    public long pc() {
        return cpu.pc();
    }

    @Override
    public long register(Register register) {
        return cpu.register(register);
    }

    @Override
    public void setRegister(Register register, long value) {
        cpu.setRegister(register, value);
    }

    @Override
    public void interrupt() {
        platform.interrupt();
    }

    @Override
    public boolean echoesInput() {
        return platform.echoesInput();
    }

    @Override
    public Memory memory() {
        return cpu.memory;
    }

    @Override
    public boolean isSegmented() {
        return cpu.mode == Mode.REAL;
    }

    @Override
    public Journal journal() {
        return journal;
    }

    @Override
    public void setTraps(Traps traps) {
        cpu.code.setBreakpoints(traps.breakpoints());
        if (!traps.watches().equals(cpu.traps.watches())) {
            cpu.memory.setWatches(traps.watches());
        }
        cpu.traps = traps;
    }

    @Override
    public Stop run(long ticks) {
        if (ticks <= 0) {
            throw new IllegalArgumentException("a run needs a positive number of ticks, not " + ticks);
        }
        cpu.events.clear();
        if (platform.exitStatus().isPresent()) {
            return exited();
        }
        try {
            return runUntil(cpu.tick + Math.min(ticks, Long.MAX_VALUE - cpu.tick));
        } catch (FaultException e) {
            cpu.events.clear();
            return e.fault();
        }
    }

    @Override
    public Stop run(long ticks, StepListener listener) {
        cpu.setListener(listener);
        try {
            return run(ticks);
        } finally {
            cpu.setListener(null);
        }
    }

    /** The outer loop: everything that is rare. */
    private Stop runUntil(long end) {
        Operation operation = cpu.code.next(cpu);
        long start = cpu.tick;
        while (true) {
            cpu.deadline = Math.min(end, platform.nextEvent());
            try {
                if (platform.waitsForInput() || !advance(operation)) {
                    return Stop.Paused.INPUT;
                }
            } catch (FaultException e) {
                if (cpu.tick > start && cpu.traps.faults() && handledFault().isPresent()) {
                    cpu.events.clear();
                    return Stop.Paused.TRAP;
                }
                enterHandler(e);
            }
            platform.keepTime();
            if (cpu.deadline != 0 && cpu.tick < end && isUndisturbed()) {
                cpu.deadline = Math.min(end, platform.nextEvent());
                cpu.compiler.run(cpu);
                platform.keepTime();
            }
            if (platform.exitStatus().isPresent()) {
                return exited();
            }
            if (cpu.deadline == 0 || cpu.tick >= end) {
                return cpu.deadline == 0 ? Stop.Paused.TRAP : Stop.Paused.BUDGET;
            }
            operation = cpu.code.next(cpu);
            if (operation.breakpoint
                    || (cpu.traps.services() && serviceOf(operation).isPresent())
                    || cpu.stopsAt(cpu.ip)) {
                return Stop.Paused.TRAP;
            }
        }
    }

    private boolean isUndisturbed() {
        return platform.exitStatus().isEmpty() && !platform.isInterrupted() && !platform.waitsForInput();
    }

    /** Makes at least one tick pass, unless the operation must wait for input. */
    private boolean advance(Operation operation) {
        if (platform.isInterrupted()) {
            platform.takeInterrupt();
            cpu.tick++;
            return true;
        }
        if (operation.inspection != null) {
            operation.inspection.run();
        }
        if (operation instanceof ServiceRequest request) {
            return request.submit(cpu, platform);
        }
        interpret(operation);
        return true;
    }

    /** Gives a fault to the guest, or throws it on. */
    private void enterHandler(FaultException fault) {
        if (!ProcessorException.of(fault, cpu.memory).map(platform::handle).orElse(false)) {
            throw fault;
        }
        if (fault instanceof AccessFaultException refused
                && cpu.traps.watches().stream().anyMatch(watch -> watch.matches(refused.attempt()))) {
            cpu.raise(refused.attempt());
        }
        cpu.tick++;
    }

    /** The inner loop: runs one operation, then those that follow while they are decoded and need no attention. */
    private void interpret(Operation first) {
        Processor processor = cpu;
        Operation operation = first;
        long ip = first.ip;
        try {
            do {
                ip = operation.execute(processor);
                operation = processor.code.plainAfter(operation, processor.segments.codeBase(), ip);
            } while (++processor.tick < processor.deadline && operation != null && !processor.stopsAt(ip));
        } finally {
            processor.ip = ip;
        }
    }

    private Stop exited() {
        return new Stop.Exited(platform.exitStatus().orElseThrow());
    }

    @Override
    public List<Event> events() {
        return cpu.events.toList();
    }

    @Override
    public OptionalInt exitStatus() {
        return platform.exitStatus();
    }

    @Override
    public Optional<Service> pendingService() {
        return platform.exitStatus().isPresent() ? Optional.empty() : serviceOf(cpu.code.next(cpu));
    }

    @Override
    public Optional<FaultException> handledFault() {
        return new Rehearsal(cpu, platform).handledFault();
    }

    @Override
    public List<Flow> nextFlows() {
        Operation next = cpu.code.next(cpu);
        if (next.decoded == null || platform.isInterrupted() || handledFault().isPresent()) {
            return List.of();
        }
        if (flows == null) {
            flows = new InstructionFlows(cpu);
        }
        return flows.of(next.decoded);
    }

    @Override
    public List<Location> lastAnswer() {
        return platform.lastAnswer();
    }

    private Optional<Service> serviceOf(Operation operation) {
        return operation instanceof ServiceRequest request && !platform.isInterrupted()
                ? platform.describe(request.vector())
                : Optional.empty();
    }

    @Override
    public forthscope.machine.Disassembler disassembler() {
        Mode mode = cpu.mode;
        long codeBase = cpu.segments.codeBase();
        return (memory, address) -> Disassembler.at(mode, codeBase, memory, address);
    }

    @Override
    public Checkpoint checkpoint() {
        return new X86Checkpoint(cpu, platform);
    }

    @Override
    public void restore(Checkpoint checkpoint) {
        if (!(checkpoint instanceof X86Checkpoint own && own.processor() == cpu)) {
            throw new IllegalArgumentException("the checkpoint is of another machine");
        }
        own.restore();
        cpu.events.clear();
    }
}
