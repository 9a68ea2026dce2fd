package forthscope.draft.watch;

import static forthscope.draft.sheet.Sheet.Table.SOURCE;
import static forthscope.draft.sheet.Sheet.Table.TOP;

import forthscope.draft.bench.Lexicon;
import forthscope.draft.bench.Specimen;
import forthscope.draft.bench.Specimen.Span;
import forthscope.draft.sheet.Sheet;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Word;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Finds how the guest reads source: its STATE, its line buffer, and the words that swallow text. */
final class OuterInterpreter {
    private final Specimen specimen;
    private final Lexicon lexicon;
    private final Addresses addresses;
    private final Sheet sheet;

    OuterInterpreter(Specimen specimen, Lexicon lexicon, Addresses addresses, Sheet sheet) {
        this.specimen = specimen;
        this.lexicon = lexicon;
        this.addresses = addresses;
        this.sheet = sheet;
    }

    /** STATE is known by its name, or as the one thing that {@code ;} writes to besides HERE and the newest word. */
    void draftState(long hereCell, Span newest) {
        Optional<Long> named = lexicon.addressOf("state");
        Optional<Long> state = named.or(() -> lexicon.named(";")
                .findFirst()
                .flatMap(lexicon.bench()::watch)
                .map(outcome -> outcome.written().stream()
                        .filter(address -> address != hereCell && !newest.contains(address))
                        .distinct()
                        .toList())
                .filter(written -> written.size() == 1)
                .map(written -> written.get(0)));
        if (state.isEmpty()) {
            addresses.unknown("state", "step through ; and see which variable it sets.");
            return;
        }
        String evidence = named.isPresent() ? "By its name." : "The one variable besides HERE that ; writes.";
        addresses.fromAnyWord("state", state.get(), evidence, "state");
        if (specimen.kernel().at(state.get()) != 0) {
            sheet.found(TOP, "compiles-at-zero", "true", "STATE is not 0 while the kernel waits for its first line.");
        }
    }

    /** The buffer is known by the names of its words, or else it is searched for. */
    void draftBuffer(Supplier<Optional<LineBuffer>> search) {
        Optional<LineBuffer> named = lexicon.addressOf("tib", "source")
                .flatMap(start -> lexicon.addressOf(">in").map(cursor -> new LineBuffer(start, cursor, false)));
        Optional<LineBuffer> found = named.or(search);
        if (found.isEmpty()) {
            addresses.unknown(
                    "line",
                    "no buffer was seen to hold the names being defined. A Forth that reads a byte at a time needs"
                            + " none; else `break syscall` or `break int` shows where input goes.");
            addresses.unknown("cursor", "rwatch the line buffer, and see which cell counts along it.");
            return;
        }
        LineBuffer buffer = found.get();
        String line = named.isPresent() ? "By its name." : "Holds each new word's name as the word is made.";
        String cursor = named.isPresent() ? "By its name." : "Then tells where in the buffer that name ends.";
        addresses.fromAnyWord("line", buffer.start(), line, "tib", "source");
        addresses.fromAnyWord("cursor", buffer.cursor(), cursor, ">in");
        if (buffer.readsAhead()) {
            sheet.found(SOURCE, "reads-ahead", "true", "The cursor is a pointer, not an offset.");
            return;
        }
        Cells kernel = specimen.kernel();
        lexicon.kernel()
                .flatMap(word -> lexicon.pushedBy(word).stream())
                .filter(cell -> kernel.at(cell) != 0 && kernel.pointerAt(cell) == buffer.start())
                .findFirst()
                .ifPresent(cell -> addresses.fromKernel("input", cell, "A variable that points at the line buffer."));
        sheet.unknown(SOURCE, "longest-line", "80", "give the buffer's size if the guest does not check it.");
    }

    void draftSyntax() {
        long terse = lexicon.kernel().filter(word -> word.name().length() == 1).count();
        if (4 * terse > 3 * lexicon.kernel().count()) {
            sheet.found(SOURCE, "character-tokens", "true", terse + " names in the kernel are one character.");
        } else if (lexicon.named("\\", "(").noneMatch(word -> word.definedAt() == 0)) {
            sheet.unknown(
                    SOURCE,
                    "omit-comments",
                    "true",
                    "the kernel has no word for comments. Set this unless its parser skips them.");
        }
        swallowers("comments", "\\", "(");
        swallowers("strings", "s\"", ".\"", "c\"", "s\\\"", "abort\"", ".(");
    }

    private void swallowers(String key, String... customary) {
        List<String> names = lexicon.named(customary).map(Word::name).toList();
        if (names.isEmpty()) {
            sheet.unknown(SOURCE, key, "[]", "no word has a customary name. List those that read " + key + ".");
        } else {
            sheet.found(SOURCE, key, Sheet.texts(names), "By their names.");
        }
    }
}
