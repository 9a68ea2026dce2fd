package forthscope.linux.files;

/** The flags of open(2), which are the same on i386 and x86-64. */
public record OpenFlags(int bits) {
    private static final int O_ACCMODE = 3;
    private static final int O_RDONLY = 0;
    private static final int O_WRONLY = 1;
    private static final int O_RDWR = 2;
    private static final int O_CREAT = 0x40;
    private static final int O_EXCL = 0x80;
    private static final int O_TRUNC = 0x200;
    private static final int O_APPEND = 0x400;
    private static final int O_DIRECTORY = 0x10000;

    public static final OpenFlags READ_ONLY = new OpenFlags(O_RDONLY);
    public static final OpenFlags WRITE_ONLY = new OpenFlags(O_WRONLY);
    public static final OpenFlags READ_WRITE = new OpenFlags(O_RDWR);
    public static final OpenFlags OF_CREAT = new OpenFlags(O_WRONLY | O_CREAT | O_TRUNC);
    public static final OpenFlags EMPTIED = new OpenFlags(O_RDWR | O_CREAT | O_TRUNC);
    public static final OpenFlags NEW = new OpenFlags(O_RDWR | O_CREAT | O_EXCL);

    boolean reads() {
        return (bits & O_ACCMODE) == O_RDONLY || (bits & O_ACCMODE) == O_RDWR;
    }

    boolean writes() {
        return (bits & O_ACCMODE) == O_WRONLY || (bits & O_ACCMODE) == O_RDWR;
    }

    boolean creates() {
        return (bits & O_CREAT) != 0;
    }

    boolean mustCreate() {
        return creates() && (bits & O_EXCL) != 0;
    }

    boolean truncates() {
        return (bits & O_TRUNC) != 0;
    }

    boolean appends() {
        return (bits & O_APPEND) != 0;
    }

    boolean wantsDirectory() {
        return (bits & O_DIRECTORY) != 0;
    }
}
