package forthscope.ui.diagram;

import forthscope.forth.code.Operation;
import forthscope.forth.code.Pointers;
import forthscope.forth.code.Routine;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile;
import forthscope.forth.view.ForthView;
import forthscope.ui.diagram.Figure.Arrow;
import forthscope.ui.diagram.Figure.Box;
import forthscope.ui.diagram.Figure.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The view model of the way from a thread's cell to machine code, for each threading model. */
final class InnerInterpreter {
    private static final int LINES = 5;

    private final ForthView view;
    private final Pointers now;
    private final Profile.Model model;
    private final List<Box> boxes = new ArrayList<>();
    private final List<Arrow> arrows = new ArrayList<>();

    private InnerInterpreter(ForthView view) {
        this.view = view;
        this.now = view.pointers();
        this.model = view.profile().threading();
    }

    static Figure of(ForthView view) {
        return new InnerInterpreter(view).figure();
    }

    private Figure figure() {
        int cell = thread();
        Optional<Word> target = target();
        target.ifPresent(word -> {
            if (cell >= 0) {
                arrows.add(new Arrow(
                        0,
                        cell,
                        0,
                        model == Profile.Model.SUBROUTINE ? isIn(word) : now.w() == word.xt() || isIn(word)));
            }
            if (model == Profile.Model.INDIRECT || (model == Profile.Model.DIRECT && !view.isPrimitive(word))) {
                codeField(word);
            }
            view.routineOf(word).ifPresent(this::code);
        });
        return new Figure(
                List.copyOf(boxes),
                List.copyOf(arrows),
                target.map(this::caption).orElseGet(this::captionWithoutWord));
    }

    /** The word that the current cell names; or, after an EXECUTE or in mid-word, the one that is really running. */
    private Optional<Word> target() {
        Optional<Word> named = view.operation().flatMap(Operation::word);
        if (model == Profile.Model.SUBROUTINE) {
            return view.entering().or(() -> named);
        }
        return view.dictionary()
                .withXt(now.w())
                .filter(loaded -> view.entering().isPresent() || named.equals(Optional.of(loaded)))
                .or(() -> view.word().filter(word -> word.form() != Word.Form.OUTER_LOOP));
    }

    /** Adds the thread's box, and gives the line of the current cell. */
    private int thread() {
        List<Operation> operations = view.thread().map(view::decompile).orElse(List.of());
        int current = indexOf(operations, line -> line.contains(view.currentCell()));
        List<Line> lines = window(operations, current).stream()
                .map(line -> new Line(tagOf(line), line.text(), line.contains(view.currentCell())))
                .toList();
        boxes.add(new Box(
                view.thread().map(Word::label).orElse("no thread"),
                lines.isEmpty() ? List.of(new Line("", "machine code", true)) : lines));
        return lines.isEmpty() ? 0 : indexOf(lines, Line::current);
    }

    private String tagOf(Operation line) {
        if (model != Profile.Model.SUBROUTINE) {
            return line.contains(now.ip()) ? "IP" : "";
        }
        return line.contains(now.pc()) ? "PC" : line.address() == view.cells().pointerAt(now.rp()) ? "ret" : "";
    }

    private void codeField(Word word) {
        String routine = view.routineOf(word).map(Routine::label).orElse("?");
        String text = model == Profile.Model.DIRECT
                ? "jump to " + routine
                : view.format(view.cells().at(word.xt()));
        String tag = model == Profile.Model.DIRECT && now.pc() == word.xt() ? "PC" : now.w() == word.xt() ? "W" : "";
        Stream<Line> body = view.decompile(word).stream()
                .limit(LINES - 1)
                .map(line -> new Line(line.contains(now.ip()) ? "IP" : "", line.text(), false));
        boxes.add(new Box(
                (model == Profile.Model.DIRECT ? "start of " : "code field of ") + word.label(),
                Stream.concat(Stream.of(new Line(tag, text, now.w() == word.xt())), body)
                        .toList()));
        arrows.add(new Arrow(1, 0, 0, isIn(word)));
    }

    private void code(Routine routine) {
        List<Line> lines =
                window(routine.code(), indexOf(routine.code(), instruction -> instruction.address() == now.pc()))
                        .stream()
                        .map(instruction -> new Line(
                                instruction.address() == now.pc() ? "PC" : "",
                                instruction.text(),
                                instruction.address() == now.pc()))
                        .toList();
        boxes.add(new Box("code of " + routine.label(), lines));
    }

    private boolean isIn(Word word) {
        return view.routineOf(word)
                .filter(routine -> now.pc() >= routine.start() && now.pc() < routine.end())
                .isPresent();
    }

    private String caption(Word word) {
        String name = word.label();
        if (model == Profile.Model.SUBROUTINE) {
            return isIn(word)
                    ? "The processor's own call has entered " + name + "; its ret will come back. There is no NEXT."
                    : "The next instruction calls " + name + ".";
        }
        if (!isIn(word) && view.entering().isEmpty()) {
            return "NEXT has loaded W with the xt of " + name + " and moved IP on. Now it jumps"
                    + (model == Profile.Model.INDIRECT ? " to where the code field points." : " there.");
        }
        if (!view.isPrimitive(word)) {
            return "DOCOL saves IP on the return stack, and points it at the thread of " + name + ".";
        }
        return view.operation()
                        .filter(line -> line.kind() == Operation.Kind.EXIT)
                        .isPresent()
                ? "EXIT takes IP back from the return stack, and NEXT carries on in the caller."
                : name + " is machine code. It ends with NEXT, which fetches the cell at IP.";
    }

    private String captionWithoutWord() {
        return view.operation()
                .map(line -> line.text() + " is machine code that the compiler laid down in line.")
                .orElse("Machine code is running outside any word: the kernel's interpreter, or NEXT.");
    }

    private static <T> List<T> window(List<T> items, int centre) {
        int from = Math.max(0, Math.min(centre - LINES / 2, items.size() - LINES));
        return items.subList(from, Math.min(items.size(), from + LINES));
    }

    private static <T> int indexOf(List<T> items, Predicate<T> test) {
        return IntStream.range(0, items.size())
                .filter(i -> test.test(items.get(i)))
                .findFirst()
                .orElse(-1);
    }
}
