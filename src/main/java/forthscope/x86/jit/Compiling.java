package forthscope.x86.jit;

/** When code is compiled. */
public enum Compiling {
    NEVER(Integer.MAX_VALUE, 1, 0, Long.MAX_VALUE),

    /**
     * A look costs as much as a few arrivals, and a fragment costs HotSpot as much as some tens of thousands. After a
     * dozen doublings, compiling is a negligible part of any run.
     */
    WHEN_HOT(256, 64, 12, 1 << 10),

    /** For tests, so that even code that runs once runs compiled. */
    AT_ONCE(1, 1, 0, 1);

    /** By then a Forth has used most of its primitives, and the interpreter has taken some milliseconds. */
    private static final int LOOKS_BEFORE_FIRST_HUB = 1 << 8;

    /** A hub costs HotSpot as much as some millions of jumps that leave their fragment. */
    private static final int LOOKS_BEFORE_NEXT_HUB = 1 << 13;

    /** The arrivals at an instruction between two looks for a fragment that fits. */
    final int arrivalsPerLook;

    /** The indirect jumps outside a hub between two looks for a better one. */
    final long jumpsPerLook;

    private final int firstLooks;
    private final int mostDoublings;

    Compiling(int arrivalsPerLook, int firstLooks, int mostDoublings, long jumpsPerLook) {
        this.jumpsPerLook = jumpsPerLook;
        this.arrivalsPerLook = arrivalsPerLook;
        this.firstLooks = firstLooks;
        this.mostDoublings = mostDoublings;
    }

    static Compiling configured() {
        return Boolean.parseBoolean(System.getProperty("forthscope.compiler", "true")) ? WHEN_HOT : NEVER;
    }

    /** The looks in vain after which a place is compiled. Code that keeps changing waits twice as long each time. */
    int looksAfter(int compilations) {
        return firstLooks << Math.min(compilations, mostDoublings);
    }

    /** The indirect jumps outside a hub after which another is compiled. */
    long jumpsBeforeHub(int compilations) {
        if (this == AT_ONCE) {
            return 1;
        }
        int looks = compilations == 0
                ? LOOKS_BEFORE_FIRST_HUB
                : LOOKS_BEFORE_NEXT_HUB << Math.min(compilations, mostDoublings);
        return jumpsPerLook * looks;
    }
}
