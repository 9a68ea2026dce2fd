package forthscope.forth.profile;

/** An address that a Forth view needs. Some are known from the start; others appear as the bootstrap defines them. */
public enum SystemAddress {
    /** The cell that points at the newest entry. */
    LATEST("LATEST"),
    /** The cell that points at the first free byte. */
    HERE("HERE"),
    STATE("STATE"),
    /** The buffer that holds the current line of source. */
    LINE("the line buffer"),
    /** The cell that holds the offset of the next character in that line. */
    CURSOR(">IN"),
    /** The cell that points at the text being interpreted, which is the line unless it is a string. */
    INPUT("the input pointer"),
    /** The routine that enters a colon definition. */
    DOCOL("DOCOL"),
    /** The data stack pointer when the stack is empty. */
    DATA_BASE("the data stack's base"),
    RETURN_BASE("the return stack's base"),
    /** HERE before anything has been defined. */
    FIRST_HERE("the dictionary's start"),
    /** The start of the page that holds the kernel's first word or instruction. */
    KERNEL_START("the kernel's start"),
    /** The address after the kernel's words and code. */
    KERNEL_END("the kernel's end"),
    /** Where a register holds HERE, the last value that it was seen to have. */
    HERE_VALUE("HERE");

    private final String title;

    SystemAddress(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
