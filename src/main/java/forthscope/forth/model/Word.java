package forthscope.forth.model;

import forthscope.forth.view.ForthView;

/**
 * A definition. Its flags and its code may change, so they are read from memory, through a {@link ForthView}.
 *
 * @param address where its entry begins
 * @param name empty for a nameless word
 * @param definedAt the tick at which its header was complete; 0 for the kernel's words
 * @param header the address by which links know it. If its header lies apart from its code, the entry is the code.
 */
public record Word(long address, String name, long xt, Form form, long definedAt, long header) {
    /** Stands for a kernel's interpreter where that is machine code outside any word. */
    public static final Word NATIVE_LOOP = new Word(-1, "", -1, Form.OUTER_LOOP, 0);

    /** How much of an entry a word has. */
    public enum Form {
        HEADED,
        /** A code field and a body that no header links to. */
        HEADERLESS,
        /** The kernel's own interpreter, which has not even a code field. */
        OUTER_LOOP
    }

    /** A word whose links, if it has any, point at its first byte. */
    public Word(long address, String name, long xt, Form form, long definedAt) {
        this(address, name, xt, form, definedAt, address);
    }

    /** The name as it is shown: never empty, and never invisible. */
    public String label() {
        if (form == Form.OUTER_LOOP) {
            return "(outer loop)";
        }
        if (name.isEmpty()) {
            return "(nameless %04x)".formatted(address & 0xffff);
        }
        return name.chars().allMatch(c -> (c > ' ' || form == Form.HEADERLESS) && !Character.isISOControl(c))
                ? name
                : Quoting.quote(name, '\'');
    }

    /** Whether a user who writes this name, or this label, means this word. */
    public boolean isCalled(String written) {
        // Only a label in brackets or quotes differs from the name.
        return name.equals(written)
                || ((written.startsWith("(") || written.startsWith("'")) && label().equals(written));
    }
}
