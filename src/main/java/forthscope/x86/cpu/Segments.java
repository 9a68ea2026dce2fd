package forthscope.x86.cpu;

import forthscope.machine.FaultException;
import forthscope.machine.Signal;
import java.util.List;

/** The six segment registers. There are no descriptor tables: outside real mode every segment is all of memory. */
public final class Segments {
    public static final List<String> NAMES = List.of("es", "cs", "ss", "ds", "fs", "gs");
    public static final int ES = 0;
    public static final int CS = 1;
    public static final int SS = 2;
    public static final int DS = 3;
    public static final int FS = 4;
    public static final int GS = 5;

    private final boolean real;
    private final int[] selectors;

    /** Where the code segment starts. Every instruction fetch asks, so it is kept ready. */
    private long codeBase;

    public Segments(Mode mode) {
        real = mode == Mode.REAL;
        // What a process finds under a 64-bit Linux.
        selectors = switch (mode) {
            case REAL -> new int[NAMES.size()];
            case FLAT32 -> new int[] {0x2b, 0x23, 0x2b, 0x2b, 0, 0};
            case LONG -> new int[] {0, 0x33, 0x2b, 0, 0, 0};
        };
    }

    public int selector(int segment) {
        return selectors[segment];
    }

    public long base(int segment) {
        return real ? (long) selectors[segment] << 4 : 0;
    }

    public long codeBase() {
        return codeBase;
    }

    /** Faults if {@link #load} would. */
    public void requireLoadable(int segment, long selector) {
        if (!real && (char) selector != selectors[segment]) {
            throw new FaultException(
                    Signal.SIGILL,
                    "loading %s with 0x%x is not supported".formatted(NAMES.get(segment), selector & 0xffff));
        }
    }

    public void load(int segment, long selector) {
        requireLoadable(segment, selector);
        selectors[segment] = (char) selector;
        codeBase = base(CS);
    }

    public int[] save() {
        return selectors.clone();
    }

    public void restore(int[] saved) {
        System.arraycopy(saved, 0, selectors, 0, selectors.length);
        codeBase = base(CS);
    }
}
