package forthscope.forth.code;

/** The registers of the Forth machine, live or frozen. All but the cached top of stack are addresses in memory. */
interface ForthRegisters {
    long pc();

    long ip();

    long w();

    long sp();

    long rp();

    /** The top of the data stack, if a register holds it. */
    long tos();

    /**
     * Under subroutine threading, a word that starts with inlined code is entered and runs that code at one tick. This
     * says that the first of those two steps has been made.
     */
    default boolean hasEntered() {
        return false;
    }
}
