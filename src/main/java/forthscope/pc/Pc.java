package forthscope.pc;

import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.pc.memory.MemoryMap;
import forthscope.pc.portability.Audit;
import forthscope.pc.portability.Generation;
import forthscope.pc.portability.Setting;
import forthscope.x86.X86Machine;
import forthscope.x86.cpu.Mode;
import forthscope.x86.cpu.Processor;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Boots disks as a PC's BIOS does. */
public final class Pc {
    private Pc() {}

    /** A machine at tick 0 with a blank screen, about to run the boot sector at 0000:7C00 with its drive in DL. */
    public static Machine boot(Disk disk, Journal journal) {
        return boot(disk, journal, Generation.ANY);
    }

    /** The same, with a note for each instruction that a processor lacks. */
    public static Machine boot(Disk disk, Journal journal, Generation oldest) {
        return start(disk, journal, oldest, EnumSet.allOf(Setting.class), Bios::boot);
    }

    /** A machine at tick 0 with a blank floppy, on which an operating system has loaded its program. */
    public static Machine host(Function<Resident.Host, Resident> loader, Journal journal, Generation oldest) {
        return start(Disk.blank(), journal, oldest, Set.of(), bios -> bios.install(loader));
    }

    private static Machine start(
            Disk disk, Journal journal, Generation oldest, Set<Setting> unset, Consumer<Bios> load) {
        Processor cpu = X86Machine.newProcessor(Mode.REAL);
        MemoryMap.install(cpu.memory());
        Audit audit = new Audit(cpu, journal, oldest, unset);
        Bios bios = new Bios(cpu, disk, journal, audit);
        bios.powerOn();
        load.accept(bios);
        return new PcMachine(cpu, bios, journal);
    }
}
