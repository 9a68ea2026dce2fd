package forthscope.pc.device;

import forthscope.machine.Journal;
import forthscope.pc.keys.KeyRing;
import forthscope.x86.Ports;
import forthscope.x86.cpu.Processor;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** The PC's devices, and the wires between them. */
public final class Board implements Ports {
    public static final String FIXED_COLOURS =
            "the guest sets the palette or the border; the screen keeps its usual colours";

    private static final int SYSTEM_CONTROL = 0x92;

    /** Bochs and QEMU print what is written here. */
    private static final int DEBUG_CONSOLE = 0xe9;

    /** Ports that programs write to for a short delay, and the floppy's motor. */
    private static final Set<Integer> IDLE = Set.of(0x80, 0xeb, 0xed, 0x3f2);

    /**
     * What the devices need to know of the BIOS.
     *
     * @param isHooked whether the guest has its own handler for a vector
     * @param video the value that the BIOS has given a pair of the CRT controller's registers
     * @param reset starts the processor again
     */
    public record Firmware(IntPredicate isHooked, IntUnaryOperator video, Runnable reset) {}

    private final Processor cpu;
    private final Journal journal;
    private final Firmware firmware;
    private final Time time;
    private final Typing typing;
    private final Printing printing;
    private final InterruptController interrupts = new InterruptController(0x20, 0x08, 0xb8);
    private final KeyboardController keyboard;
    private final SerialPort serial;
    private final VideoPorts video;
    private final List<Device> devices;

    /** The earliest of the devices' events. */
    private long due;

    public Board(Processor cpu, Journal journal, Firmware firmware) {
        this.cpu = cpu;
        this.journal = journal;
        this.firmware = firmware;
        time = new Time(cpu);
        typing = new Typing(cpu, time, journal);
        printing = new Printing(cpu, journal.output());
        keyboard = new KeyboardController(this, new KeyRing(cpu.memory()), () -> isHeard(InterruptController.KEYBOARD));
        serial = new SerialPort(this);
        video = new VideoPorts(this, firmware.video());
        devices = List.of(
                interrupts,
                new InterruptController(0xa0, 0x70, 0xff),
                new Timer(time, interrupts),
                keyboard,
                serial,
                video,
                new ClockChip(this));
        schedule();
    }

    public Time time() {
        return time;
    }

    public Typing typing() {
        return typing;
    }

    public Printing printing() {
        return printing;
    }

    public InterruptController interrupts() {
        return interrupts;
    }

    public KeyboardController keyboard() {
        return keyboard;
    }

    public VideoPorts video() {
        return video;
    }

    /** Whether a line's interrupts would reach a handler of the guest's. */
    public boolean isHeard(int line) {
        return !interrupts.isMasked(line) && firmware.isHooked().test(interrupts.vector(line));
    }

    /** Whether the guest gets its input by interrupts. */
    public boolean isListening() {
        return keyboard.isListening() || serial.isListening();
    }

    @Override
    public boolean waits(int port) {
        return devices.stream().anyMatch(device -> device.answers(port) && device.waits(port));
    }

    @Override
    public int read(int port) {
        return port == SYSTEM_CONTROL
                ? 2
                : port == DEBUG_CONSOLE ? port : IDLE.contains(port) ? 0xff : at(port).read(port);
    }

    @Override
    public void write(int port, int value) {
        if (port == SYSTEM_CONTROL) {
            setLines((value & 2) != 0, (value & 1) != 0);
        } else if (port == DEBUG_CONSOLE) {
            printing.raw(value);
        } else if (!IDLE.contains(port)) {
            at(port).write(port, value);
            schedule();
        }
    }

    private Device at(int port) {
        return devices.stream()
                .filter(device -> device.answers(port))
                .findFirst()
                .orElseThrow(() -> Device.unsupported("the device at port %Xh".formatted(port)));
    }

    /** Drives the two lines that both port 92h and the keyboard controller have. */
    public void setLines(boolean addressLine20, boolean reset) {
        if (reset) {
            firmware.reset().run();
        } else if (!addressLine20) {
            note("the guest turns address line 20 off; here it stays on");
        }
    }

    /** Leaves a remark on the instruction that is running. */
    public void note(String text) {
        journal.note(cpu.tick() + 1, text);
    }

    /** The cycle at which a device next acts by itself. */
    public long nextEvent() {
        return due;
    }

    /** Lets the devices whose time has come act. */
    public void keepTime() {
        if (time.now() >= due) {
            devices.stream().filter(device -> time.now() >= device.nextEvent()).forEach(Device::act);
            schedule();
        }
    }

    private void schedule() {
        due = devices.stream().mapToLong(Device::nextEvent).min().orElseThrow();
    }

    /** Gives the way back to the present state of the devices alone. */
    public Runnable saveDevices() {
        List<Runnable> saved = devices.stream().map(Device::save).toList();
        return () -> {
            saved.forEach(Runnable::run);
            schedule();
        };
    }

    /** Gives the way back to the present state. */
    public Runnable save() {
        List<Runnable> saved = List.of(time.save(), typing.save(), saveDevices(), printing::discard);
        return () -> saved.forEach(Runnable::run);
    }
}
