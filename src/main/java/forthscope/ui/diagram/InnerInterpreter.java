package forthscope.ui.diagram;

import forthscope.forth.code.Frame;
import forthscope.forth.code.Operation;
import forthscope.forth.code.Pointers;
import forthscope.forth.code.Routine;
import forthscope.forth.model.Stack;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile;
import forthscope.forth.view.ForthView;
import forthscope.machine.Instruction;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Sheet;
import forthscope.ui.picture.Diagram;
import forthscope.ui.session.CodeListing;
import forthscope.ui.session.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The view model of the inner interpreter: the return stack, the entries that it, IP and W point into, and the machine
 * code at the program counter. It shows where the registers point now, and so gives nothing away.
 */
public final class InnerInterpreter {
    private static final int RETURN_CELLS = 2;
    private static final int INSTRUCTIONS = 6;

    private final Snapshot now;
    private final ForthView view;
    private final Pointers at;
    private final Entries entries;
    private final List<CodeListing.Line> code;

    private InnerInterpreter(Snapshot now, ForthView view) {
        this.now = now;
        this.view = view;
        this.at = view.pointers();
        this.entries = new Entries(view, this::tagsAt);
        this.code = stretch();
    }

    public static Diagram of(Snapshot now) {
        return now.words()
                .map(view -> new InnerInterpreter(now, view).diagram())
                .orElseGet(() -> Diagram.saying(Panel.lacking("inner interpreter", now)));
    }

    private Diagram diagram() {
        Optional<Word> thread = view.thread();
        Optional<Word> target = target().filter(word -> !thread.equals(Optional.of(word)));
        // The callers of the program's outermost word are the system's, and would only distract.
        Optional<Frame> caller = view.callers(1).stream()
                .findFirst()
                .filter(frame -> !thread.equals(Optional.of(frame.word()))
                        && (isOwn(frame.word()) || thread.filter(this::isOwn).isEmpty()));
        returnStack();
        // Three columns, each with its own part to play, so that the boxes stand still from step to step.
        caller.ifPresent(frame -> {
            entries.stack();
            entry(frame.word(), frame.position(), -1);
        });
        thread.ifPresent(word -> {
            entry(word, view.currentCell(), view.currentCell());
            if (!view.usesCallInstructions()
                    && view.decompile(word).stream().noneMatch(line -> line.address() + line.length() > at.ip())) {
                entries.row(at.ip(), 1, "", "past the end", "note");
            }
        });
        target.ifPresent(word -> {
            entry(word, 0, -1);
            entries.stack();
        });
        if (!view.usesCallInstructions() || view.threadAt(at.pc()).isEmpty()) {
            machineCode();
        }
        return entries.diagram(caption(target.or(this::target)));
    }

    private boolean isOwn(Word word) {
        return now.programView().filter(program -> program.isOwn(word)).isPresent();
    }

    private void entry(Word word, long around, long current) {
        entries.header(word, false);
        entries.cells(word, around, current);
    }

    /** The word that the current cell names; or, after an EXECUTE or in mid-word, the one that is really running. */
    private Optional<Word> target() {
        Optional<Word> named = view.operation().flatMap(Operation::word);
        if (view.usesCallInstructions()) {
            return view.entering().or(view::word);
        }
        return view.dictionary()
                .withXt(at.w())
                .filter(loaded -> view.entering().isPresent() || named.equals(Optional.of(loaded)))
                .or(() -> view.word().filter(word -> word.form() != Word.Form.OUTER_LOOP));
    }

    private void returnStack() {
        Stack stack = view.returnStack();
        entries.begin("return stack");
        for (int n = 0; n < Math.min(RETURN_CELLS, stack.size()); n++) {
            long value = view.cells().pointer(stack.get(n));
            boolean written = now.touch(stack.address(n), view.cells().size()) == Snapshot.Touch.WRITTEN;
            entries.row(
                    0,
                    0,
                    "",
                    view.threadAt(value).map(word -> "into " + word.label()).orElseGet(() -> view.format(value)),
                    written ? "current" : "");
            entries.pointAt(value);
        }
        if (stack.size() == 0 || stack.size() > RETURN_CELLS) {
            entries.row(0, 0, "", stack.size() == 0 ? "empty" : "… " + (stack.size() - RETURN_CELLS) + " more", "note");
        }
    }

    private void machineCode() {
        if (view.threadAt(at.pc()).filter(word -> word.xt() == at.pc()).isPresent()) {
            return; // It is the jump that starts a colon definition, which has its row there.
        }
        Optional<Routine> routine = view.routineAt(at.pc())
                .filter(found -> code.isEmpty()
                        || code.get(0).label().isEmpty()
                        || found.start() == code.get(0).instruction().address());
        entries.begin(routine.map(found -> "code of " + found.label()).orElse("machine code"));
        int centre = Math.max(0, indexOfPc());
        int from = Math.max(0, Math.min(centre - INSTRUCTIONS / 2, code.size() - INSTRUCTIONS));
        for (int i = from; i < Math.min(code.size(), from + INSTRUCTIONS); i++) {
            Instruction instruction = code.get(i).instruction();
            entries.row(
                    instruction.address(),
                    instruction.length(),
                    isFetch(i) || isFetch(i - 1) ? "NEXT" : "",
                    instruction.text(),
                    instruction.address() == at.pc() ? "current" : "");
        }
    }

    /** The listing from the last of its author's labels before the program counter, up to its first jump after that. */
    private List<CodeListing.Line> stretch() {
        List<CodeListing.Line> all = now.code().lines();
        int pc = Math.max(0, Sheet.indexOf(all, line -> line.instruction().address() == at.pc()));
        int from = IntStream.rangeClosed(0, Math.min(pc, all.size() - 1))
                .filter(i -> all.get(i).label().isPresent())
                .max()
                .orElse(0);
        int to = IntStream.range(pc, all.size())
                .filter(i -> List.of(Instruction.Flow.JUMP, Instruction.Flow.RETURN)
                        .contains(all.get(i).instruction().flow()))
                .findFirst()
                .orElse(all.size() - 1);
        return all.subList(from, to + 1);
    }

    private int indexOfPc() {
        return Sheet.indexOf(code, line -> line.instruction().address() == at.pc());
    }

    /** Whether an instruction is the first of the usual NEXT of two. */
    private boolean isFetch(int index) {
        return index >= 0
                && index + 1 < code.size()
                && code.get(index).instruction().text().startsWith("lods")
                && code.get(index + 1).instruction().flow() == Instruction.Flow.JUMP;
    }

    private List<Diagram.Tag> tagsAt(long address) {
        List<Diagram.Tag> tags = new ArrayList<>();
        if (!view.usesCallInstructions()) {
            tag("IP", Profile.Pointer.IP).filter(tag -> address == at.ip()).ifPresent(tags::add);
            tag("W", Profile.Pointer.W).filter(tag -> address == at.w()).ifPresent(tags::add);
        }
        if (address == at.pc()) {
            tags.add(new Diagram.Tag("PC", false));
        }
        return tags;
    }

    private Optional<Diagram.Tag> tag(String name, Profile.Pointer pointer) {
        return Optional.ofNullable(view.profile().registers().get(pointer))
                .flatMap(now.registers().architecture()::register)
                .map(register -> new Diagram.Tag(name, now.touch(register) == Snapshot.Touch.WRITTEN));
    }

    private String caption(Optional<Word> running) {
        if (view.usesCallInstructions()) {
            return "The processor's own call and ret do it all: PC is IP, and there is no NEXT.";
        }
        if (isFetch(indexOfPc())) {
            return "NEXT is about to fetch the cell at IP into W, and to move IP on.";
        }
        if (isFetch(indexOfPc() - 1)) {
            return "NEXT has loaded W and moved IP on. Now it jumps "
                    + (view.profile().threading() == Profile.Model.INDIRECT
                            ? "to the code that W's code field names."
                            : "to W.");
        }
        return running.map(this::caption).orElse("Machine code is running outside any word.");
    }

    private String caption(Word word) {
        if (!view.isPrimitive(word)) {
            return word.label() + " is a colon definition, which DOCOL enters.";
        }
        return view.operation()
                        .filter(line -> line.kind() == Operation.Kind.EXIT)
                        .isPresent()
                ? word.label() + " is EXIT, which ends a thread."
                : word.label() + " is a primitive: its machine code does the work.";
    }
}
