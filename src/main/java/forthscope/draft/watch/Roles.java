package forthscope.draft.watch;

import static forthscope.draft.sheet.Sheet.Table.WORDS;

import forthscope.draft.bench.Bench;
import forthscope.draft.bench.Lexicon;
import forthscope.draft.bench.Outcome;
import forthscope.draft.sheet.Sheet;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile.Model;
import forthscope.forth.profile.Profile.Role;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds the words that the decompiler must know by what they do to a thread, whatever they are called. */
final class Roles {
    /** The operand that words are given, in cells: as an offset or as a count, it leads to a cell of its own. */
    private static final int REACH = 4;

    private final Lexicon lexicon;
    private final Cells cells;
    private final Sheet sheet;
    private final Map<Word, Optional<Outcome>> onZero = new HashMap<>();

    Roles(Lexicon lexicon, Cells cells, Sheet sheet) {
        this.lexicon = lexicon;
        this.cells = cells;
        this.sheet = sheet;
    }

    void draft() {
        Bench bench = lexicon.bench();
        if (bench.engine().isThreaded()) {
            write(Role.EXIT, "takes IP from the return stack", this::exits);
            write(Role.EXECUTE, "runs the xt on the stack", this::executes);
            write(
                    Role.LITERAL,
                    "pushes the next cell, and skips it",
                    word -> onZero(word, it -> it.is(1, 1) && it.top() == operand()));
            write(
                    Role.STRING,
                    "skips a count and that many bytes",
                    word -> onZero(word, it -> it.is(REACH + 1, 1) || it.is(REACH + 1, 2)));
            write(Role.BRANCH, "adds the next cell to IP", word -> onZero(word, it -> it.is(REACH, 0)));
            write(Role.CONDITIONAL_BRANCH, "adds the next cell to IP if it pops 0", this::branchesOnZero);
        } else if (bench.engine().model() == Model.SUBROUTINE) {
            sheet.unknown(WORDS, "does", "\"(DOES>)\"", "see a defining word, for the call that DOES> compiled.");
        }
        long landing = bench.landing();
        write(
                Role.SET_STACK,
                "loads the stack pointer",
                word -> plainly(word, it -> it.sp() >= landing && it.sp() <= landing + cells.size()));
        sheet.unknown(
                WORDS,
                "reader",
                "\"word\"",
                "if the interpreter is itself Forth, name the word with which it reads a token.");
    }

    private void write(Role role, String deed, Predicate<Word> test) {
        List<String> names = lexicon.early().filter(test).map(Word::name).toList();
        if (names.isEmpty()) {
            String advice = "no word that was tried " + deed + ". There may be none, or it is defined later.";
            sheet.unknown(WORDS, Sheet.spelling(role), "\"\"", advice);
        } else {
            String subject = names.size() == 1 ? "When run, it " : "When run, each ";
            sheet.found(WORDS, Sheet.spelling(role), Sheet.texts(names), subject + deed + ".");
        }
    }

    /** Colon definitions that drop their return address do the same, but are not how a definition ends. */
    private boolean exits(Word word) {
        return word.definedAt() == 0
                && plainly(word, it -> it.resumed() == Bench.CALLER && it.nested() == -1 && it.pushed() == 0);
    }

    /** It reaches the landing by the xt on the stack, and not by the thread; at most its own call is outstanding. */
    private boolean executes(Word word) {
        return plainly(word, it -> !it.isInThread() && it.pushed() == -1 && (it.nested() == 0 || it.nested() == 1));
    }

    private boolean branchesOnZero(Word word) {
        return onZero(word, it -> it.is(REACH, -1))
                && lexicon.bench()
                        .run(word, cells.unsigned(-1), operand())
                        .filter(it -> it.is(1, -1))
                        .isPresent();
    }

    private boolean plainly(Word word, Predicate<Outcome> test) {
        return lexicon.outcome(word).filter(test).isPresent();
    }

    /** Tests what a word does with an operand and a 0 on the stack, unless it is known to take no operand. */
    private boolean onZero(Word word, Predicate<Outcome> test) {
        return !plainly(word, it -> it.resumed() == 0 && it.pushed() >= 0)
                && onZero.computeIfAbsent(word, unused -> lexicon.bench().run(word, 0, operand()))
                        .filter(test)
                        .isPresent();
    }

    private long operand() {
        return (long) REACH * cells.size();
    }
}
