package forthscope.debug.explain;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.debug.Debugger;
import forthscope.debug.Move;
import forthscope.debug.program.ProgramStack;
import forthscope.forth.Forth;
import forthscope.forth.model.Quoting;
import forthscope.forth.model.Stack;
import forthscope.forth.model.Word;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import forthscope.machine.Event;
import forthscope.machine.Instruction;
import forthscope.machine.Machine;
import forthscope.machine.Service;
import forthscope.machine.Transcript;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says in one plain sentence what a stretch of the run did, from the states at its ends and its accesses. */
final class Narrator {
    private static final int MOST_CELLS_TOLD = 4;

    private final Debugger debugger;
    private final Machine machine;
    private final long from;
    private final long to;
    private final List<Event.Access> accesses;

    Narrator(Debugger debugger, long from, long to, List<Event.Access> accesses) {
        this.debugger = debugger;
        this.machine = debugger.machine();
        this.from = from;
        this.to = to;
        this.accesses = accesses;
    }

    /** What the move that spans the stretch did; empty if there is nothing simple to say. */
    String tell(Move move) {
        return switch (move) {
            case STEPI, NEXTI ->
                debugger.past()
                        .at(
                                from,
                                () -> machine.pendingService()
                                        .map(Service::description)
                                        .or(() -> machine.disassemble(machine.pc())
                                                .map(Instruction::text))
                                        .orElse(""));
            case STEP, NEXT -> ofWord(debugger.requireForth());
            case TOKEN ->
                debugger.requireForth().readsTokens()
                        ? ofToken(debugger.requireForth())
                        : ofWord(debugger.requireForth());
            case INTO, OVER -> ofOwnToken(debugger.requireForth());
            case LINE, FINISH, OUT, CONTINUE -> "";
        };
    }

    private String ofWord(Forth forth) {
        ForthView before = debugger.past().at(from, () -> frozen(forth));
        ForthView after = debugger.past().at(to, () -> frozen(forth));
        boolean whole = debugger.past().at(from, forth::isBetweenWords);
        return before.stepLabel()
                .filter(label -> whole)
                .map(label -> {
                    Optional<String> effect = stackEffect(before, after);
                    return sentence(label, Stream.concat(effect.stream(), flow(before, after).stream()), before, after);
                })
                .orElse("");
    }

    private String ofOwnToken(Forth forth) {
        if (!forth.readsTokens()) {
            return ofWord(forth);
        }
        record Moment(ForthView view, Stack stack, Optional<SourcePosition> token, long calls) {}
        Supplier<Moment> look = () -> {
            ForthView view = frozen(forth);
            ProgramView program = forth.program(view, false);
            return new Moment(
                    view,
                    view.dataStack()
                            .without(new ProgramStack(forth, machine, debugger.past())
                                    .systemCells(!forth.steps().isAtOwnStep())),
                    program.ownRunning().filter(token -> forth.steps().isAtOwnStep()),
                    program.activations().stream()
                            .filter(call -> call.own() && call.source().isPresent())
                            .count());
        };
        Moment before = debugger.past().at(from, look);
        Moment after = debugger.past().at(to, look);
        return before.token
                .map(token -> {
                    String subject = Quoting.visible(token.token());
                    if (after.calls > before.calls) {
                        String callee = after.view
                                .owner(
                                        after.view.usesCallInstructions()
                                                ? after.view.pointers().pc()
                                                : after.view.currentCell())
                                .map(Word::label)
                                .orElse("a word of yours");
                        return callee.equalsIgnoreCase(subject) ? "went into " + callee : subject + " called " + callee;
                    }
                    Stream<String> returned = after.calls < before.calls ? Stream.of("returned") : Stream.empty();
                    Optional<String> effect =
                            difference(before.stack, after.stack, Integer.MAX_VALUE, before.view, after.view);
                    return sentence(subject, Stream.concat(effect.stream(), returned), before.view, after.view);
                })
                .orElse("");
    }

    /** The reader's own cells come and go below the program's, so accesses say nothing here. */
    private String ofToken(Forth forth) {
        ForthView before = debugger.past().at(from, () -> frozen(forth));
        ForthView after = debugger.past().at(to, () -> frozen(forth));
        Stack old = debugger.past().at(from, () -> forth.programStack(before));
        Stack now = debugger.past().at(to, () -> forth.programStack(after));
        return forth.reading()
                .finishedAt(from)
                .map(token -> sentence(
                        Quoting.visible(token.text()),
                        difference(old, now, Integer.MAX_VALUE, before, after).stream(),
                        before,
                        after))
                .orElse("");
    }

    private ForthView frozen(Forth forth) {
        return forth.view(machine.memory().snapshot());
    }

    private String sentence(String subject, Stream<String> first, ForthView before, ForthView after) {
        List<String> deeds = new ArrayList<>(first.toList());
        after.dictionary().words().stream()
                .filter(word -> word.definedAt() > from && word.form() != Word.Form.OUTER_LOOP)
                .limit(MOST_CELLS_TOLD)
                .forEach(word -> deeds.add("defined " + word.label()));
        if (after.here() > before.here()) {
            deeds.add("added " + count(after.here() - before.here(), "byte") + " at HERE");
        }
        printed().ifPresent(deeds::add);
        return subject + " " + (deeds.isEmpty() ? "left the data stack as it was" : String.join(", ", deeds));
    }

    /** A word took every cell down to the deepest that it touched, even if it put the same back. */
    private Optional<String> stackEffect(ForthView before, ForthView after) {
        Stack old = before.dataStack();
        Stack now = after.dataStack();
        int touched = IntStream.range(0, Math.min(old.size(), MOST_CELLS_TOLD))
                .filter(n -> old.isInRegister(n)
                        ? old.size() == now.size() && old.get(0) != now.get(0)
                        : accesses.stream().anyMatch(access -> access.address() == old.address(n)))
                .max()
                .orElse(-1);
        return difference(old, now, old.size() - touched - 1, before, after);
    }

    private Optional<String> difference(Stack old, Stack now, int mostKept, ForthView before, ForthView after) {
        int kept = 0;
        while (kept < Math.min(mostKept, Math.min(old.size(), now.size()))
                && old.get(old.size() - 1L - kept) == now.get(now.size() - 1L - kept)) {
            kept++;
        }
        List<Long> taken = old.top(old.size() - kept);
        List<Long> left = now.top(now.size() - kept);
        if (taken.isEmpty()) {
            return left.isEmpty() ? Optional.empty() : Optional.of("pushed " + list(left, after, after.isCharacter(0)));
        }
        return Optional.of("took " + list(taken, after, before.isCharacter(0))
                + (left.isEmpty() ? "" : ", left " + list(left, after, after.isCharacter(0))));
    }

    private Optional<String> flow(ForthView before, ForthView after) {
        String place = after.describeAddress(after.currentCell());
        if (before.entering().isPresent()
                && after.thread().equals(before.entering())
                && after.returnStack().depth() > before.returnStack().depth()) {
            return Optional.of("was entered, and the way back pushed on the return stack");
        }
        return before.operation().flatMap(line -> switch (line.kind()) {
            case EXIT -> Optional.of("returned to " + place);
            case BRANCH -> Optional.of(after.currentCell() == line.value() ? "jumped to " + place : "did not jump");
            default -> Optional.empty();
        });
    }

    private Optional<String> printed() {
        Transcript output = machine.journal().output();
        byte[] bytes = output.bytes(output.lengthAt(from), output.lengthAt(to));
        return bytes.length == 0
                ? Optional.empty()
                : Optional.of("printed " + Quoting.quote(new String(bytes, UTF_8), '"'));
    }

    private String list(List<Long> cells, ForthView view, boolean topIsCharacter) {
        if (cells.size() > MOST_CELLS_TOLD) {
            return count(cells.size(), "cell");
        }
        int last = cells.size() - 1;
        List<String> told = IntStream.rangeClosed(0, last)
                .mapToObj(i -> name(cells.get(i), view, topIsCharacter && i == last))
                .toList();
        return last == 0 ? told.get(0) : String.join(", ", told.subList(0, last)) + " and " + told.get(last);
    }

    /** An address by its name, and a number as itself. */
    private String name(long cell, ForthView view, boolean isCharacter) {
        String number = view.format(cell);
        String name = debugger.program(view).dataAt(cell).orElseGet(() -> view.describe(cell, isCharacter));
        if (name.isEmpty()) {
            return number;
        }
        return number.startsWith("0x") ? name : number + " (" + name + ")";
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
