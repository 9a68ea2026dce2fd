package forthscope.debug.origin;

/** What a step did to a value. A chain has the first three along the way, and ends in one of the others. */
public enum How {
    COPIED,
    STORED,
    FETCHED,
    COMPUTED,
    LITERAL,
    /** A key, a file, or another answer of the system beneath the guest. */
    INPUT,
    EDIT,
    IMAGE,
    /** It cannot be followed further. */
    UNKNOWN;

    static How ofMove(Home from, Home to) {
        boolean fetches = from.is(Home.Kind.MEMORY);
        return fetches == to.is(Home.Kind.MEMORY) ? COPIED : fetches ? FETCHED : STORED;
    }
}
