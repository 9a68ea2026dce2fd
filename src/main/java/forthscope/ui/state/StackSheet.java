package forthscope.ui.state;

import static java.util.Objects.requireNonNull;

import forthscope.forth.model.Stack;
import forthscope.forth.profile.Profile;
import forthscope.forth.view.ForthView;
import forthscope.machine.Register;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Row;
import forthscope.ui.kit.Sheet;
import forthscope.ui.kit.Span;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.List;
import java.util.Optional;

/** The view model of the two stack panes: the cells, top first, each with what it is. */
public final class StackSheet {
    private StackSheet() {}

    public static Sheet ofData(Snapshot now, Optional<Subject> picked) {
        return of(now, true, true, picked);
    }

    /** The data stack as the program knows it. */
    public static Sheet ofProgram(Snapshot now, Optional<Subject> picked) {
        return of(now, true, false, picked);
    }

    public static Sheet ofReturn(Snapshot now, Optional<Subject> picked) {
        return of(now, false, true, picked);
    }

    /** {@code whole} adds what the system keeps there, and where the top cell is held. */
    private static Sheet of(Snapshot now, boolean data, boolean whole, Optional<Subject> picked) {
        if ((data ? now.forth() : now.words()).isEmpty()) {
            return Sheet.empty(Panel.lacking("return stack", now));
        }
        Stack stack = data ? now.forth().get().dataStack() : now.forth().get().returnStack();
        int scratch = data ? now.readerCells() : 0;
        int labels = scratch == 0 ? 0 : 1;
        int hidden = whole ? 0 : scratch + labels;
        List<Row> rows = Sheet.lazily(stack.size() + labels - hidden, shown -> {
            int index = shown + hidden;
            if (labels > 0 && index == scratch) {
                return Row.of(Span.of("↑ the system's own", "aside"));
            }
            int n = index < scratch ? index : index - labels;
            Row row = cell(now, stack, data, n, n < scratch, whole);
            return row.pickedIf(row.subject().equals(picked));
        });
        int own = stack.size() - scratch;
        return new Sheet(
                stack.problem().isPresent() ? "" : Integer.toString(own),
                rows,
                -1,
                stack.problem().orElse("empty"));
    }

    private static Row cell(Snapshot now, Stack stack, boolean data, int n, boolean scratch, boolean whole) {
        ForthView view = now.forth().orElseThrow();
        long value = stack.get(n);
        String number = view.format(value);
        String purpose = data ? "" : view.describeReturn(n);
        // The pane is narrow, and its title says "return" already.
        String name = purpose.isEmpty()
                ? meaning(
                        value,
                        data && (view.isCharacter(n) || (!scratch && view.isCharacter(n - now.readerCells()))),
                        now)
                : purpose.replaceFirst("^return to ", "");
        // An address is known by its name, and a number by itself.
        boolean named = number.startsWith("0x") && !name.isEmpty();
        Span first = Span.of(named ? name : number, scratch ? "scratch" : named ? "meaning" : "value");
        String holder =
                stack.isInRegister(n) && whole ? "  in " + topRegister(now).name() : "";
        Span second = Span.of(
                ("  " + (named ? whole ? number : "" : name)).stripTrailing() + holder,
                scratch ? "scratch" : named ? "note" : "meaning");
        int size = stack.cells().size();
        Optional<Subject.Bytes> slot =
                Optional.of(new Subject.Bytes(stack.address(n), size)).filter(unused -> !stack.isInRegister(n));
        Snapshot.Touch touch = scratch
                ? Snapshot.Touch.NONE
                : slot.map(bytes -> now.touch(bytes.address(), size)).orElseGet(() -> now.touch(topRegister(now)));
        return Row.of(first.touched(touch), second).about(new Subject.StackCell(data, n, slot, value));
    }

    /** An address that means nothing to the Forth may still have a label, or lie in a named area. */
    private static String meaning(long value, boolean asCharacter, Snapshot now) {
        ForthView view = now.forth().orElseThrow();
        String known = now.program()
                .flatMap(program -> program.view().dataAt(value))
                .orElseGet(() -> view.describe(value, asCharacter));
        return known.isEmpty() && view.format(value).startsWith("0x")
                ? now.places().naming().ofAddress(view.cells().pointer(value))
                : known;
    }

    private static Register topRegister(Snapshot now) {
        String name =
                requireNonNull(now.forth().orElseThrow().profile().registers().get(Profile.Pointer.TOS));
        return now.registers().architecture().register(name).orElseThrow();
    }
}
