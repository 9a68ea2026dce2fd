package forthscope.pc.device;

import java.util.Set;
import java.util.function.IntUnaryOperator;

/**
 * The display adapter's ports, as far as text needs them. The CRT controller says where the cursor is, what it looks
 * like and where the screen starts. The BIOS has its own idea of those, which holds until the guest writes here.
 */
public final class VideoPorts implements Device {
    /** Registers of the CRT controller, each a high byte with its low byte in the next. */
    public static final int CURSOR_SHAPE = 0x0a;

    public static final int START = 0x0c;
    public static final int CURSOR = 0x0e;

    private static final int COUNT = 0x20;
    private static final int WRITTEN = 0x100;
    private static final int INDEX = 4;
    private static final int DATA = 5;
    private static final int STATUS = 0xa;
    private static final long CYCLES_PER_FRAME = Time.CYCLES_PER_SECOND / 70;
    private static final long CYCLES_PER_LINE = 38;
    private static final long CYCLES_OF_RETRACE = 1400;

    /** The attribute controller and the colour table. */
    private static final Set<Integer> PALETTE = Set.of(0x3c0, 0x3c1, 0x3c6, 0x3c7, 0x3c8, 0x3c9, 0x3d8, 0x3d9, 0x3b8);

    private final Board board;
    private final IntUnaryOperator ofTheBios;

    /** The last one is the index. */
    private final Registers registers = new Registers(COUNT + 1);

    VideoPorts(Board board, IntUnaryOperator ofTheBios) {
        this.board = board;
        this.ofTheBios = ofTheBios;
    }

    /** One of the three pairs of registers. */
    public int pair(int high) {
        return value(high) << Byte.SIZE | value(high + 1);
    }

    /** Hears that the BIOS has set a pair. */
    public void release(int high) {
        registers.set(high, 0);
        registers.set(high + 1, 0);
    }

    private int value(int register) {
        boolean own = registers.get(register) >= WRITTEN || register < CURSOR_SHAPE || register > CURSOR + 1;
        return (own
                        ? registers.get(register)
                        : ofTheBios.applyAsInt(register & ~1) >> (register % 2 == 0 ? Byte.SIZE : 0))
                & 0xff;
    }

    @Override
    public boolean answers(int port) {
        return port >= 0x3b0 && port < 0x3e0;
    }

    @Override
    public int read(int port) {
        long frame = board.time().now() % CYCLES_PER_FRAME;
        return switch (function(port)) {
            case INDEX -> registers.get(COUNT);
            case DATA -> value(registers.get(COUNT));
            case STATUS -> frame < CYCLES_OF_RETRACE ? 0x09 : frame % CYCLES_PER_LINE < CYCLES_PER_LINE / 4 ? 0x01 : 0;
            default -> port == 0x3cc ? 0x67 : 0;
        };
    }

    @Override
    public void write(int port, int value) {
        switch (function(port)) {
            case INDEX -> registers.set(COUNT, value % COUNT);
            case DATA -> registers.set(registers.get(COUNT), value | WRITTEN);
            default -> board.note(Board.FIXED_COLOURS);
        }
    }

    /** The monochrome and the colour adapter have the same ports, 20h apart. */
    private int function(int port) {
        int function = port >> 4 == 0x3c ? -1 : port & 0xf;
        if (function != INDEX && function != DATA && function != STATUS && port != 0x3cc && !PALETTE.contains(port)) {
            throw Device.unsupported("port %Xh serves graphics, which".formatted(port));
        }
        return function;
    }

    @Override
    public Runnable save() {
        return registers.save();
    }
}
