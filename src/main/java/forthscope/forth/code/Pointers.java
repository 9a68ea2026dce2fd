package forthscope.forth.code;

/** The registers of the Forth machine at one moment. One that this Forth lacks reads as its address 0. */
public record Pointers(long pc, long ip, long w, long sp, long rp, long tos, boolean hasEntered)
        implements ForthRegisters {
    /** The same, with the word whose first instruction is next taken as entered. */
    public Pointers entered() {
        return new Pointers(pc, ip, w, sp, rp, tos, true);
    }
}
