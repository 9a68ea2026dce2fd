package forthscope.planck;

import forthscope.linux.CallGate;
import forthscope.machine.Checkpoint;
import forthscope.machine.MemorySnapshot;
import forthscope.machine.Register;

/** The state of a core and its system calls at one tick. */
final class VmCheckpoint implements Checkpoint {
    private final Core core;
    private final long tick;
    private final int[] registers = new int[VmRegisters.ARCHITECTURE.registers().size()];
    private final MemorySnapshot memory;
    private final CallGate.State calls;

    VmCheckpoint(Core core, CallGate gate) {
        this.core = core;
        this.tick = core.tick;
        this.memory = core.memory.snapshot();
        this.calls = gate.save();
        for (Register register : VmRegisters.ARCHITECTURE.registers()) {
            registers[register.index()] = VmRegisters.get(core, register);
        }
    }

    boolean isOf(Core other) {
        return other == core;
    }

    void restore(CallGate gate) {
        core.tick = tick;
        core.memory.restore(memory);
        gate.restore(calls);
        for (Register register : VmRegisters.ARCHITECTURE.registers()) {
            VmRegisters.set(core, register, registers[register.index()]);
        }
    }

    @Override
    public long tick() {
        return tick;
    }

    @Override
    public MemorySnapshot memory() {
        return memory;
    }

    @Override
    public long bytesBeyond(Checkpoint other) {
        long ofCalls = other instanceof VmCheckpoint that ? calls.bytesBeyond(that.calls) : 0;
        return memory.bytesBeyond(other.memory()) + ofCalls;
    }
}
