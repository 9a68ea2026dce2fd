package forthscope.porth;

import forthscope.linux.CallGate;
import forthscope.linux.files.Confinement;
import forthscope.machine.Architecture;
import forthscope.machine.Area;
import forthscope.machine.Checkpoint;
import forthscope.machine.Disassembler;
import forthscope.machine.Event;
import forthscope.machine.EventLog;
import forthscope.machine.FaultException;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Memory;
import forthscope.machine.MemoryObserver;
import forthscope.machine.MemorySnapshot;
import forthscope.machine.Register;
import forthscope.machine.Service;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.machine.flow.DataFlow;
import forthscope.machine.flow.Flow;
import forthscope.machine.flow.Location;
import forthscope.porth.text.Op;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The step API over an {@link Interpreter}. One tick is one operation. */
final class Simulator implements Machine, DataFlow {
    private static final Register PC = new Register("pc", 0, Long.BYTES);
    private static final Register SP = new Register("sp", 1, Long.BYTES);
    private static final Architecture PORTH = new Architecture("porth", Long.BYTES, List.of(PC, SP), SP, PC);

    private final Program program;
    private final Journal journal;
    private final Memory memory;
    private final CallGate linux;
    private final Interpreter interpreter;
    private final EventLog events = new EventLog();

    /** For each operation, whether arriving at it may be trapped. */
    private final BitSet attention = new BitSet();

    private Traps traps = Traps.NONE;
    private long tick;

    /** The tick at which a run ends. A trapped event brings it forward, so the loop has one test for both. */
    private long deadline;

    Simulator(Program program, Journal journal, Confinement confinement) {
        this.program = program;
        this.journal = journal;
        this.memory = new Memory(new MemoryObserver() {
            @Override
            public void codeChanged(long address) {
                throw new AssertionError("operations are not fetched from memory, so no byte is marked as code");
            }

            @Override
            public void accessed(Event.Access access) {
                raise(access);
            }
        });
        AddressMap.load(program, memory);
        this.linux = new CallGate(
                new CallGate.Client(Long.BYTES, memory, AddressMap.HEAP, () -> tick + 1, this::raise),
                journal,
                confinement);
        this.interpreter = new Interpreter(program, memory, linux);
    }

    @Override
    public Architecture architecture() {
        return PORTH;
    }

    @Override
    public long tick() {
        return tick;
    }

    @Override
    public long pc() {
        return interpreter.pc;
    }

    @Override
    public long register(Register register) {
        return register.equals(PC) ? interpreter.pc : interpreter.sp;
    }

    @Override
    public void setRegister(Register register, long value) {
        if (register.equals(PC)) {
            interpreter.pc = value;
        } else {
            interpreter.sp = value;
        }
    }

    @Override
    public Memory memory() {
        return memory;
    }

    @Override
    public Journal journal() {
        return journal;
    }

    @Override
    public void setTraps(Traps next) {
        if (!next.watches().equals(traps.watches())) {
            memory.setWatches(next.watches());
        }
        attention.clear();
        next.breakpoints().stream().filter(program::holds).forEach(at -> attention.set((int) (at - AddressMap.CODE)));
        for (int i = 0; next.services() && i < program.ops.length; i++) {
            attention.set(i, attention.get(i) || program.ops[i].isSystemCall());
        }
        traps = next;
    }

    @Override
    public Stop run(long ticks) {
        if (ticks <= 0) {
            throw new IllegalArgumentException("a run needs a positive number of ticks, not " + ticks);
        }
        events.clear();
        try {
            Stop stop = exitStatus().isPresent()
                    ? Stop.Paused.BUDGET
                    : runUntil(tick + Math.min(ticks, Long.MAX_VALUE - tick));
            return exitStatus().isPresent() ? new Stop.Exited(exitStatus().getAsInt()) : stop;
        } catch (FaultException e) {
            events.clear();
            return e.fault();
        }
    }

    private Stop runUntil(long end) {
        deadline = end;
        while (interpreter.step()) {
            if (++tick >= deadline) {
                return deadline == end ? Stop.Paused.BUDGET : Stop.Paused.TRAP;
            }
            if (linux.exitStatus().isPresent() || (attention.get((int) (pc() - AddressMap.CODE)) && isTrapped())) {
                return Stop.Paused.TRAP;
            }
        }
        events.clear();
        return Stop.Paused.INPUT;
    }

    private boolean isTrapped() {
        return traps.breakpoints().contains(pc()) || pendingService().isPresent();
    }

    private void raise(Event event) {
        if (event instanceof Event.Access || (event instanceof Event.Read ? traps.reads() : traps.output())) {
            events.add(event);
            deadline = 0;
        }
    }

    @Override
    public List<Event> events() {
        return events.toList();
    }

    @Override
    public OptionalInt exitStatus() {
        return linux.exitStatus();
    }

    @Override
    public Optional<Service> pendingService() {
        return exitStatus().isPresent() ? Optional.empty() : interpreter.pendingService();
    }

    @Override
    public List<Flow> nextFlows() {
        if (!program.holds(pc())) {
            return List.of();
        }
        Op op = program.ops[(int) (pc() - AddressMap.CODE)];
        List<Flow> flows = new ArrayList<>(new OperationFlows(memory, interpreter.sp).of(op));
        flows.add(Flow.compute(Location.of(PC)));
        if (op.takes != op.leaves) {
            flows.add(Flow.compute(Location.of(SP), Location.of(SP)));
        }
        return flows;
    }

    @Override
    public Disassembler disassembler() {
        return program::disassemble;
    }

    @Override
    public List<Area> areas() {
        return AddressMap.areas(program);
    }

    @Override
    public Checkpoint checkpoint() {
        return new Saved(this, tick, interpreter.pc, interpreter.sp, memory.snapshot(), linux.save());
    }

    @Override
    public void restore(Checkpoint checkpoint) {
        if (!(checkpoint instanceof Saved saved && saved.owner.equals(this))) {
            throw new IllegalArgumentException("the checkpoint is of another machine");
        }
        tick = saved.tick;
        interpreter.pc = saved.pc;
        interpreter.sp = saved.sp;
        memory.restore(saved.memory);
        linux.restore(saved.calls);
        events.clear();
    }

    private record Saved(Simulator owner, long tick, long pc, long sp, MemorySnapshot memory, CallGate.State calls)
            implements Checkpoint {
        @Override
        public long bytesBeyond(Checkpoint other) {
            return memory.bytesBeyond(other.memory())
                    + (other instanceof Saved that ? calls.bytesBeyond(that.calls) : 0);
        }
    }
}
