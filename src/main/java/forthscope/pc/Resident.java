package forthscope.pc;

import forthscope.machine.Area;
import forthscope.machine.Journal;
import forthscope.pc.device.Time;
import forthscope.pc.memory.MemoryMap;
import forthscope.x86.Platform;
import forthscope.x86.cpu.Processor;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** An operating system that lives on top of the BIOS, in Java as that does. */
public interface Resident {
    /** That of a guest that was booted. */
    Resident NONE = new Resident() {};

    /** What it has to work with. */
    record Host(Processor cpu, BiosRegisters registers, Keyboard keyboard, Video video, Time time, Journal journal) {}

    /** What an interrupt asks of it, if the vector is one of its own. */
    default Optional<Call> call(int vector) {
        return Optional.empty();
    }

    /** The exit status, once its program has ended. */
    default OptionalInt exitStatus() {
        return OptionalInt.empty();
    }

    /** What lies between the BIOS's data and the screen. */
    default List<Area> areas() {
        return List.of(MemoryMap.BOOT_SECTOR);
    }

    default Optional<Platform.State> save() {
        return Optional.empty();
    }
}
