package forthscope.planck;

import static forthscope.planck.VmLayout.CELL;
import static forthscope.planck.VmLayout.address;

import forthscope.linux.CallGate;
import forthscope.linux.files.Confinement;
import forthscope.machine.Architecture;
import forthscope.machine.Checkpoint;
import forthscope.machine.Disassembler;
import forthscope.machine.Event;
import forthscope.machine.FaultException;
import forthscope.machine.Instruction;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Memory;
import forthscope.machine.MemoryView;
import forthscope.machine.Register;
import forthscope.machine.Service;
import forthscope.machine.StepListener;
import forthscope.machine.StepStream;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.machine.flow.DataFlow;
import forthscope.machine.flow.Flow;
import forthscope.planck.Interpreter.Ending;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The step API over Planck's primitives. A tick runs one of them and the NEXT that follows it. */
public final class PlanckVm implements Machine, DataFlow, StepStream {
    private final Core core = new Core();
    private final FastLoop fastLoop = new FastLoop(core);
    private final Journal journal;
    private final CallGate gate;
    private final Host host;
    private final Interpreter interpreter;

    private PlanckVm(List<String> argv, Journal journal, Confinement confinement) {
        long heapStart = VmLayout.load(core.memory, argv);
        CallGate.Client client = new CallGate.Client(CELL, core.memory, heapStart, () -> core.tick + 1, core::raise);
        this.journal = journal;
        this.gate = new CallGate(client, journal, confinement);
        this.host = new Host(core, gate);
        this.interpreter = new Interpreter(core, host);
        core.next();
    }

    /**
     * A machine at tick 0, about to run the {@code k} of its outer loop.
     *
     * @param argv the arguments, starting with the program's name
     */
    public static Machine start(List<String> argv, Journal journal, Confinement confinement) {
        return new PlanckVm(argv, journal, confinement);
    }

    BlockCache blocks() {
        return core.threads.blocks;
    }

    @Override
    public Architecture architecture() {
        return VmRegisters.ARCHITECTURE;
    }

    @Override
    public long tick() {
        return core.tick;
    }

    @Override
    public long pc() {
        return address(core.pc);
    }

    @Override
    public long register(Register register) {
        return address(VmRegisters.get(core, register));
    }

    @Override
    public void setRegister(Register register, long value) {
        VmRegisters.set(core, register, (int) value);
    }

    @Override
    public Memory memory() {
        return core.memory;
    }

    @Override
    public Journal journal() {
        return journal;
    }

    @Override
    public void setTraps(Traps traps) {
        core.threads.setTraps(traps);
        if (!traps.watches().equals(core.traps.watches())) {
            core.memory.setWatches(traps.watches());
        }
        core.traps = traps;
    }

    @Override
    public Stop run(long ticks) {
        return runShowing(ticks, null);
    }

    /** Every tick ends with a computed jump, so the listener sees them all. */
    @Override
    public Stop run(long ticks, StepListener listener) {
        return runShowing(ticks, listener);
    }

    private Stop runShowing(long ticks, @Nullable StepListener listener) {
        if (ticks <= 0) {
            throw new IllegalArgumentException("a run needs a positive number of ticks, not " + ticks);
        }
        core.events.clear();
        core.trapped = false;
        try {
            return exitStatus().isPresent()
                    ? exited()
                    : runUntil(core.tick + Math.min(ticks, Long.MAX_VALUE - core.tick), listener);
        } catch (FaultException e) {
            core.events.clear();
            return e.fault();
        }
    }

    private Stop runUntil(long end, @Nullable StepListener listener) {
        while (true) {
            Ending ending = interpreter.execute();
            if (ending == Ending.WAITING) {
                core.events.clear();
                return Stop.Paused.INPUT;
            }
            core.tick++;
            if (ending == Ending.EXITED) {
                return exited();
            }
            if (ending == Ending.NEXT) {
                if (listener == null) {
                    fastLoop.runUntil(end);
                }
                core.next();
            }
            if (core.trapped || isAtTrap()) {
                return Stop.Paused.TRAP;
            }
            if (core.tick == end) {
                return Stop.Paused.BUDGET;
            }
            if (listener != null && listener.step()) {
                return Stop.Paused.TRAP;
            }
        }
    }

    private boolean isAtTrap() {
        return (!core.traps.breakpoints().isEmpty() && core.traps.breakpoints().contains(pc()))
                || (core.traps.services() && pendingService().isPresent());
    }

    private Stop exited() {
        return new Stop.Exited(exitStatus().orElseThrow());
    }

    @Override
    public List<Event> events() {
        return core.events.toList();
    }

    @Override
    public OptionalInt exitStatus() {
        return gate.exitStatus();
    }

    @Override
    public Optional<Service> pendingService() {
        Primitive primitive = Primitive.at(core.pc);
        return primitive == null || exitStatus().isPresent() ? Optional.empty() : host.describe(primitive);
    }

    @Override
    public Disassembler disassembler() {
        return PlanckVm::instructionAt;
    }

    /** A primitive is one instruction, which ends by jumping on as NEXT does. Nothing else is code. */
    private static Optional<Instruction> instructionAt(MemoryView memory, long address) {
        if (!memory.isMapped(address)) {
            return Optional.empty();
        }
        Primitive primitive = Primitive.at((int) address);
        return Optional.of(
                primitive == null
                        ? new Instruction(
                                address,
                                CELL - (int) (address % CELL),
                                "(no primitive)",
                                Instruction.Flow.INVALID,
                                List.of())
                        : new Instruction(address, CELL, primitive.word, Instruction.Flow.JUMP, List.of()));
    }

    @Override
    public Checkpoint checkpoint() {
        return new VmCheckpoint(core, gate);
    }

    @Override
    public void restore(Checkpoint checkpoint) {
        if (!(checkpoint instanceof VmCheckpoint own && own.isOf(core))) {
            throw new IllegalArgumentException("the checkpoint is of another machine");
        }
        own.restore(gate);
        core.events.clear();
    }

    @Override
    public List<Flow> nextFlows() {
        return new PrimitiveFlows(core).next();
    }
}
