package forthscope.forth.view;

import forthscope.forth.code.Operation;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Word;
import forthscope.forth.source.TokenRead;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.LongFunction;

/** Tells the words that hold data by their shape: one token laid down both the header and the code. */
final class Variables {
    /** Defining words whose children give what they hold. */
    private static final Set<String> FETCHING = Set.of("constant", "value", "2constant", "2value", "defer");

    private final ForthView view;
    private final Cells cells;
    private final LongFunction<Optional<TokenRead>> tokenAt;

    Variables(ForthView view, LongFunction<Optional<TokenRead>> tokenAt) {
        this.view = view;
        this.cells = view.cells();
        this.tokenAt = tokenAt;
    }

    /** The token that made a word whole, as {@code variable} does and a colon does not. */
    Optional<TokenRead> definerOf(Word word) {
        long body = view.codeMap().threading().body(word);
        return tokenAt.apply(word.address())
                .filter(token ->
                        body < view.codeMap().end(word) && tokenAt.apply(body).equals(Optional.of(token)));
    }

    Optional<Variable> of(Word word) {
        return byProfile(word).or(() -> byShape(word));
    }

    /** The profile knows how far from the end of its work a defining word puts the data. */
    private Optional<Variable> byProfile(Word word) {
        Optional<TokenRead> token = tokenAt.apply(word.header());
        String definer = token.map(read -> read.token().text()).orElse("");
        Long offset = view.profile().machinery().definers().get(definer);
        if (offset == null) {
            return Optional.empty();
        }
        long laid = word.header();
        long end = view.codeMap().end(word);
        while (laid < end && tokenAt.apply(laid).equals(token)) {
            laid++;
        }
        boolean fetches = FETCHING.contains(definer.toLowerCase(Locale.ROOT));
        return Optional.of(data(word, definer, laid + offset, fetches ? laid + offset + cells.size() : end, fetches));
    }

    private Optional<Variable> byShape(Word word) {
        return definerOf(word)
                .filter(token -> !token.token().text().equalsIgnoreCase("marker")
                        && !word.name().isEmpty())
                .flatMap(token -> of(word, token));
    }

    private Optional<Variable> of(Word word, TokenRead token) {
        String definer = token.token().text();
        boolean fetches = FETCHING.contains(definer.toLowerCase(Locale.ROOT));
        long end = view.codeMap().end(word);
        OptionalLong afterCall = view.codeMap().threading().dataAfterCall(word);
        if (afterCall.isPresent()) {
            return Optional.of(data(word, definer, afterCall.getAsLong(), end, fetches));
        }
        return view.decompile(word).stream()
                .findFirst()
                .filter(first -> first.kind() == Operation.Kind.LITERAL)
                .map(literal -> {
                    long target = cells.pointer(literal.value());
                    long operandEnd = literal.address() + literal.length();
                    if (target > operandEnd && target <= end - (fetches ? cells.size() : 0)) {
                        return data(word, definer, target, end, fetches);
                    }
                    // Some Forths allot a variable's cell first, and then lay its header.
                    return target < word.address() && tokenAt.apply(target).equals(Optional.of(token))
                            ? data(word, definer, target, word.address(), fetches)
                            : data(word, definer, operandEnd - cells.size(), operandEnd, true);
                });
    }

    private Variable data(Word word, String definer, long start, long end, boolean fetches) {
        OptionalLong value =
                end - start >= cells.size() ? OptionalLong.of(cells.signed(cells.at(start))) : OptionalLong.empty();
        return new Variable(word, definer, start, Math.max(0, end - start), value, !fetches);
    }
}
