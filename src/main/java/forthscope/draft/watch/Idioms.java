package forthscope.draft.watch;

import static forthscope.draft.sheet.Sheet.Table.INLINE;

import forthscope.draft.bench.Bench;
import forthscope.draft.bench.Lexicon;
import forthscope.draft.bench.Specimen.Span;
import forthscope.draft.sheet.Sheet;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Word;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Learns what a subroutine-threaded compiler lays down in line, by running its compiling words. */
final class Idioms {
    /** Too wide for any short form of a literal, once it is cut to a cell. */
    private static final long NUMBER = 0x1122_3344_5566_7788L;

    private static final int LONGEST_IDIOM = 64;

    private final Lexicon lexicon;
    private final Bench bench;
    private final Cells cells;
    private final long hereCell;
    private final long here;
    private final Sheet sheet;

    /** {@code here} is what the cell holds as each word is entered. */
    Idioms(Lexicon lexicon, Cells cells, long hereCell, long here, Sheet sheet) {
        this.lexicon = lexicon;
        this.bench = lexicon.bench();
        this.cells = cells;
        this.hereCell = hereCell;
        this.here = here;
        this.sheet = sheet;
    }

    void draft() {
        long number = cells.unsigned(NUMBER);
        Function<Span, Optional<String>> literal = code -> Patterns.holding(cells, code, cells.signed(number));
        write("literal", "LITERAL", "", word -> bench.run(word, number, 0).isPresent(), literal);
        Function<Span, Optional<String>> loop = code -> Patterns.leadingTo(cells, code, here);
        write("branch", "AGAIN", "", this::closesLoop, loop);
        write("0branch", "UNTIL", "", this::closesLoop, loop);
        Predicate<Word> runs = word -> bench.run(word).isPresent();
        Function<Span, Optional<String>> plain = code -> Optional.of(Patterns.plain(cells, code));
        write("\">R\"", ">R", ", pushes = \">R value\"", runs, plain);
        write("\"R>\"", "R>", ", pops = 1", runs, plain);
        write("\"R@\"", "R@", "", runs, plain);
        sheet.unknown(
                INLINE,
                "DO",
                "{ code = \"\", pushes = [\"loop limit\", \"loop index\"] }",
                "see a word with a counted loop, and name the code that is left as instructions.");
    }

    /** What BEGIN leaves on the stack differs from Forth to Forth, so it is run first. */
    private boolean closesLoop(Word word) {
        return lexicon.named("BEGIN")
                        .limit(1)
                        .anyMatch(begin -> bench.run(begin).isPresent())
                && bench.thenRun(word);
    }

    private void write(
            String key, String compiler, String more, Predicate<Word> run, Function<Span, Optional<String>> pattern) {
        lexicon.named(compiler)
                .findFirst()
                .filter(run)
                .map(word -> new Span(here, cells.pointerAt(hereCell)))
                .filter(code -> code.end() > here && code.end() <= here + LONGEST_IDIOM)
                .flatMap(pattern)
                .ifPresentOrElse(
                        code -> sheet.found(
                                INLINE,
                                key,
                                "{ code = " + Sheet.text(code) + more + " }",
                                "What " + compiler + " laid down when it was run."),
                        () -> sheet.unknown(
                                INLINE,
                                key,
                                "{ code = \"\"" + more + " }",
                                "no word " + compiler + " laid down such code. If it is in line, see a word that has"
                                        + " it, and copy the bytes."));
    }
}
