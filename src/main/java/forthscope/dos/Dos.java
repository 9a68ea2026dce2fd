package forthscope.dos;

import forthscope.dos.DosException.Cause;
import forthscope.linux.files.Confinement;
import forthscope.linux.files.GuestFiles;
import forthscope.machine.Area;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Memory;
import forthscope.pc.BiosRegisters;
import forthscope.pc.Call;
import forthscope.pc.Pc;
import forthscope.pc.Resident;
import forthscope.pc.device.Time;
import forthscope.pc.memory.FarAddress;
import forthscope.pc.portability.Generation;
import forthscope.x86.Platform;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Loads a program as DOS does, and answers its interrupts. */
public final class Dos implements Resident {
    static final int SERVICES = 0x21;
    /** C, counting from A as 0. */
    static final int DRIVE = 2;

    private static final int END = 0x20;
    private static final int END_AND_STAY = 0x27;
    private static final int IDLE = 0x28;
    private static final int FAST_OUTPUT = 0x29;
    private static final int MULTIPLEX = 0x2f;
    private static final int VERSION = 5;
    private static final int STACK = 0xfffe;

    private final ComFile program;
    private final Resident.Host host;
    private final Memory memory;
    private final BiosRegisters registers;
    private final GuestFiles files;
    private final Answers answers;
    private final ConsoleCalls console;
    private final FileCalls fileCalls;
    private final Blocks blocks;
    private FarAddress transferArea = new FarAddress(Prefix.SEGMENT, Prefix.TAIL);
    private OptionalInt exitStatus = OptionalInt.empty();

    private Dos(ComFile program, Resident.Host host, Confinement confinement) {
        this.program = program;
        this.host = host;
        memory = host.cpu().memory();
        registers = host.registers();
        files = new GuestFiles(host.journal(), confinement, () -> host.cpu().tick() + 1, host.cpu()::raise);
        answers = new Answers(registers);
        console = new ConsoleCalls(host);
        fileCalls = new FileCalls(host, files, console, answers);
        blocks = new Blocks(memory, registers);
    }

    /**
     * A machine at tick 0, about to run a program's first instruction.
     *
     * @param arguments those after its name, which it must {@linkplain ComFile#admit admit}
     * @param oldest the processor whose missing instructions get a note
     */
    public static Machine start(
            ComFile program, List<String> arguments, Journal journal, Confinement confinement, Generation oldest) {
        return Pc.host(host -> new Dos(program, host, confinement).load(arguments), journal, oldest);
    }

    /** Only the segments and the stack are promised, but small programs count on the rest too. */
    private Dos load(List<String> arguments) {
        blocks.reset();
        Prefix.write(memory, program, arguments);
        program.load(memory);
        Stream.of(registers.ds, registers.es, registers.ss, registers.dx)
                .forEach(register -> register.set(Prefix.SEGMENT));
        registers.jump(new FarAddress(Prefix.SEGMENT, ComFile.ORIGIN));
        registers.sp.set(STACK);
        registers.di.set(STACK);
        registers.si.set(ComFile.ORIGIN);
        registers.cx.set(0xff);
        registers.bp.set(0x91c);
        registers.flags.set(BiosRegisters.INTERRUPTS);
        return this;
    }

    @Override
    public Optional<Call> call(int vector) {
        int function = registers.ah.get();
        return Optional.ofNullable(
                switch (vector) {
                    case END, END_AND_STAY -> exit(0);
                    case SERVICES ->
                        console.call(function)
                                .or(() -> fileCalls.call(function))
                                .orElseGet(() -> service(function));
                    case FAST_OUTPUT -> console.printing(registers.al.get());
                    case IDLE, MULTIPLEX -> Call.of("call resident programs, of which there are none", () -> {});
                    default -> null;
                });
    }

    private Call service(int function) {
        int al = registers.al.get();
        long vector = (long) al * FarAddress.BYTES;
        FarAddress pointer = BiosRegisters.pointer(registers.ds, registers.dx);
        return switch (function) {
            case 0x00 -> exit(0);
            case 0x31, 0x4c -> exit(al);
            case 0x0d -> Call.of("flush the disks", () -> {});
            case 0x0e -> Call.of("choose a drive, which stays C", () -> registers.al.set(DRIVE + 1));
            case 0x19 -> Call.of("get the drive", () -> registers.al.set(DRIVE));
            case 0x1a -> Call.of("set the transfer area", () -> transferArea = pointer);
            case 0x2f -> Call.of("get the transfer area", () -> give(transferArea));
            case 0x25 ->
                Call.of(
                        () -> "set vector %02Xh to %s".formatted(al, pointer),
                        () -> memory.write32(vector, pointer.pack()));
            case 0x35 ->
                Call.of(() -> "get vector %02Xh".formatted(al), () -> give(FarAddress.unpack(memory.read32(vector))));
            case 0x2a -> Call.of("get the date", this::getDate);
            case 0x2c -> Call.of("get the time", this::getTime);
            case 0x2b, 0x2d -> Call.of("set the clock, which is refused", () -> registers.al.set(0xff));
            case 0x30 ->
                Call.of("get the version", () -> {
                    registers.ax.set(VERSION);
                    registers.bx.set(0xff00);
                    registers.cx.set(0);
                });
            case 0x33 ->
                al > 1
                        ? Call.unsupported("this DOS service")
                        : Call.of(
                                "get or set the check for Ctrl+Break",
                                () -> registers.dl.set(al == 0 ? 0 : registers.dl.get()));
            case 0x47 ->
                answers.call("get the current folder", () -> {
                    Cause.BAD_DRIVE.unless(registers.dl.get() == 0 || registers.dl.get() == DRIVE + 1);
                    memory.write8(
                            BiosRegisters.pointer(registers.ds, registers.si).linear(), 0);
                });
            case 0x48 -> answers.call("allocate " + registers.bx.get() + " paragraphs", blocks::allocate);
            case 0x49 -> answers.call("free a block", blocks::release);
            case 0x4a -> answers.call("resize a block to " + registers.bx.get() + " paragraphs", blocks::resize);
            case 0x51, 0x62 -> Call.of("get the PSP's segment", () -> registers.bx.set(Prefix.SEGMENT));
            case 0x59 -> Call.of("get the last error", () -> registers.ax.set(answers.lastError()));
            default -> Call.unsupported(purpose(function));
        };
    }

    private static String purpose(int function) {
        return switch (function) {
            case 0x0f, 0x10, 0x11, 0x12, 0x13, 0x14, 0x15, 0x16, 0x17, 0x21, 0x22, 0x23, 0x24, 0x27, 0x28, 0x29 ->
                "using a file control block";
            case 0x39, 0x3a, 0x3b, 0x4e, 0x4f -> "changing or listing folders";
            case 0x4b -> "running another program";
            default -> "this DOS service";
        };
    }

    private Call exit(int status) {
        return Call.of("exit with status " + status, () -> exitStatus = OptionalInt.of(status));
    }

    private void give(FarAddress address) {
        registers.es.set(address.segment());
        registers.bx.set(address.offset());
    }

    private void getDate() {
        LocalDateTime now = host.time().date();
        registers.cx.set(now.getYear());
        registers.dh.set(now.getMonthValue());
        registers.dl.set(now.getDayOfMonth());
        registers.al.set(now.getDayOfWeek().plus(1).getValue() - 1); // Sunday is 0.
    }

    private void getTime() {
        LocalDateTime now = host.time().date();
        registers.ch.set(now.getHour());
        registers.cl.set(now.getMinute());
        registers.dh.set(now.getSecond());
        registers.dl.set((int) (host.time().now() % Time.CYCLES_PER_SECOND * 100 / Time.CYCLES_PER_SECOND));
    }

    @Override
    public OptionalInt exitStatus() {
        return exitStatus;
    }

    @Override
    public List<Area> areas() {
        return List.of(Prefix.AREA, program.area());
    }

    @Override
    public Optional<Platform.State> save() {
        FarAddress area = transferArea;
        OptionalInt status = exitStatus;
        return Optional.of(
                new Saved(files, files.save(), List.of(answers.save(), console.save(), fileCalls.save(), () -> {
                    transferArea = area;
                    exitStatus = status;
                })));
    }

    private record Saved(GuestFiles files, GuestFiles.State ofFiles, List<Runnable> parts) implements Platform.State {
        @Override
        public void restore() {
            files.restore(ofFiles);
            parts.forEach(Runnable::run);
        }

        @Override
        public long bytesBeyond(Platform.State other) {
            return other instanceof Saved that ? ofFiles.overlay().bytesBeyond(that.ofFiles.overlay()) : 0;
        }
    }
}
