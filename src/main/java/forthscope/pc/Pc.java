package forthscope.pc;

import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.x86.X86Machine;
import forthscope.x86.cpu.Mode;
import forthscope.x86.cpu.Processor;

/** Boots disks as a PC's BIOS does. */
public final class Pc {
    private Pc() {}

    /** A machine at tick 0 with a blank screen, about to run the boot sector at 0000:7C00 with its drive in DL. */
    public static Machine boot(Disk disk, Journal journal) {
        Processor cpu = X86Machine.newProcessor(Mode.REAL);
        MemoryMap.install(cpu.memory());
        Bios bios = new Bios(cpu, disk, journal);
        bios.powerOn();
        return new PcMachine(cpu, bios, journal);
    }
}
