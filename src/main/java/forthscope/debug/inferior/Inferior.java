package forthscope.debug.inferior;

import forthscope.debug.finding.Findings;
import forthscope.forth.Forth;
import forthscope.forth.model.Word;
import forthscope.forth.view.ForthView;
import forthscope.machine.Machine;
import forthscope.machine.Source;
import forthscope.machine.Symbols;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The machine under the inferior, with what is known of it. GDB's word, for the same thing. Expressions and
 * breakpoints look at this, and cannot move it.
 *
 * @param name what the user called it
 * @param forth empty if no profile recognised it
 * @param findings the mistakes that are known so far
 */
public record Inferior(String name, Machine machine, Optional<Forth> forth, Symbols symbols, Findings findings) {
    /** The labels and lines, for what is in memory now. */
    @Override
    public Symbols symbols() {
        return symbols.seenIn(machine.memory());
    }

    /** The Forth, for a request that makes no sense without one. */
    public Forth requireForth() {
        return forth.orElseThrow(() -> new DebugException(
                "no profile recognises " + name + " as a Forth; step by instruction, or give one with --profile"));
    }

    /** Names for the present, good until the machine runs again. */
    public Naming naming() {
        return Naming.of(this, forth.map(Forth::view));
    }

    /** The preloaded sources, the others from which the guest has read a token, and the program's own. */
    public List<Source> sources() {
        return Stream.of(
                        machine.journal().input().preloaded().stream(),
                        forth.stream().flatMap(known -> known.reading().sources().stream()),
                        symbols.sources().stream())
                .flatMap(Function.identity())
                .distinct()
                .toList();
    }

    /** The word that a name means now, or the one that holds an address. */
    public Word word(String written) {
        ForthView view = requireForth().view();
        return view.find(written)
                .or(() -> atAddress(written, view))
                .orElseThrow(() -> new DebugException(absence(written)));
    }

    private static Optional<Word> atAddress(String written, ForthView view) {
        return Optional.of(written)
                .filter(text -> text.matches("0x\\p{XDigit}{1,15}|[1-9]\\d{0,17}"))
                .map(Long::decode)
                .flatMap(view::owner)
                .filter(word -> word.form() != Word.Form.OUTER_LOOP);
    }

    private String absence(String written) {
        Forth known = requireForth();
        boolean existed = known.definitions().all().stream()
                .anyMatch(word -> word.definedAt() <= machine.tick()
                        && known.profile().header().matchesLoosely(word.name(), written));
        return existed
                ? written + " has been forgotten, and newer words have covered it"
                : "there is no word " + written + " at this tick";
    }

    /** The size of the Forth's cell, or else of the processor's word. */
    public int cellSize() {
        return forth.map(known -> known.profile().cell())
                .orElse(machine.architecture().wordBytes());
    }

    /** A value as an address: cells are signed, so a high address arrives as a negative number. */
    public long address(long value) {
        return value < 0 ? value & -1L >>> (Long.SIZE - cellSize() * Byte.SIZE) : value;
    }
}
