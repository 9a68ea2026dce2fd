package forthscope.pc.device;

import forthscope.pc.memory.MemoryMap;
import java.time.LocalDateTime;
import java.util.Set;

/** The MC146818: the date and time, and some bytes that a battery keeps. */
final class ClockChip implements Device {
    private static final int INDEX = 0x70;
    private static final int DATA = 0x71;
    private static final int BYTES = 128;
    private static final int STATUS = 0x0a;
    private static final int MODE = 0x0b;
    private static final int CENTURY = 0x32;
    private static final int UPDATING = 0x80;
    private static final int INTERRUPTS = 0x70;
    private static final int BINARY = 0x04;
    private static final int ALL_DAY = 0x02;
    private static final int AFTERNOON = 0x80;

    /** It warns for 244 microseconds before each second. */
    private static final int CYCLES_OF_WARNING = 291;

    private final Board board;

    /** The last one is the index. */
    private final Registers bytes = new Registers(BYTES + 1);

    ClockChip(Board board) {
        this.board = board;
        bytes.set(STATUS, 0x26);
        bytes.set(MODE, ALL_DAY);
        bytes.set(0x0d, 0x80); // The battery is good.
        bytes.set(0x15, MemoryMap.CONVENTIONAL_KIB & 0xff);
        bytes.set(0x16, MemoryMap.CONVENTIONAL_KIB >> Byte.SIZE);
        bytes.set(0x17, MemoryMap.EXTENDED_KIB);
        bytes.set(0x30, MemoryMap.EXTENDED_KIB);
    }

    @Override
    public boolean answers(int port) {
        return port == INDEX || port == DATA;
    }

    @Override
    public int read(int port) {
        LocalDateTime now = board.time().date();
        int index = bytes.get(BYTES);
        boolean allDay = (bytes.get(MODE) & ALL_DAY) != 0;
        long left = Time.CYCLES_PER_SECOND - board.time().now() % Time.CYCLES_PER_SECOND;
        return port == INDEX
                ? 0xff
                : switch (index) {
                    case 0x00 -> coded(now.getSecond());
                    case 0x02 -> coded(now.getMinute());
                    case 0x04 ->
                        allDay
                                ? coded(now.getHour())
                                : coded((now.getHour() + 11) % 12 + 1) | (now.getHour() >= 12 ? AFTERNOON : 0);
                    case 0x06 -> now.getDayOfWeek().plus(1).getValue();
                    case 0x07 -> coded(now.getDayOfMonth());
                    case 0x08 -> coded(now.getMonthValue());
                    case 0x09 -> coded(now.getYear() % 100);
                    case CENTURY -> coded(now.getYear() / 100);
                    case STATUS -> (bytes.get(STATUS) & ~UPDATING) | (left <= CYCLES_OF_WARNING ? UPDATING : 0);
                    default -> bytes.get(index);
                };
    }

    private int coded(int value) {
        return (bytes.get(MODE) & BINARY) != 0 ? value : Time.packed(value);
    }

    @Override
    public void write(int port, int value) {
        int index = bytes.get(BYTES);
        if (port == DATA && index == MODE && (value & INTERRUPTS) != 0) {
            throw Device.unsupported("the clock chip's interrupt");
        }
        if (port == DATA && Set.of(0, 2, 4, 6, 7, 8, 9, CENTURY).contains(index)) {
            board.note("the clock chip cannot be set, and keeps its own time");
        }
        bytes.set(port == INDEX ? BYTES : index, port == INDEX ? value % BYTES : value);
    }

    @Override
    public Runnable save() {
        return bytes.save();
    }
}
