package forthscope.pc;

import forthscope.machine.Architecture;
import forthscope.machine.Area;
import forthscope.machine.Checkpoint;
import forthscope.machine.Disassembler;
import forthscope.machine.Event;
import forthscope.machine.FaultException;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Memory;
import forthscope.machine.Register;
import forthscope.machine.Screen;
import forthscope.machine.Service;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.machine.flow.DataFlow;
import forthscope.machine.flow.Flow;
import forthscope.machine.flow.Location;
import forthscope.pc.memory.FarAddress;
import forthscope.pc.memory.MemoryMap;
import forthscope.x86.X86Machine;
import forthscope.x86.cpu.Processor;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.LongFunction;

/** A real-mode machine, and what the PC adds to it: a screen and segmented addresses. */
final class PcMachine implements Machine, DataFlow {
    private static final int SCREEN_SEGMENT = 0xb800;

    private final X86Machine x86;
    private final Bios bios;
    private final BiosRegisters registers;

    PcMachine(Processor cpu, Bios bios, Journal journal) {
        this.x86 = new X86Machine(cpu, bios, journal);
        this.bios = bios;
        this.registers = new BiosRegisters(cpu);
    }

    @Override
    public Stop run(long ticks) {
        return x86.run(ticks);
    }

    @Override
    public Optional<Screen> screen() {
        return Optional.of(bios.screen());
    }

    @Override
    public List<Area> areas() {
        return bios.areas();
    }

    @Override
    public LongFunction<String> addressSpelling() {
        int cs = registers.cs.get();
        int ds = registers.ds.get();
        LongFunction<String> flat = x86.addressSpelling();
        return address -> FarAddress.within(cs, address)
                .or(() -> FarAddress.within(ds, address))
                .or(() -> MemoryMap.SCREEN.contains(address)
                        ? FarAddress.within(SCREEN_SEGMENT, address)
                        : FarAddress.normalised(address))
                .map(FarAddress::toString)
                .orElseGet(() -> flat.apply(address));
    }

    @Override
    public void setTraps(Traps traps) {

        x86.setTraps(traps);
    }

    @Override
    public Architecture architecture() {
        return x86.architecture();
    }

    @Override
    public long tick() {
        return x86.tick();
    }

    @Override
    public long pc() {
        return x86.pc();
    }

    @Override
    public long register(Register register) {
        return x86.register(register);
    }

    @Override
    public void setRegister(Register register, long value) {
        x86.setRegister(register, value);
    }

    @Override
    public Memory memory() {
        return x86.memory();
    }

    @Override
    public boolean isSegmented() {
        return x86.isSegmented();
    }

    @Override
    public Journal journal() {
        return x86.journal();
    }

    @Override
    public List<Event> events() {
        return x86.events();
    }

    @Override
    public OptionalInt exitStatus() {
        return x86.exitStatus();
    }

    @Override
    public Optional<Service> pendingService() {
        return x86.pendingService();
    }

    @Override
    public Optional<FaultException> handledFault() {
        return x86.handledFault();
    }

    @Override
    public Disassembler disassembler() {
        return x86.disassembler();
    }

    @Override
    public Checkpoint checkpoint() {
        return x86.checkpoint();
    }

    @Override
    public void restore(Checkpoint checkpoint) {
        x86.restore(checkpoint);
    }

    @Override
    public List<Flow> nextFlows() {
        return x86.nextFlows();
    }

    @Override
    public List<Location> lastAnswer() {
        return x86.lastAnswer();
    }

    /** The BIOS's teletype, and DOS's fast output and its functions 2 and 6. */
    @Override
    public Optional<Location> nextPrinted() {
        int vector = pendingService().map(Service::interrupt).orElse(-1);
        int request = vector << Byte.SIZE | registers.ah.get();
        if (request == 0x100e || vector == 0x29) {
            return Optional.of(Location.inRegister(Processor.AX, 1));
        }
        return request == 0x2102 || request == 0x2106
                ? Optional.of(Location.inRegister(Processor.DX, 1))
                : Optional.empty();
    }
}
