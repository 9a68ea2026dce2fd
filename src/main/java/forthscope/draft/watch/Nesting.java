package forthscope.draft.watch;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import forthscope.draft.bench.Bench;
import forthscope.draft.bench.InnerLoop;
import forthscope.draft.bench.Specimen;
import forthscope.draft.bench.Tally;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile.Model;
import forthscope.forth.profile.Profile.Pointer;
import forthscope.machine.Register;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a colon definition is entered under direct or indirect threading.
 *
 * @param rp the register that then points at the caller's IP
 * @param docol the code that saved it
 * @param prologue under direct threading, the pattern of the code before the definition's thread
 */
record Nesting(Register rp, long docol, String prologue) {
    private static final int TRIED_WORDS = 24;
    private static final int LONGEST_DOCOL = 32;
    private static final int LONGEST_PROLOGUE = 64;

    /** Steps into the first words that the guest compiled. */
    static Tally<Nesting> of(Specimen specimen, Bench bench, List<Word> words) {
        Tally<Nesting> tally = new Tally<>();
        words.stream()
                .filter(word -> word.definedAt() > 0 && bench.engine().isThreaded())
                .limit(TRIED_WORDS)
                .forEach(word -> stepInto(specimen, bench, word).ifPresent(tally::add));
        return tally;
    }

    private static Optional<Nesting> stepInto(Specimen specimen, Bench bench, Word word) {
        if (!bench.enter(word)) {
            return Optional.empty();
        }
        Cells cells = specimen.cells();
        Map<Register, Long> before = specimen.registers().stream().collect(toMap(r -> r, specimen::pointer));
        List<Long> path = new ArrayList<>();
        do {
            path.add(specimen.machine().pc());
            if (path.size() > LONGEST_DOCOL || !bench.step()) {
                return Optional.empty();
            }
        } while (!isAfterNext(specimen, bench.engine()));
        long body = specimen.pointer(bench.engine().get(Pointer.IP)) - cells.size();
        if (body <= word.xt() || body > word.xt() + LONGEST_PROLOGUE) {
            return Optional.empty();
        }
        Specimen.Span head = new Specimen.Span(word.xt(), body);
        long docol = path.stream().filter(pc -> !head.contains(pc)).findFirst().orElse(0L);
        String prologue = bench.engine().model() == Model.DIRECT
                ? Patterns.leadingTo(cells, head, docol).orElseGet(() -> Patterns.plain(cells, head))
                : "";
        return specimen.registers().stream()
                .filter(r -> specimen.pointer(r) == requireNonNull(before.get(r)) - cells.size())
                .filter(r -> cells.pointerAt(specimen.pointer(r)) == bench.thread())
                .findFirst()
                .map(rp -> new Nesting(rp, docol, prologue));
    }

    private static boolean isAfterNext(Specimen specimen, InnerLoop engine) {
        Cells cells = specimen.cells();
        long xt = cells.pointerAt(specimen.pointer(engine.get(Pointer.IP)) - cells.size());
        return xt == specimen.pointer(engine.get(Pointer.W))
                && specimen.machine().pc() == (engine.model() == Model.DIRECT ? xt : cells.pointerAt(xt));
    }
}
