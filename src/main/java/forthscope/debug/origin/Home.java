package forthscope.debug.origin;

/**
 * Where a value is, as the program sees it. A cell of the data stack has one home whether it is in memory or in a
 * register, so a system that caches the top of its stack moves nothing by spilling it.
 *
 * @param index the height on a stack, from 1 at the bottom; otherwise the start of its {@link Location}
 */
record Home(Kind kind, long index) {
    enum Kind {
        DATA_STACK,
        RETURN_STACK,
        MEMORY,
        REGISTER
    }

    boolean is(Kind other) {
        return kind == other;
    }
}
