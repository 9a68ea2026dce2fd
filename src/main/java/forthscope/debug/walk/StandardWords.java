package forthscope.debug.walk;

import forthscope.forth.model.Word;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The stack effects on which all Forths agree. */
public final class StandardWords {
    /** The cells that a word takes, and those that it leaves. */
    public record Effect(int takes, int leaves) {}

    /** Each line has an effect, and then its words. */
    private static final Map<String, Effect> RUN = table("""
        1 0 drop . u. emit spaces allot , c, >r constant value throw
        1 1 @ c@ 0= 0< 0> 0<> 1+ 1- 2* 2/ negate invert abs cells cell+ chars char+ aligned
        1 2 dup count 2@
        2 0 2drop ! c! +! type .r u.r 2>r erase
        2 1 + - * / mod and or xor nand = <> < > <= >= u< u> min max lshift rshift nip
        2 2 swap /mod um* m*
        2 3 over tuck
        2 4 2dup
        3 0 2! fill move cmove cmove>
        3 1 */ within
        3 3 rot -rot
        4 4 2swap
        4 6 2over
        """);

    /** What words take whose results vary. */
    private static final Map<String, Effect> VARYING = table("1 0 ?dup execute catch pick roll");

    /** What the code takes that these words compile. */
    private static final Map<String, Effect> COMPILED = table("""
        1 0 if while until +loop endcase to is
        2 0 do ?do of
        """);

    private StandardWords() {}

    /** The effect of the standard word that has this one's name, if that always has the same. */
    public static Optional<Effect> of(Word word) {
        return of(word.name().toLowerCase(Locale.ROOT));
    }

    private static Optional<Effect> of(String name) {
        return Optional.ofNullable(RUN.get(name));
    }

    static int takes(String name, boolean compiled) {
        return of(name).or(() -> Optional.ofNullable(VARYING.get(name)))
                .or(() -> Optional.ofNullable(compiled ? COMPILED.get(name) : null))
                .map(Effect::takes)
                .orElse(0);
    }

    private static Map<String, Effect> table(String text) {
        Map<String, Effect> table = new HashMap<>();
        text.lines()
                .map(line -> List.of(line.split(" ")))
                .forEach(parts -> parts.stream()
                        .skip(2)
                        .forEach(name -> table.put(
                                name, new Effect(Integer.parseInt(parts.get(0)), Integer.parseInt(parts.get(1))))));
        return Map.copyOf(table);
    }
}
