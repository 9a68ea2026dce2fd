package forthscope.x86;

import forthscope.machine.Checkpoint;
import forthscope.machine.MemorySnapshot;
import forthscope.x86.cpu.Processor;

/** The state of a processor and its platform at one tick. */
final class X86Checkpoint implements Checkpoint {
    private final Processor cpu;
    private final long tick;
    private final long ip;
    private final long shielded;
    private final int flags;
    private final long[] registers;
    private final int[] selectors;
    private final MemorySnapshot memory;
    private final Platform.State platform;

    X86Checkpoint(Processor cpu, Platform platform) {
        this.cpu = cpu;
        this.tick = cpu.tick;
        this.ip = cpu.ip;
        this.shielded = cpu.shielded;
        this.flags = cpu.flags.bits();
        this.registers = cpu.registers.clone();
        this.selectors = cpu.segments.save();
        this.memory = cpu.memory.snapshot();
        this.platform = platform.save();
    }

    Processor processor() {
        return cpu;
    }

    void restore() {
        cpu.tick = tick;
        cpu.ip = ip;
        cpu.shielded = shielded;
        cpu.flags.setBits(flags);
        System.arraycopy(registers, 0, cpu.registers, 0, registers.length);
        cpu.segments.restore(selectors);
        cpu.memory.restore(memory);
        platform.restore();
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
        long ofPlatform = other instanceof X86Checkpoint that ? platform.bytesBeyond(that.platform) : 0;
        return memory.bytesBeyond(other.memory()) + ofPlatform;
    }
}
