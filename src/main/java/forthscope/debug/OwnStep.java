package forthscope.debug;

import forthscope.debug.inferior.DebugException;
import forthscope.forth.Forth;
import forthscope.forth.TokenSteps;
import forthscope.forth.code.Frame;
import forthscope.forth.model.Stack;
import forthscope.forth.model.StackFormat;
import forthscope.forth.model.Word;
import forthscope.forth.source.TokenRead;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import forthscope.machine.Event;
import forthscope.machine.Sensor;
import forthscope.machine.Source;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Fires at the own tokens that {@code over} or {@code out} may stop at: those that run in a given call or further out.
 *
 * <p>A call is known by the place of its return address, so the test needs only the present state, and is the same in
 * both directions. While the machine is further in, nothing is armed but a watch on the way back.
 */
final class OwnStep implements Sensor {

    /**
     * Where a move may end.
     *
     * @param floor the lowest {@linkplain StackFormat#rank rank} at which the return address of the call that runs the
     *     token may lie
     * @param words the own words that were running at the start
     * @param source that of the interpreted token from which the move starts; its later tokens all count
     */
    record Bounds(long floor, Set<Word> words, Optional<Source> source) {}

    private final Forth forth;
    private final TokenSteps steps;
    private final Bounds bounds;
    private final Sensor interpreted;
    private final Sensor compiled;
    private Traps wayBack = Traps.NONE;
    private boolean waiting;

    OwnStep(Forth forth, Bounds bounds) {
        this.forth = forth;
        this.steps = forth.steps();
        this.bounds = bounds;
        this.interpreted = forth.sensors()
                .read(token -> token.isStep()
                        && steps.isOwn(token)
                        && (token.level() >= bounds.floor
                                || bounds.source.equals(
                                        Optional.of(token.token().source()))));
        this.compiled = bounds.words.isEmpty() ? Sensor.NONE : steps.compiled(steps::isOwn);
    }

    /** The bounds of a move from the present that stays in this call, or that leaves it. */
    static Bounds bounds(Debugger debugger, boolean leaving) {
        Forth forth = debugger.requireForth();
        ProgramView program = debugger.program(forth.view());
        List<ProgramView.Activation> calls = program.activations();
        Set<Word> words = calls.stream()
                .filter(ProgramView.Activation::own)
                .map(call -> call.frame().word())
                .collect(Collectors.toSet());
        Optional<TokenRead> interpreted = forth.steps().interpretedNow();
        // At a breakpoint on a word, that word is the one to leave, and its call the one to step over.
        boolean leavesEntered = leaving && debugger.halt().isAtWordBreakpoint();
        OptionalInt innermost = IntStream.range(0, calls.size())
                .filter(i -> calls.get(i).own() && (calls.get(i).source().isPresent() || leavesEntered))
                .findFirst();
        if (innermost.isPresent() && (interpreted.isEmpty() || leaving)) {
            return new Bounds(
                    returnSlot(program.forth(), calls, innermost.getAsInt()) + (leaving ? 1 : 0),
                    words,
                    Optional.empty());
        }
        if (leaving) {
            throw new DebugException("no word of your own is running, so there is none to leave");
        }
        Optional<TokenRead> token = forth.reading()
                .lastRead(debugger.machine().tick())
                .map(TokenRead::head)
                .filter(forth.steps()::isOwn);
        return new Bounds(
                token.map(TokenRead::level).orElse(0L),
                innermost.isPresent() ? words : Set.of(),
                token.map(read -> read.token().source()));
    }

    /** A threaded word that is being entered has yet to push its return address. */
    private static long returnSlot(ForthView view, List<ProgramView.Activation> calls, int index) {
        if (index + 1 >= calls.size()) {
            return Long.MAX_VALUE - 1;
        }
        long slot = calls.get(index + 1).frame().slot();
        StackFormat format = view.returnStack().format();
        return slot != 0
                ? format.rank(slot)
                : format.rank(view.pointers().rp()) - view.cells().size();
    }

    @Override
    public boolean sense(List<Event> events) {
        if (interpreted.sense(events)) {
            waiting = false;
            return true;
        }
        if (waiting
                && events.stream()
                        .noneMatch(event -> wayBack.watches().stream().anyMatch(watch -> watch.matches(event)))) {
            return false;
        }
        waiting = false;
        return compiled.sense(events) && isWithinBounds();
    }

    private boolean isWithinBounds() {
        ForthView view = forth.view();
        List<Frame> callers = view.callers(1);
        StackFormat format = view.returnStack().format();
        if (callers.isEmpty() || format.rank(callers.get(0).slot()) >= bounds.floor) {
            return view.owner(view.usesCallInstructions() ? view.pointers().pc() : view.currentCell())
                    .filter(bounds.words::contains)
                    .isPresent();
        }
        long from = view.callers(Stack.DEEPEST).stream()
                .mapToLong(frame -> format.rank(frame.slot()))
                .filter(slot -> slot < bounds.floor)
                .max()
                .orElseThrow();
        long length =
                Math.max(view.cells().size(), format.rank(view.returnStack().base()) - from);
        long lowest = Math.min(
                format.rank(from), format.rank(from + length - view.cells().size()));
        wayBack = Traps.watching(List.of(Watch.reads(lowest, length)));
        waiting = true;
        return false;
    }

    @Override
    public Traps traps() {
        return waiting ? wayBack : compiled.traps();
    }

    @Override
    public long deadline(long now) {
        return Math.min(interpreted.deadline(now), waiting ? Long.MAX_VALUE : compiled.deadline(now));
    }
}
