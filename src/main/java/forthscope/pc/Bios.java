package forthscope.pc;

import forthscope.machine.Area;
import forthscope.machine.Behaviour;
import forthscope.machine.FaultException;
import forthscope.machine.Journal;
import forthscope.machine.Memory;
import forthscope.machine.Screen;
import forthscope.machine.Service;
import forthscope.machine.flow.Location;
import forthscope.pc.device.Board;
import forthscope.pc.device.SerialPort;
import forthscope.pc.keys.KeyRing;
import forthscope.pc.memory.DataArea;
import forthscope.pc.memory.FarAddress;
import forthscope.pc.memory.MemoryMap;
import forthscope.pc.memory.Rom;
import forthscope.pc.portability.Audit;
import forthscope.pc.portability.Setting;
import forthscope.x86.Platform;
import forthscope.x86.Ports;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.ProcessorException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Follows an interrupt through the vector table and, if it ends in the {@link Rom}, serves it on the spot. */
final class Bios implements Platform {
    static final int VIDEO = 0x10;
    static final int EQUIPMENT = 0x11;
    static final int MEMORY_SIZE = 0x12;
    static final int DISK = 0x13;
    static final int SERIAL = 0x14;
    static final int SYSTEM = 0x15;
    static final int KEYBOARD = 0x16;
    static final int NO_SYSTEM = 0x18;
    static final int BOOT = 0x19;
    static final int CLOCK = 0x1a;

    // The bits of the equipment word.
    private static final int HAS_FLOPPY = 0x01;
    private static final int COLOUR_80_BY_25 = 0x20;
    private static final int ONE_SERIAL_PORT = 0x200;

    private final Processor cpu;
    private final Memory memory;
    private final Journal journal;

    /** Whether there are ports and interrupts, and the services that came with them in the second behaviour. */
    private final boolean whole;

    private final BiosRegisters registers;
    private final Vectors vectors;
    private final Disk disk;
    private final Audit audit;
    private final Board board;
    private final Runnable resetDevices;
    private final Display display;
    private final Video video;
    private final Clock clock;
    private final Keyboard keyboard;
    private final Drive drive;
    private final Interrupts interrupts;
    private final SystemServices system;
    private final Pacing pacing;
    private Resident resident = Resident.NONE;

    private Idling idling = Idling.NONE;

    Bios(Processor cpu, Disk disk, Journal journal, Audit audit) {
        this.cpu = cpu;
        this.disk = disk;
        this.journal = journal;
        this.audit = audit;
        memory = cpu.memory();
        whole = journal.behaviour().includes(Behaviour.SECOND);
        registers = new BiosRegisters(cpu);
        vectors = new Vectors(memory);
        board = new Board(
                cpu,
                journal,
                new Board.Firmware(vectors::isHooked, this::videoRegisters, () -> registers.jump(Rom.RESET)));
        resetDevices = board.saveDevices();
        display = new Display(memory, board.video());
        video = new Video(memory, registers, display, board, whole);
        clock = new Clock(memory, registers, board.time());
        keyboard = new Keyboard(memory, registers, board, whole);
        drive = new Drive(memory, registers, disk, audit, whole);
        interrupts = new Interrupts(cpu, registers, board, vectors, clock);
        system = new SystemServices(memory, registers, board, interrupts);
        pacing = whole ? interrupts : new Pacing.Counted(cpu, board.time(), clock, registers);
    }

    private int videoRegisters(int pair) {
        return display.registers(pair);
    }

    /** Sets the machine up, with nothing loaded. */
    void powerOn() {
        vectors.reset();
        memory.write16(
                DataArea.EQUIPMENT,
                COLOUR_80_BY_25 | (disk.isFloppy() ? HAS_FLOPPY : 0) | (whole ? ONE_SERIAL_PORT : 0));
        memory.write16(DataArea.MEMORY_KIB, MemoryMap.CONVENTIONAL_KIB);
        memory.write8(DataArea.HARD_DISKS, disk.isFloppy() ? 0 : 1);
        if (whole) {
            Rom.burnRoutines(memory);
            resetDevices.run();
            new KeyRing(memory).reset();
            memory.write16(DataArea.SERIAL_PORTS, SerialPort.DATA);
        }
        video.setMode(Video.COLOUR_TEXT);
    }

    void boot() {
        int start = (int) MemoryMap.BOOT_SECTOR.start();
        memory.write(start, drive.bootSector());
        registers.jump(new FarAddress(0, start));
        registers.ds.set(0);
        registers.es.set(0);
        registers.ss.set(0);
        registers.sp.set(start);
        registers.dx.set(disk.drive());
        registers.flags.set(BiosRegisters.INTERRUPTS);
    }

    void install(Function<Resident.Host, Resident> loader) {
        resident = loader.apply(new Resident.Host(cpu, registers, keyboard, video, board.time(), journal));
    }

    Screen screen() {
        return display.screen();
    }

    List<Area> areas() {
        return Stream.of(
                        List.of(MemoryMap.VECTORS, MemoryMap.BIOS_DATA),
                        resident.areas(),
                        List.of(display.area(), MemoryMap.BIOS))
                .flatMap(List::stream)
                .toList();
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
        registers.written.clear();
        if (vector == HALT || vector == SPIN) {
            idle(vector == HALT);
            return Outcome.SERVED;
        }
        OptionalInt reached = vectors.reached(vector, registers.caller());
        Call call = reached.isPresent() ? call(reached.getAsInt(), registers.caller()) : null;
        if (call == null || (call.inRom() && !MemoryMap.BIOS.contains(registers.caller()))) {
            audit.settle(Set.of(Setting.CS));
            return Outcome.DECLINED;
        }
        if (!call.ready().getAsBoolean()) {
            return Outcome.WAITING;
        }
        int service = reached.getAsInt();
        // A handler that only chains to the BIOS's does not show that the guest is at work.
        Idling idled = service == Interrupts.TIMER ? idling : Idling.NONE;
        try {
            pacing.beforeService(service);
            audit.use(registers.site(), buffers(service));
            idling = idled;
            call.action().run();
        } catch (FaultException e) {
            board.printing().discard();
            throw new FaultException(
                    e.fault().signal(), title(service) + ": " + e.fault().detail());
        }
        return Outcome.SERVED;
    }

    private void idle(boolean halting) {
        boolean waiting = whole && halting && !Idling.goesStraightBack(memory, cpu.pc());
        long beats = pacing.idle(halting);
        idling = idling.after(beats, waiting);
        if (beats < Pacing.MOST_IDLE_BEATS) {
            idling.note(waiting, whole && interrupts.isAnyHeard()).ifPresent(board::note);
        }
    }

    @Override
    public List<Location> lastAnswer() {
        return List.copyOf(registers.written);
    }

    /** The segment registers through which a service finds the guest's buffers. */
    private Set<Setting> buffers(int vector) {
        return switch (vector << Byte.SIZE | registers.ah.get()) {
            case 0x1013, 0x1302, 0x1303 -> Set.of(Setting.ES);
            case 0x15e8 -> registers.al.get() == 0x20 ? Set.of(Setting.ES) : Set.of();
            case 0x1342, 0x1343, 0x1344, 0x1348 -> Set.of(Setting.DS);
            default -> Set.of();
        };
    }

    private Call call(int vector, long site) {
        return resident.call(vector).orElseGet(() -> switch (vector) {
            case VIDEO -> video.call();
            case EQUIPMENT -> Call.of("list the equipment", () -> report(DataArea.EQUIPMENT));
            case MEMORY_SIZE -> Call.of("get the size of memory", () -> report(DataArea.MEMORY_KIB));
            case DISK -> drive.call();
            case KEYBOARD -> keyboard.call();
            case BOOT ->
                site == Rom.RESET.linear()
                        ? Call.of("restart", this::boot).after(this::powerOn)
                        : Call.of("boot again", this::boot);
            case CLOCK -> clock.call();
            default -> laterCall(whole ? vector : -1).orElseGet(() -> Call.unsupported(Vectors.purpose(vector)));
        });
    }

    private Optional<Call> laterCall(int vector) {
        return Optional.ofNullable(
                switch (vector) {
                    case Interrupts.TIMER -> interrupts.timerHandler();
                    case Interrupts.KEYBOARD -> keyboard.handler();
                    case SERIAL -> system.serial();
                    case SYSTEM -> system.system();
                    case NO_SYSTEM ->
                        Call.of("give up booting", () -> {
                            board.note("the guest gave up with int 18h, and there is no other disk to boot");
                            idling = Idling.OVER;
                        });
                    default -> null;
                });
    }

    private void report(long variable) {
        registers.ax.set(memory.read16(variable));
    }

    private String title(int vector) {
        String title = "int %02Xh".formatted(vector);
        return Vectors.takesFunction(vector) ? title + ", AH=%02Xh".formatted(registers.ah.get()) : title;
    }

    /** Real mode has no paging, so a refused access is never the guest's to hear of. */
    @Override
    public boolean handle(ProcessorException exception) {
        boolean heard =
                whole && exception.vector() != ProcessorException.PAGE_FAULT && vectors.isHooked(exception.vector());
        if (heard) {
            audit.settle(Set.of(Setting.CS));
            vectors.enter(exception.vector(), registers);
        }
        return heard;
    }

    @Override
    public Optional<Ports> ports() {
        return whole ? Optional.of(board) : Optional.empty();
    }

    @Override
    public long nextEvent() {
        return pacing.nextEvent();
    }

    @Override
    public void keepTime() {
        if (board.printing().flush()) {
            idling = Idling.NONE;
        }
        pacing.keepTime();
    }

    @Override
    public boolean waitsForInput() {
        return board.typing().isTired() && board.isListening() && board.typing().pollWaits();
    }

    @Override
    public boolean isInterrupted() {
        return pacing.isInterrupted();
    }

    @Override
    public void takeInterrupt() {
        audit.settle(Set.of(Setting.CS));
        pacing.takeInterrupt();
    }

    @Override
    public OptionalInt exitStatus() {
        return board.typing().isAbandoned() || idling.isOver() ? OptionalInt.of(0) : resident.exitStatus();
    }

    @Override
    public Platform.State save() {
        Idling idled = idling;
        return new Saved(
                this,
                List.of(board.save(), pacing.save(), display.save(), audit.save(), () -> idling = idled),
                drive.overlay().save(),
                resident.save());
    }

    private record Saved(Bios bios, List<Runnable> parts, Overlay.State overlay, Optional<Platform.State> resident)
            implements Platform.State {
        @Override
        public void restore() {
            parts.forEach(Runnable::run);
            bios.drive.overlay().restore(overlay);
            resident.ifPresent(Platform.State::restore);
        }

        @Override
        public long bytesBeyond(Platform.State other) {
            return other instanceof Saved that
                    ? overlay.bytesBeyond(that.overlay)
                            + resident.flatMap(own -> that.resident.map(own::bytesBeyond))
                                    .orElse(0L)
                    : 0;
        }
    }
}
