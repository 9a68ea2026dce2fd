package forthscope.ui.code;

import forthscope.debug.breakpoint.Trigger;
import forthscope.forth.code.Operation;
import forthscope.forth.model.Word;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Row;
import forthscope.ui.kit.Sheet;
import forthscope.ui.kit.Span;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The view model of the thread pane: a colon definition, decompiled, with a cursor and arrows for its branches. */
public final class ThreadSheet {
    private static final int OFFSET_WIDTH = 5;
    private static final int TEXT_WIDTH = 16;
    private static final int PLACE_WIDTH = 7;

    private final Snapshot now;
    private final ForthView view;
    private final ProgramView program;
    private final Word word;
    private final boolean entering;
    private final Optional<Subject.Bytes> picked;

    private ThreadSheet(Snapshot now, Word word, Optional<Subject> picked) {
        this.now = now;
        this.view = now.forth().orElseThrow();
        this.program = now.programView().orElseThrow();
        this.word = word;
        this.entering = entered(now).equals(Optional.of(word));
        this.picked = picked.flatMap(subject -> subject.place(now));
    }

    /** The picked colon definition, or else the one that is running. */
    public static Sheet of(Snapshot now, Optional<Subject> picked) {
        if (now.words().isEmpty()) {
            return Sheet.empty(Panel.lacking("threads", now));
        }
        return pickedWord(now, picked)
                .or(() -> running(now))
                .map(word -> new ThreadSheet(now, word, picked).sheet())
                .orElseGet(() -> Sheet.empty(now.forth()
                        .flatMap(ForthView::word)
                        .map(word -> word.label() + " is machine code, and has no thread.")
                        .orElse("No word is running. Step, or pick one in the dictionary.")));
    }

    /** Whether the pane shows some other word than the one that is running. */
    static boolean isAway(Snapshot now, Optional<Subject> picked) {
        Optional<Word> word = pickedWord(now, picked);
        return word.isPresent() && !word.equals(running(now));
    }

    private static Optional<Word> pickedWord(Snapshot now, Optional<Subject> picked) {
        return picked.flatMap(subject -> subject.owner(now)).filter(word -> isThreaded(now, word));
    }

    private static Optional<Word> running(Snapshot now) {
        return entered(now).or(() -> now.forth().flatMap(ForthView::thread));
    }

    /** At a breakpoint on a word the user thinks of that word as the current one, though IP is still in its caller. */
    private static Optional<Word> entered(Snapshot now) {
        return now.forth()
                .filter(view -> !now.running() && now.halt().isAtWordBreakpoint())
                .flatMap(ForthView::entering)
                .filter(word -> isThreaded(now, word));
    }

    private static boolean isThreaded(Snapshot now, Word word) {
        return now.forth().filter(view -> !view.isPrimitive(word)).isPresent();
    }

    private Sheet sheet() {
        List<Operation> thread = view.decompile(word);
        List<String> arrows = BranchArrows.of(thread);
        List<Row> rows = new ArrayList<>(List.of(header()));
        for (int i = 0; i < thread.size(); i++) {
            rows.add(row(thread.get(i), arrows.get(i)));
        }
        return Sheet.of(word.label(), rows);
    }

    private Row header() {
        boolean here = entering || (word.form() != Word.Form.OUTER_LOOP && view.currentCell() == word.xt());
        String colon = word.form() == Word.Form.OUTER_LOOP ? "" : ": ";
        return Row.of(
                        Span.cursor(here),
                        Span.of(colon + program.label(word) + "  ", "defined"),
                        Span.of(program.describe(word), "note"))
                .about(new Subject.Definition(word))
                .currentIf(here)
                .pickedIf(picked.filter(bytes -> bytes.address() == word.address())
                        .isPresent())
                .breakable(new Trigger.Entering(word.label()), now);
    }

    private Row row(Operation line, String arrows) {
        boolean here = !entering && line.contains(view.currentCell());
        return Row.of(
                        Span.cursor(here),
                        Span.column("+" + line.offset(), OFFSET_WIDTH, "address"),
                        Span.of(arrows, "arrows"),
                        Span.column(program.text(line), TEXT_WIDTH, "op-" + Styles.nameOf(line.kind())),
                        program.sourceOf(line.address())
                                .map(at -> Span.column(at.line() + ":" + at.column(), PLACE_WIDTH, "address"))
                                .orElse(Span.of("", "")),
                        Span.of(view.note(line), "note"))
                .about(new Subject.Code(new Subject.Bytes(line.address(), line.length()), line.word()))
                .currentIf(here)
                .pickedIf(picked.filter(bytes -> line.contains(bytes.address())).isPresent())
                .breakable(new Trigger.Address(line.address()), now);
    }
}
