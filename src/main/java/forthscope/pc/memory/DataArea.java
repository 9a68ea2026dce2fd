package forthscope.pc.memory;

/** The addresses of the BIOS's variables. Guests read and write them directly, so they are IBM's. */
public final class DataArea {
    public static final long SERIAL_PORTS = 0x400;
    public static final long EQUIPMENT = 0x410;
    public static final long MEMORY_KIB = 0x413;
    public static final long SHIFT_KEYS = 0x417;

    /** Where in the ring of keys the next one to read is, and after that where the next one to store goes. */
    public static final long NEXT_KEY = 0x41a;

    public static final long FLOPPY_STATUS = 0x441;
    public static final long VIDEO_MODE = 0x449;
    public static final long COLUMNS = 0x44a;
    public static final long PAGE_BYTES = 0x44c;
    public static final long PAGE_START = 0x44e;

    /** For each page, the column and then the row. */
    public static final long CURSORS = 0x450;

    /** The cursor's last scan line and then its first. */
    public static final long CURSOR_SHAPE = 0x460;

    public static final long ACTIVE_PAGE = 0x462;
    public static final long VIDEO_PORT = 0x463;
    public static final long BORDER = 0x466;
    public static final long TIMER = 0x46c;
    public static final long PAST_MIDNIGHT = 0x470;
    public static final long HARD_DISK_STATUS = 0x474;
    public static final long HARD_DISKS = 0x475;
    public static final long LAST_ROW = 0x484;

    /** Its top bit says that the last change of mode kept the screen's memory. */
    public static final long VIDEO_OPTIONS = 0x487;

    private DataArea() {}
}
