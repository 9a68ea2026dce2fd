package forthscope.forth.view;

import forthscope.forth.model.Word;
import java.util.Locale;

/** A stretch of a dictionary entry, for a hex view to colour. */
public record Field(Kind kind, Word word, long start, long end) {
    /** The part of the entry. */
    public enum Kind {
        LINK,
        /** The length and the flags. */
        LENGTH,
        NAME,
        PADDING,
        CODE_FIELD,
        THREAD,
        MACHINE_CODE
    }

    /** Such as {@code name of dup}. */
    public String description() {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', ' ') + " of " + word.label();
    }
}
