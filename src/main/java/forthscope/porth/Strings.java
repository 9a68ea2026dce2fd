package forthscope.porth;

import static java.util.Objects.requireNonNull;

import forthscope.porth.text.Literals;
import forthscope.porth.text.Op;
import forthscope.porth.text.Token;
import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The bytes of a program's strings, one after another. Strings that are spelt alike share theirs. */
final class Strings {
    /** Where a string is among the bytes. */
    record Place(int offset, int length) {}

    private final Map<String, Place> places = new HashMap<>();
    private final byte[] bytes;

    Strings(List<Token> tokens, Function<String, byte[]> encoding) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (Token token : tokens) {
            if (token.op() == Op.STRING && !places.containsKey(token.text())) {
                byte[] string = encoding.apply(Literals.contents(token.text()));
                places.put(token.text(), new Place(all.size(), string.length));
                all.writeBytes(string);
            }
        }
        this.bytes = all.toByteArray();
    }

    Place placeOf(Token string) {
        return requireNonNull(places.get(string.text()));
    }

    /** Whether the program has no string at all, not even an empty one. */
    boolean isEmpty() {
        return places.isEmpty();
    }

    int length() {
        return bytes.length;
    }

    byte[] bytes() {
        return bytes.clone();
    }
}
