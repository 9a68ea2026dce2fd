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
}
