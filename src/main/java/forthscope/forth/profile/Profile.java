package forthscope.forth.profile;

import forthscope.forth.model.HeaderFormat;
import forthscope.machine.UnusableFileException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * How to read one family of Forths; {@code docs/profiles.md} describes the file that it comes from.
 *
 * @param base the address in memory that the Forth calls 0
 * @param prologue under direct threading, the code that a colon definition starts with
 * @param idioms under subroutine threading, the code that is laid down in line
 * @param compilesAtZero whether STATE is 0 while compiling, the opposite of the custom
 * @param dataLabel in a language without words, the label of the memory that programs use; or empty
 * @param recognise words that a kernel must have for this profile to be chosen without being asked for
 * @param glossary what terse words mean, by name
 * @param faults what a fault inside a word usually means, by name
 * @param toml the whole profile, with whatever it extends folded in
 */
public record Profile(
        String name,
        String architecture,
        int cell,
        long base,
        Model threading,
        Optional<BytePattern> prologue,
        List<Idiom> idioms,
        boolean compilesAtZero,
        String dataLabel,
        List<String> recognise,
        Map<Pointer, String> registers,
        HeaderFormat header,
        Map<SystemAddress, Locator> addresses,
        Map<Role, List<String>> roles,
        Syntax syntax,
        Machinery machinery,
        Evidence evidence,
        Map<String, String> glossary,
        Map<String, String> faults,
        String toml) {

    /** Whether the language has a dictionary and a return stack. */
    public boolean hasWords() {
        return threading != Model.NONE;
    }

    public List<String> namesFor(Role role) {
        return roles.getOrDefault(role, List.of());
    }

    /**
     * Reads a profile; the exception names the line and key of a mistake.
     *
     * @param bases the text of each profile that this one may extend, by name
     */
    public static Profile parse(String file, String text, Function<String, Optional<String>> bases)
            throws UnusableFileException {
        return new ProfileReader(file, text, bases).read();
    }

    /** What a compiled word is made of. */
    public enum Model {
        INDIRECT,
        DIRECT,
        SUBROUTINE,
        /** There are no words: the program is compiled from tokens before it runs, as Porth is. */
        NONE
    }

    /** The jobs that registers have in a Forth. */
    public enum Pointer {
        IP,
        W,
        SP,
        RP,
        /** Holds the top of the data stack. */
        TOS
    }

    /** Words that the decompiler and the stepper must know. A primitive's aliases share its role. */
    public enum Role {
        EXIT,
        EXECUTE,
        /** Takes the next cell as its value. */
        LITERAL,
        /** Is followed by a count of bytes, then the bytes. */
        STRING,
        /** Is followed by a byte offset from the offset's own address. */
        BRANCH,
        /** Like {@link #BRANCH}, but may fall through. */
        CONDITIONAL_BRANCH,
        /** Is followed by a cell that it uses in some other way, as {@code compile} does. */
        OPERAND,
        /** Under subroutine threading, is followed by a return and then by the action of a defining word. */
        DOES,
        /** Loads the data stack pointer from the top of the stack. */
        SET_STACK,
        /** Ends the kernel. A saved system has more words in its image, which the Forth itself compiled. */
        KERNEL_LAST,
        /** Reads a token of source. What it has on the data stack meanwhile is not the program's. */
        READER,
        /** Reads tokens through a {@link #READER}, and acts on each. */
        INTERPRETER,
        /** Takes or gives a character, so that the top of the stack is shown as one. */
        CHARACTER
    }

    /**
     * How source text falls into tokens.
     *
     * @param characterTokens whether each character that the kernel's own loop reads is a token
     * @param comments words that swallow text and are no step themselves
     * @param strings words that swallow text
     * @param omitComments whether to leave comments out of files and pasted text while the guest has no words for them
     * @param blankTabs whether to type tabs as spaces
     * @param readsAhead whether the cursor is a pointer into a buffer that is filled by one read, not line by line
     * @param longestLine how many characters the line buffer has room for, if the guest does not check that itself;
     * else 0
     * @param suffix for a language without words, how the names of its programs end
     * @param stage matches a line that opens a stage of the bootstrap; its first group is the title
     */
    public record Syntax(
            boolean characterTokens,
            List<String> comments,
            List<String> strings,
            boolean omitComments,
            boolean blankTabs,
            boolean readsAhead,
            int longestLine,
            String suffix,
            Optional<Pattern> stage) {}
}
