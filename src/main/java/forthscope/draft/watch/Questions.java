package forthscope.draft.watch;

import static forthscope.draft.sheet.Sheet.Table.HEADER;
import static forthscope.draft.sheet.Sheet.Table.REGISTERS;
import static forthscope.draft.sheet.Sheet.Table.TOP;

import forthscope.draft.bench.Bench;
import forthscope.draft.bench.InnerLoop;
import forthscope.draft.bench.Lexicon;
import forthscope.draft.bench.Specimen;
import forthscope.draft.bench.Specimen.Span;
import forthscope.draft.bench.Tally;
import forthscope.draft.sheet.Sheet;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile.Model;
import forthscope.forth.profile.Profile.Pointer;
import forthscope.machine.Machine;
import forthscope.machine.Memory;
import forthscope.machine.Symbols;
import java.util.List;
import java.util.Optional;

/** Puts the questions that remain once the dictionary has been seen to grow, each with the answers before it. */
final class Questions {
    /** A word that pushes an address this close above the waiting kernel's SP is its stack's base. */
    private static final int WAITING_CELLS = 16;

    /** An account of how words are entered and where their xts are, and the number of words that bear it out. */
    private record Theory(InnerLoop engine, HeaderGuess layout, long entered) {}

    private final Specimen specimen;
    private final NameList list;
    private final Growth growth;
    private final Sheet sheet;

    Questions(Specimen specimen, NameList list, Growth growth, Sheet sheet) {
        this.specimen = specimen;
        this.list = list;
        this.growth = growth;
        this.sheet = sheet;
    }

    void draft(Machine scout, Symbols symbols) {
        HeaderGuess opening = new Flags(specimen, list, growth, sheet).draft();
        Dispatches dispatches = new Dispatches(specimen, growth);
        Theory theory = threading(opening, dispatches);
        header(theory, dispatches);
        List<Word> words = growth.words(specimen, list, theory.layout());
        Optional<Long> hereCell = growth.here(specimen, list);
        long newest = growth.births().get(growth.births().size() - 1).entry();
        long free = hereCell.map(specimen.at(growth.settled())::pointerAt).orElse(newest + Memory.PAGE_SIZE);

        specimen.machine().restore(growth.settled());
        dispatches.recallRegisters(theory.engine(), words);
        Bench bench = new Bench(specimen, theory.engine(), specimen.machine().checkpoint(), free);
        Tally<Nesting> nestings = Nesting.of(specimen, bench, words);
        bench = new DataStack(specimen, words, sheet).draft(returnStack(bench, nestings));
        Lexicon lexicon = new Lexicon(bench, specimen.cells(), words);

        Addresses addresses = new Addresses(lexicon, specimen.cells(), symbols, sheet);
        variables(addresses, hereCell);
        if (theory.engine().model() == Model.INDIRECT) {
            nestings.winner()
                    .ifPresentOrElse(
                            it -> addresses.fromKernel(
                                    "docol", it.docol(), "The code that saves IP as a new word is entered."),
                            () -> addresses.unknown("docol", "read it from the code field of a colon definition."));
        }
        stackBase(lexicon, addresses, scout);

        OuterInterpreter outer = new OuterInterpreter(specimen, lexicon, addresses, sheet);
        outer.draftState(hereCell.orElse(0L), new Span(newest, bench.thread()));
        Span newWords = new Span(growth.births().get(0).entry(), free);
        outer.draftBuffer(() -> LineBuffer.find(specimen, growth, theory.layout(), newWords));
        outer.draftSyntax();
        new Roles(lexicon, specimen.cells(), sheet).draft();
        if (theory.engine().model() == Model.SUBROUTINE) {
            hereCell.ifPresent(cell -> new Idioms(lexicon, specimen.cells(), cell, free, sheet).draft());
        }
    }

    /** The engine and the header's ending are judged together: only the right pair has words entered at their xts. */
    private Theory threading(HeaderGuess opening, Dispatches dispatches) {
        Theory best = new Theory(InnerLoop.UNKNOWN, opening, 0);
        for (HeaderGuess layout : opening.endings()) {
            List<Word> words = growth.words(specimen, list, layout);
            for (InnerLoop engine : dispatches.engines()) {
                long entered = dispatches.entered(engine, words);
                best = entered > best.entered() ? new Theory(engine, layout, entered) : best;
            }
        }
        InnerLoop engine = best.engine();
        Model model = engine.model();
        if (model == null) {
            sheet.unknown(
                    TOP,
                    "threading",
                    "\"indirect\"",
                    "no word was entered by a call, or by a NEXT that leaves the xt in a register. Use stepi at the"
                            + " end of a primitive, and name ip and w too.");
        } else {
            sheet.found(TOP, "threading", Sheet.text(Sheet.spelling(model)), dispatches.evidence(engine));
        }
        if (engine.isThreaded()) {
            register(engine, Pointer.IP, "NEXT steps it along the thread.");
            register(engine, Pointer.W, "NEXT loads the xt into it.");
        }
        return best;
    }

    private void header(Theory theory, Dispatches dispatches) {
        String ending = theory.entered() == 0
                ? " Check what lies between a name and its xt: no word was seen to be entered."
                : " This ending puts the xts of %d words where control was seen to enter.".formatted(theory.entered());
        sheet.foundFirst(
                HEADER,
                "fields",
                theory.layout().fields(),
                "Read so, the links lead through %d names in the kernel."
                                .formatted(list.kernel().size())
                        + ending);
        for (HeaderGuess rival : theory.layout().endings()) {
            long entered = dispatches.entered(theory.engine(), growth.words(specimen, list, rival));
            if (entered > 0 && entered == theory.entered() && !rival.equals(theory.layout())) {
                String advice = "these fit the run as well. Define and use words with names of several lengths.";
                sheet.unknown(HEADER, "fields", rival.fields(), advice);
            }
        }
        long last = list.lastLink(specimen.kernel());
        if (last != 0) {
            sheet.found(HEADER, "last-link", Sheet.hex(last), "The oldest entry's link, which leads to no name.");
        }
    }

    private Bench returnStack(Bench bench, Tally<Nesting> nestings) {
        Model model = bench.engine().model();
        if (model == Model.SUBROUTINE) {
            register(bench.engine(), Pointer.RP, "Calls push their return addresses through it.");
            return bench;
        }
        Optional<Nesting> found = nestings.winner();
        if (found.isEmpty()) {
            sheet.unknown(REGISTERS, "rp", "\"\"", "step into a colon definition, and see where IP is saved.");
            if (model == Model.DIRECT) {
                sheet.unknown(TOP, "prologue", "\"e8 >4\"", "disassemble the start of a colon definition.");
            }
            return bench;
        }
        int votes = nestings.votes(found.get());
        if (model == Model.DIRECT) {
            String evidence = "The code before the thread in %d of the first new words.".formatted(votes);
            sheet.found(TOP, "prologue", Sheet.text(found.get().prologue()), evidence);
        }
        Bench nesting = bench.with(Pointer.RP, found.get().rp());
        register(nesting.engine(), Pointer.RP, "%d of the first new words push IP through it.".formatted(votes));
        return nesting;
    }

    private void variables(Addresses addresses, Optional<Long> hereCell) {
        String evidence = "Heads the list, and took each of %d new entries."
                .formatted(growth.births().size());
        addresses.fromKernel("latest", list.latest(), evidence);
        hereCell.ifPresentOrElse(
                cell -> addresses.fromKernel("here", cell, "Pointed at or just past each new entry as it was made."),
                () -> addresses.unknown("here", "no cell kept up with the new entries. Step through : to find it."));
    }

    private void stackBase(Lexicon lexicon, Addresses addresses, Machine scout) {
        InnerLoop engine = lexicon.bench().engine();
        Cells cells = specimen.cells();
        lexicon.named("s0", "sp0")
                .filter(word -> word.definedAt() == 0)
                .flatMap(word -> lexicon.pushedBy(word).stream())
                .filter(base -> {
                    long depth = base - cells.pointer(scout.register(engine.get(Pointer.SP)));
                    return depth >= 0 && depth <= (long) WAITING_CELLS * cells.size();
                })
                .findFirst()
                .ifPresent(base -> addresses.fromKernel("data-base", base, "Where SP is while the kernel waits."));
    }

    private void register(InnerLoop engine, Pointer job, String evidence) {
        sheet.found(REGISTERS, Sheet.spelling(job), Sheet.text(engine.get(job).name()), evidence);
    }
}
