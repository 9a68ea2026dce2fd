package forthscope.draft.watch;

import static forthscope.draft.sheet.Sheet.Table.ADDRESSES;
import static java.util.Comparator.comparingLong;

import forthscope.draft.bench.Lexicon;
import forthscope.draft.sheet.Sheet;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Word;
import forthscope.machine.Symbols;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes addresses so that they outlast an edit of the kernel: by a word if one pushes them, else by a symbol. */
final class Addresses {
    /** A word that pushes a smaller number is more likely to be a constant than a variable. */
    private static final int SMALL_NUMBERS = 256;

    private final Lexicon lexicon;
    private final Cells cells;
    private final Symbols symbols;
    private final Sheet sheet;

    Addresses(Lexicon lexicon, Cells cells, Symbols symbols, Sheet sheet) {
        this.lexicon = lexicon;
        this.cells = cells;
        this.symbols = symbols;
        this.sheet = sheet;
    }

    /** An address that is needed before any input is read, so that only the kernel's words can give it. */
    void fromKernel(String key, long address, String evidence) {
        write(key, address, evidence, lexicon.kernel());
    }

    /**
     * An address that a word may give once it is defined: one with a customary name, or else an early one. A symbol
     * goes before the latter, which may push the address for another reason.
     */
    void fromAnyWord(String key, long address, String evidence, String... customary) {
        boolean doubtful =
                cells.value(address) < SMALL_NUMBERS || symbols.labelAt(address).isPresent();
        Stream<Word> others = doubtful ? Stream.empty() : lexicon.early();
        write(key, address, evidence, Stream.concat(lexicon.named(customary), others));
    }

    void unknown(String key, String advice) {
        sheet.unknown(ADDRESSES, key, "0x0000", advice);
    }

    private void write(String key, long address, String evidence, Stream<Word> words) {
        List<Word> pushers = words.filter(word -> lexicon.pushedBy(word).equals(Optional.of(address)))
                .toList();
        String number = "0x%04x".formatted(cells.value(address));
        Optional<String> symbol = symbols.labelAt(address);
        if (!pushers.isEmpty()) {
            // The oldest gives the address soonest.
            Word oldest = Collections.min(pushers, comparingLong(Word::definedAt));
            List<String> names =
                    Stream.of(pushers.get(0), oldest).map(Word::name).distinct().toList();
            sheet.found(ADDRESSES, key, Sheet.texts(names), evidence + " The word pushes " + number + ".");
        } else if (symbol.isPresent()) {
            String value = "{ symbol = " + Sheet.text(symbol.get()) + " }";
            sheet.found(ADDRESSES, key, value, evidence + " The symbol is " + number + ".");
        } else {
            sheet.found(ADDRESSES, key, number, evidence + " No word or symbol gives it; it may move if you edit.");
        }
    }
}
