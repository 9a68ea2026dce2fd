package forthscope.draft.watch;

import static forthscope.draft.sheet.Sheet.Table.REGISTERS;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import forthscope.draft.bench.Bench;
import forthscope.draft.bench.Specimen;
import forthscope.draft.bench.Tally;
import forthscope.draft.sheet.Sheet;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile.Pointer;
import forthscope.machine.Register;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the registers of the data stack by running each of the kernel's words. */
final class DataStack {
    /** Plus a register's number, a value that no word would push of its own accord. */
    private static final long MARK = 0x5a00;

    private final Specimen specimen;
    private final List<Word> kernel;
    private final Sheet sheet;

    DataStack(Specimen specimen, List<Word> words, Sheet sheet) {
        this.specimen = specimen;
        this.kernel = words.stream().filter(word -> word.definedAt() == 0).toList();
        this.sheet = sheet;
    }

    /** Writes {@code sp} and {@code tos}, and gives a bench that knows them. */
    Bench draft(Bench bench) {
        Tally<Register> moved = new Tally<>();
        for (Word word : kernel) {
            if (bench.enter(word)) {
                Map<Register, Long> before = idle(bench).stream().collect(toMap(r -> r, specimen::pointer));
                if (bench.finish()) {
                    idle(bench).stream()
                            .filter(r -> Math.abs(cellsDown(r, requireNonNull(before.get(r)))) == 1)
                            .forEach(moved::add);
                }
            }
        }
        Optional<Register> sp = moved.winner();
        if (sp.isEmpty()) {
            sheet.unknown(REGISTERS, "sp", "\"\"", "step through dup, and see which register moves by a cell.");
            return bench;
        }
        String evidence = "%d of the kernel's words move it by one cell.".formatted(moved.votes(sp.get()));
        sheet.found(REGISTERS, "sp", Sheet.text(sp.get().name()), evidence);
        return withCachedTop(bench.with(Pointer.SP, sp.get()));
    }

    /** A register caches the top if most words that push store its old value, and not their own. */
    private Bench withCachedTop(Bench bench) {
        Register sp = bench.engine().get(Pointer.SP);
        Tally<Register> spilled = new Tally<>();
        int pushers = 0;
        for (Word word : kernel) {
            if (bench.enter(word)) {
                idle(bench).forEach(r -> specimen.machine().setRegister(r, MARK + r.index()));
                long before = specimen.pointer(sp);
                if (bench.finish() && cellsDown(sp, before) == 1) {
                    pushers++;
                    long stored = specimen.cells().at(specimen.pointer(sp));
                    idle(bench).stream().filter(r -> stored == MARK + r.index()).forEach(spilled::add);
                }
            }
        }
        Optional<Register> tos = spilled.winner();
        if (tos.isEmpty() || 2 * spilled.votes(tos.get()) <= pushers) {
            return bench;
        }
        String evidence = "Of %d words that push, %d store its old value.".formatted(pushers, spilled.votes(tos.get()));
        sheet.found(REGISTERS, "tos", Sheet.text(tos.get().name()), evidence);
        return bench.with(Pointer.TOS, tos.get());
    }

    /** The registers that have no job yet. */
    private List<Register> idle(Bench bench) {
        return specimen.registers().stream()
                .filter(register -> !bench.engine().registers().containsValue(register))
                .toList();
    }

    /** How many whole cells a register has moved down from an address; 0 if not a whole number of them. */
    private long cellsDown(Register register, long from) {
        long bytes = specimen.cells().signed(from - specimen.pointer(register));
        return bytes % specimen.cells().size() == 0 ? bytes / specimen.cells().size() : 0;
    }
}
