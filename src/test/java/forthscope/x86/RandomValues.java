package forthscope.x86;

import static forthscope.x86.cpu.Processor.SP;

import forthscope.machine.Register;
import forthscope.x86.cpu.Flags;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.Segments;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;

/**
 * Values for one trial, mostly of the kinds that find faults: edges, small counts, and pointers to its memory and code.
 */
final class RandomValues {
    private static final int PARAGRAPH = 16;

    /** Room for the longest single value: what iretq pops. */
    private static final int SPARE_BYTES = 5 * Long.BYTES;

    private final Arena arena;
    private final Random random;
    private final Segments initial;

    /** Where the data segments start, roughly. Half of the time they start in one window and end in the other. */
    private final long dataBase;

    private final long codeBase;

    /** The offset in the first window at which the stack starts. */
    private final int top;

    RandomValues(Arena arena, Random random) {
        this.arena = arena;
        this.random = random;
        initial = new Segments(arena.mode);
        long middle = arena.windows.get(0) + Arena.WINDOW_BYTES / 2;
        dataBase = arena == Arena.REAL ? middle - (long) random.nextInt(2) * random.nextInt(0x1000) * PARAGRAPH : 0;
        codeBase = anyCodeBase();
        top = (SPARE_BYTES + random.nextInt(Arena.WINDOW_BYTES - 2 * SPARE_BYTES)) & (random.nextInt(8) == 0 ? -1 : -2);
    }

    byte[] state() {
        ByteBuffer state = ByteBuffer.allocate(arena.stateBytes()).order(ByteOrder.LITTLE_ENDIAN);
        for (Register register : arena.registers) {
            put(state, arena.slot.bytes(), initialValue(register));
        }
        state.put(bytes(state.remaining()));
        if (random.nextInt(3) == 0) {
            int size = random.nextBoolean() ? arena.slot.bytes() : arena.slot.bytes() / 2;
            putReturnFrame(state.position(arena.registerBytes() + top), size);
        }
        return state.array();
    }

    private long initialValue(Register register) {
        return switch (register.index()) {
            case Processor.FLAGS -> flags();
            case SP -> arena == Arena.REAL ? withJunkAbove(pointerTo(top)) : pointerTo(top);
            case Processor.FIRST_SEGMENT + Segments.CS -> codeBase / PARAGRAPH;
            default -> register.index() >= Processor.FIRST_SEGMENT ? dataSelector() : value();
        };
    }

    /** A run of values of mixed sizes, for memory or for the rest of an instruction. */
    byte[] bytes(int count) {
        ByteBuffer buffer = ByteBuffer.allocate(count + SPARE_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        while (buffer.position() < count) {
            int size = random.nextBoolean() ? arena.mode.width().bytes() : Short.BYTES << random.nextInt(2);
            switch (random.nextInt(16)) {
                case 0 -> putReturnFrame(buffer, size);
                case 1 -> put(put(buffer, size, pointer()), size, dataSelector());
                default -> put(buffer, size, value());
            }
        }
        return Arrays.copyOf(buffer.array(), count);
    }

    /** What iret pops. It begins with what the other far transfers take. */
    private void putReturnFrame(ByteBuffer buffer, int size) {
        long base = anyCodeBase();
        put(buffer, size, landing() - base);
        put(buffer, size, arena == Arena.REAL ? base / PARAGRAPH : initial.selector(Segments.CS));
        put(buffer, size, flags());
        if (arena == Arena.LONG) {
            put(put(buffer, size, value()), size, initial.selector(Segments.SS));
        }
    }

    private long value() {
        return switch (random.nextInt(16)) {
            case 0, 1, 2, 3 -> pointer();
            case 4 -> withJunkAbove(pointer());
            case 5 -> landing() - codeBase;
            case 6 -> arena == Arena.LONG ? pointer() - arena.code : pointer();
            case 7 -> dataSelector();
            case 8, 9, 10 -> edge();
            case 11, 12 -> random.nextInt(80) - 8;
            case 13 -> random.nextLong() >> random.nextInt(Long.SIZE);
            default -> random.nextLong();
        };
    }

    /** Within one of zero or of the sign bit of some width, with or without the bits above it. */
    private long edge() {
        long sign = 1L << ((Byte.SIZE << random.nextInt(4)) - 1);
        return sign * (random.nextInt(4) - 1) + random.nextInt(3) - 1;
    }

    private long pointer() {
        return pointerTo(random.nextInt(8) == 0 ? top : random.nextInt(Arena.WINDOW_BYTES));
    }

    private long pointerTo(int offset) {
        return arena.mode.width().unsigned(arena.windows.get(0) + offset - dataBase);
    }

    /** An address that is good only when cut to the narrower of the mode's two address sizes. */
    private long withJunkAbove(long address) {
        return address | random.nextLong() << (arena.slot.bits() / 2);
    }

    private long landing() {
        return arena.code + Arena.LANDING + random.nextInt(PARAGRAPH);
    }

    private long anyCodeBase() {
        return arena == Arena.REAL ? arena.code - (long) random.nextInt(0xff0) * PARAGRAPH : 0;
    }

    /** In real mode the segments differ a little, so that using the wrong one shows. */
    private long dataSelector() {
        return arena == Arena.REAL
                ? dataBase / PARAGRAPH + random.nextInt(5) - 2
                : initial.selector(random.nextBoolean() ? Segments.SS : Segments.DS);
    }

    private long flags() {
        return (random.nextInt() & (Flags.STATUS | Flags.DIRECTION)) | new Flags().bits();
    }

    private static ByteBuffer put(ByteBuffer buffer, int size, long value) {
        for (int i = 0; i < size; i++) {
            buffer.put((byte) (value >>> (i * Byte.SIZE)));
        }
        return buffer;
    }
}
