package forthscope.forth.view;

import forthscope.forth.code.Operation;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile.Role;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells the numbers that a Forth is using as characters. */
final class Characters {
    private final ForthView view;

    Characters(ForthView view) {
        this.view = view;
    }

    boolean isOnStack(long n) {
        if (view.profile().syntax().characterTokens()
                && view.thread()
                        .filter(word -> word.form() == Word.Form.OUTER_LOOP)
                        .isPresent()) {
            return true;
        }
        Optional<Word> before = view.thread().stream()
                .flatMap(word -> view.decompile(word).stream())
                .filter(line -> line.address() + line.length() <= view.currentCell())
                .reduce((earlier, later) -> later)
                .flatMap(Operation::word);
        return n == 0
                && Stream.of(
                                view.word(),
                                view.operation().flatMap(Operation::word),
                                before.filter(word ->
                                        word.name().toLowerCase(Locale.ROOT).startsWith("k")))
                        .flatMap(Optional::stream)
                        .anyMatch(this::handlesCharacters);
    }

    boolean isPrinted(Operation literal) {
        return view.threadAt(literal.address()).stream()
                .flatMap(word -> view.decompile(word).stream())
                .filter(next -> next.address() == literal.address() + literal.length())
                .flatMap(next -> next.word().stream())
                .anyMatch(this::handlesCharacters);
    }

    private boolean handlesCharacters(Word word) {
        return view.profile().namesFor(Role.CHARACTER).stream()
                .anyMatch(name -> name.equals(word.name()) && (name.length() > 1 || word.definedAt() == 0));
    }
}
