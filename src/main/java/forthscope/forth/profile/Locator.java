package forthscope.forth.profile;

import java.util.List;

/** How a profile finds a {@link SystemAddress}. */
public sealed interface Locator {
    /** It is always at this address. */
    record Fixed(long address) implements Locator {}

    /** A word of the guest pushes it. Earlier names are preferred, and the first word of a name counts. */
    record PushedBy(List<String> words) implements Locator {}

    /** The program's symbol table has it. */
    record Symbol(String name) implements Locator {}

    /** It is so far from where the processor's stack pointer starts, which under Linux depends on the arguments. */
    record FromStart(long offset) implements Locator {}

    /** The variable has no address, since a register holds it. */
    record InRegister(String name) implements Locator {}
}
