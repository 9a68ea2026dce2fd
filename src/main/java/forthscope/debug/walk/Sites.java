package forthscope.debug.walk;

import forthscope.forth.Forth;
import forthscope.forth.code.Operation;
import forthscope.forth.model.Word;
import forthscope.forth.source.Token;
import forthscope.forth.source.TokenRead;
import forthscope.forth.view.ForthView;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Works out each token's {@link Site}, once. */
final class Sites {
    private record Compiled(long address, Site site) {}

    private final Forth forth;
    private final Lexicon lexicon;
    private final Map<TokenRead, Compiled> known = new HashMap<>();
    private final Map<Word, Optional<StackComment>> comments = new HashMap<>();

    Sites(Forth forth, Lexicon lexicon) {
        this.forth = forth;
        this.lexicon = lexicon;
    }

    Site interpreted(TokenRead token) {
        return site(token, Optional.empty(), List.of(), lexicon.find(token));
    }

    /** The site of a token whose code starts at an address. */
    Site compiled(TokenRead token, long address) {
        Compiled compiled = known.get(token);
        if (compiled == null || compiled.address != address) {
            compiled = new Compiled(address, read(token, address));
            known.put(token, compiled);
        }
        return compiled.site;
    }

    private Site read(TokenRead token, long address) {
        ForthView view = forth.glance();
        Optional<Word> owner = view.owner(address);
        List<Operation> code = owner.stream()
                .flatMap(word -> view.decompile(word).stream())
                .dropWhile(line -> line.address() < address)
                .takeWhile(line -> forth.tokenAt(line.address()).equals(Optional.of(token)))
                .toList();
        Optional<Word> called = code.size() == 1 ? code.get(0).word() : Optional.empty();
        // A token such as the comma lays down code that has nothing to do with its own name.
        Optional<Word> named = lexicon.find(token)
                .filter(word -> token.isInDefinition() && lexicon.isImmediate(word))
                .or(() -> called);
        return site(token, owner, code, named);
    }

    private Site site(TokenRead read, Optional<Word> owner, List<Operation> code, Optional<Word> named) {
        Token token = read.token();
        String name = named.filter(word -> !lexicon.isOwn(word))
                .map(word -> word.name().toLowerCase(Locale.ROOT))
                .orElse("");
        return new Site(
                read,
                forth.reading().text(token.source()).position(token.start(), token.end()),
                owner,
                code,
                named,
                name,
                takes(named, StandardWords.takes(name, owner.isPresent())));
    }

    /**
     * A system may have its own idea of a standard word, as Planck has of {@code type}, and then its comment says so.
     */
    private int takes(Optional<Word> named, int usual) {
        return named.filter(word -> usual > 0 && !lexicon.isImmediate(word))
                .flatMap(word -> comments.computeIfAbsent(
                        word,
                        same -> StackComment.of(forth.program(forth.glance(), false)
                                .documentation(word)
                                .effect())))
                .map(comment -> Math.min(usual, comment.takes()))
                .orElse(usual);
    }
}
