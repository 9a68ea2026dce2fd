package forthscope.pc;

import forthscope.draft.probe.Outcome;
import forthscope.machine.FaultException;
import forthscope.machine.Journal;
import forthscope.machine.Memory;
import forthscope.machine.Screen;
import forthscope.machine.Service;
import forthscope.pc.memory.DataArea;
import forthscope.x86.Platform;
import forthscope.x86.cpu.Processor;
import java.util.Optional;
import java.util.OptionalInt;

/** Follows an interrupt through the vector table and, if it ends in the {@link Rom}, serves it on the spot. */
final class Bios implements Platform {
    static final int VIDEO = 0x10;
    static final int EQUIPMENT = 0x11;
    static final int MEMORY_SIZE = 0x12;
    static final int DISK = 0x13;
    static final int KEYBOARD = 0x16;
    static final int BOOT = 0x19;
    static final int CLOCK = 0x1a;

    // The bits of the equipment word.
    private static final int HAS_FLOPPY = 0x01;
    private static final int COLOUR_80_BY_25 = 0x20;

    private final Memory memory;
    private final BiosRegisters registers;
    private final Vectors vectors;
    private final Disk disk;
    private final Display display;
    private final Video video;
    private final Clock clock;
    private final Keyboard keyboard;
    private final Drive drive;
    private final Idling idling;

    Bios(Processor cpu, Disk disk, Journal journal) {
        this.disk = disk;
        memory = cpu.memory();
        registers = new BiosRegisters(cpu);
        vectors = new Vectors(memory);
        display = new Display(memory);
        video = new Video(cpu, registers, display, journal.output());
        clock = new Clock(cpu, registers);
        keyboard = new Keyboard(cpu, registers, clock, journal);
        drive = new Drive(memory, registers, disk);
        idling = new Idling(registers, clock);
    }

    void powerOn() {
        vectors.reset();
        memory.write16(DataArea.EQUIPMENT, COLOUR_80_BY_25 | (disk.isFloppy() ? HAS_FLOPPY : 0));
        memory.write16(DataArea.MEMORY_KIB, MemoryMap.CONVENTIONAL_KIB);
        memory.write8(DataArea.HARD_DISKS, disk.isFloppy() ? 0 : 1);
        display.setMode(Video.COLOUR_TEXT);
        boot();
    }

    private void boot() {
        int start = (int) MemoryMap.BOOT_SECTOR.start();
        memory.write(start, drive.bootSector());
        registers.cs.set(0);
        registers.ds.set(0);
        registers.es.set(0);
        registers.ss.set(0);
        registers.ip.set(start);
        registers.sp.set(start);
        registers.dx.set(disk.drive());
        registers.flags.set(BiosRegisters.INTERRUPTS);
    }

    Screen screen() {
        return display.screen();
    }

    Clock clock() {
        return clock;
    }

    Vectors vectors() {
        return vectors;
    }

    @Override
    public Optional<Service> describe(int vector) {
        if (vector < 0) {
            return Optional.empty();
        }
        long site = BiosRegisters.pointer(registers.cs, registers.ip).linear();
        OptionalInt reached = vectors.reached(vector, site);
        int service = reached.orElse(vector);
        String description = reached.isPresent()
                ? title(service) + ": " + call(service, site).meaning().get()
                : title(vector) + ": hooked, goes to " + vectors.get(vector);
        return Optional.of(new Service(vector, -1, description));
    }

    @Override
    public Outcome serve(int vector) {
        if (vector == HALT || vector == SPIN) {
            idling.idle(vector == HALT);
            return Outcome.SERVED;
        }
        OptionalInt reached = vectors.reached(vector, registers.caller());
        if (reached.isEmpty()) {
            return Outcome.DECLINED;
        }
        Call call = call(reached.getAsInt(), registers.caller());
        if (!call.ready().getAsBoolean()) {
            return Outcome.WAITING;
        }
        try {
            call.action().run();
        } catch (FaultException e) {
            throw new FaultException(
                    e.fault().signal(),
                    title(reached.getAsInt()) + ": " + e.fault().detail());
        }
        idling.wake();
        return Outcome.SERVED;
    }

    private Call call(int vector, long site) {
        return switch (vector) {
            case VIDEO -> video.call();
            case EQUIPMENT -> Call.of("list the equipment", () -> report(DataArea.EQUIPMENT));
            case MEMORY_SIZE -> Call.of("get the size of memory", () -> report(DataArea.MEMORY_KIB));
            case DISK -> drive.call();
            case KEYBOARD -> keyboard.call();
            case BOOT ->
                site == Rom.RESET.linear() ? Call.of("restart", this::powerOn) : Call.of("boot again", this::boot);
            case CLOCK -> clock.call();
            default -> Call.unsupported(Vectors.purpose(vector));
        };
    }

    private void report(long variable) {
        registers.ax.set(memory.read16(variable));
    }

    private String title(int vector) {
        String title = "int %02Xh".formatted(vector);
        return Vectors.takesFunction(vector) ? title + ", AH=%02Xh".formatted(registers.ah.get()) : title;
    }

    @Override
    public OptionalInt exitStatus() {
        return keyboard.isAbandoned() || idling.isForGood() ? OptionalInt.of(0) : OptionalInt.empty();
    }

    @Override
    public State save() {
        return new Saved(this, keyboard.save(), clock.save(), drive.overlay().save(), idling.save());
    }

    private record Saved(Bios bios, Keyboard.State keyboard, Clock.State clock, Overlay.State overlay, int halts)
            implements State {
        @Override
        public void restore() {
            bios.keyboard.restore(keyboard);
            bios.clock.restore(clock);
            bios.drive.overlay().restore(overlay);
            bios.idling.restore(halts);
        }

        @Override
        public long bytesBeyond(State other) {
            return other instanceof Saved that ? overlay.bytesBeyond(that.overlay) : 0;
        }
    }
}
