package forthscope.debug.finding;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of mistake. */
public enum FindingKind {
    UNDERFLOW,
    OVERFLOW,
    BAD_RETURN,
    BAD_ADDRESS,
    OVERWRITE,
    STACK_EFFECT,
    UNFINISHED,
    UNKNOWN_WORD,
    LOOP_INDEX,
    ERROR,
    HEADER,
    KERNEL,
    PORTABILITY;

    public static Optional<FindingKind> spelt(String text) {
        return Stream.of(values()).filter(kind -> kind.spelling().equals(text)).findFirst();
    }

    /** Such as {@code bad-return}. */
    public String spelling() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether what follows, until the interpreter has another token, is only its aftermath. */
    public boolean derails() {
        return this == UNDERFLOW || this == OVERFLOW || this == BAD_RETURN || this == BAD_ADDRESS;
    }

    /** Whether the harm stays, even after the guest has reported an error and emptied its stacks. */
    public boolean lasts() {
        return this == OVERFLOW || this == OVERWRITE || this == UNFINISHED || this == HEADER || this == KERNEL;
    }
}
