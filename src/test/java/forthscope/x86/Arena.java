package forthscope.x86;

import forthscope.machine.Architecture;
import forthscope.machine.Region;
import forthscope.machine.Register;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import forthscope.x86.cpu.Mode;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.Width;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where the {@link Trial}s of one mode lie, here and on the peer. A <em>state</em> is the registers, in slots of equal
 * size, and then the windows, which are all the memory that a trial may touch.
 */
enum Arena {
    /** The windows are 64 KiB apart, so that a segment can start in the first and end in the second. */
    REAL(Mode.REAL, 0x19000, 0x6000, List.of(0x30400L, 0x40400L)),
    /** Below 64 KiB, so that 16-bit addresses and branches can be tried too. */
    FLAT32(Mode.FLAT32, 0x9000, 0xa000, List.of(0xa400L)),
    /** Below 2 GiB, so that 32-bit addresses and displacements can be tried too. */
    LONG(Mode.LONG, 0x401000, 0x402000, List.of(0x402400L));

    static final int CODE_BYTES = 96;
    static final int WINDOW_BYTES = 128;

    /** The offset in the code that no instruction reaches, so that a branch may land there or a little after. */
    static final int LANDING = 64;

    // In real mode every interrupt goes to the landing, each through a segment of its own.
    static final int FIRST_VECTOR = 0x1900 << 16 | LANDING;
    static final int VECTOR_STEP = (-1 << 16) + 16;

    private static final int VECTORS = 256;
    private static final int PAGE = 0x1000;

    final Mode mode;
    final long code;

    /** Where the peer's harness keeps the registers. */
    final long scratch;

    final List<Long> windows;
    final Width slot;
    final Register flags;

    /** The general registers, the flags and, in real mode, the segments. */
    final List<Register> registers;

    Arena(Mode mode, long code, long scratch, List<Long> windows) {
        this.mode = mode;
        this.code = code;
        this.scratch = scratch;
        this.windows = windows;
        slot = mode == Mode.LONG ? Width.QWORD : Width.DWORD;
        Architecture architecture = mode.architecture();
        registers = Stream.concat(
                        architecture.registers().stream()
                                .filter(each -> each.bytes() == slot.bytes() && each.index() != Processor.IP),
                        architecture.registers().stream().filter(each -> each.index() >= Processor.FIRST_SEGMENT))
                .toList();
        flags = registers.stream()
                .filter(each -> each.index() == Processor.FLAGS)
                .findFirst()
                .orElseThrow();
    }

    int bits() {
        return mode.width().bits();
    }

    int registerBytes() {
        return registers.size() * slot.bytes();
    }

    int stateBytes() {
        return registerBytes() + windows.size() * WINDOW_BYTES;
    }

    int offsetOf(Register register) {
        return registers.indexOf(register) * slot.bytes();
    }

    long valueOf(Register register, byte[] state) {
        return slot.unsigned(
                ByteBuffer.wrap(state).order(ByteOrder.LITTLE_ENDIAN).getLong(offsetOf(register)));
    }

    /** Our own processor, on which any access outside the windows and the vectors faults or is reported. */
    Bench newBench() {
        Bench bench = new Bench(mode);
        List<Watch> fences = new ArrayList<>();
        bench.cpu.memory.map(new Region(code, code + PAGE, Region.EXECUTE, "code"));
        for (long window : windows) {
            long page = window & -PAGE;
            bench.cpu.memory.map(new Region(page, page + PAGE, Region.READ | Region.WRITE, "data"));
            for (Watch.Kind kind : Watch.Kind.values()) {
                fences.add(new Watch(kind, page, window - page));
                fences.add(new Watch(kind, window + WINDOW_BYTES, PAGE));
            }
        }
        if (this == REAL) {
            ByteBuffer table = ByteBuffer.allocate(VECTORS * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            for (int i = 0; i < VECTORS; i++) {
                table.putInt(FIRST_VECTOR + i * VECTOR_STEP);
            }
            bench.cpu.memory.map(new Region(0, PAGE, Region.READ, "vectors"));
            bench.cpu.memory.poke(0, table.array());
            fences.add(Watch.reads(table.capacity(), PAGE));
        }
        bench.machine.setTraps(Traps.watching(fences));
        return bench;
    }

    /** Puts a processor in a state, at the start of the code. */
    void load(Processor cpu, byte[] state) {
        registers.forEach(register -> cpu.setRegister(register, valueOf(register, state)));
        ByteBuffer memory = ByteBuffer.wrap(state).position(registerBytes());
        for (long window : windows) {
            byte[] contents = new byte[WINDOW_BYTES];
            memory.get(contents);
            cpu.memory.poke(window, contents);
        }
        cpu.ip = code - cpu.segments.codeBase();
    }

    byte[] stateOf(Processor cpu) {
        ByteBuffer state = ByteBuffer.allocate(stateBytes()).order(ByteOrder.LITTLE_ENDIAN);
        registers.forEach(register -> state.putLong(offsetOf(register), cpu.register(register)));
        state.position(registerBytes());
        windows.forEach(window -> state.put(cpu.memory.peekBytes(window, WINDOW_BYTES)));
        return state.array();
    }
}
