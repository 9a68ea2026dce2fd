package forthscope.forth.code;

import forthscope.forth.profile.SystemAddress;

/** The registers of the Forth machine at one moment. One that this Forth lacks reads as its address 0. */
public record Pointers(long pc, long ip, long w, long sp, long rp, long tos, boolean hasEntered)
        implements ForthRegisters {
    /** A pointer within so many bytes of the wrong base is taken for the other stack's. */
    private static final int SHALLOW = 1024;

    /** The same, with the word whose first instruction is next taken as entered. */
    public Pointers entered() {
        return new Pointers(pc, ip, w, sp, rp, tos, true);
    }

    /** A primitive may exchange the two stack pointers for a moment, to push and pop on the other stack. */
    public Pointers unswapped(CodeMap codeMap) {
        Long data = codeMap.addresses().get(SystemAddress.DATA_BASE);
        Long returns = codeMap.addresses().get(SystemAddress.RETURN_BASE);
        boolean swapped = data != null
                && returns != null
                && (data > returns) != (sp > rp)
                && Math.abs(rp - data) < Math.min(SHALLOW, Math.abs(sp - data))
                && Math.abs(sp - returns) < Math.min(SHALLOW, Math.abs(rp - returns));
        return swapped ? new Pointers(pc, ip, w, rp, sp, tos, hasEntered) : this;
    }
}
