package forthscope.debug.trace;

import static java.util.Objects.requireNonNull;

import forthscope.debug.Debugger;
import forthscope.forth.CallStack;
import forthscope.forth.Forth;
import forthscope.forth.source.Reading;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.view.ForthView;
import forthscope.machine.Event;
import forthscope.machine.Instruction;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Traps;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A sensor that cuts a run into {@link Step}s. It holds one step at a time, and fires when its consumer has enough. */
final class Tracer implements Sensor {
    private final Machine machine;
    private final @Nullable Forth forth;
    private final Level level;
    private final Predicate<Step> consumer;
    private final long deepest;
    private final Sensor boundary;
    private final @Nullable CallStack calls;
    private @Nullable Step open;

    /** Starts at the present. The consumer returns false once it wants no more. */
    Tracer(Debugger debugger, Level level, Predicate<Step> consumer) {
        this(debugger, level, Long.MAX_VALUE, consumer);
    }

    /** Steps under more calls than {@code deepest} are handed over with only their ticks and their depth. */
    Tracer(Debugger debugger, Level level, long deepest, Predicate<Step> consumer) {
        this.deepest = deepest;
        this.machine = debugger.machine();
        this.forth = debugger.forth().orElse(null);
        this.level = level;
        this.consumer = consumer;
        this.boundary = debugger.goalOf(level.move());
        this.calls = forth == null || level.isSource() || level == Level.OWN ? null : forth.callStack();
        sense(List.of());
    }

    /** This, or a sensor that does the same with no stops: in a thread, each step starts as a word is entered. */
    Sensor quickest() {
        boolean threaded =
                forth != null && forth.profile().hasWords() && !forth.view().usesCallInstructions();
        return calls != null && level == Level.WORD && threaded ? calls.sensor(() -> sense(List.of())) : this;
    }

    @Override
    public boolean sense(List<Event> events) {
        boolean wanted = true;
        boolean starts = boundary.sense(events) && machine.exitStatus().isEmpty();
        if (starts && calls != null && calls.top().depth() > deepest) {
            wanted = close(open == null || open.depth() > deepest ? Step.Top.NONE : stack());
            long now = machine.tick();
            open = new Step(
                    now,
                    now,
                    "",
                    calls.top().depth(),
                    Step.Top.NONE,
                    Step.Top.NONE,
                    Optional.empty(),
                    Optional.empty());
        } else if (starts) {
            Step.Top stack = stack();
            wanted = close(stack);
            long now = machine.tick();
            Optional<SourcePosition> source = forth == null ? Optional.empty() : forth.position();
            int depth = level == Level.OWN
                    ? ownDepth()
                    : calls == null ? 0 : calls.top().depth();
            open = new Step(now, now, text(), depth, stack, stack, source, running());
            if (level == Level.WORD && forth != null && forth.hasTwoSteps()) {
                wanted &= close(stack);
                ForthView inside = forth.entered();
                open = new Step(
                        now,
                        now,
                        inside.stepLabel().orElse("?"),
                        depth + 1,
                        stack,
                        stack,
                        source,
                        forth.sourceOf(inside.currentCell()));
            }
        }
        if (calls != null) {
            calls.follow();
        }
        return !wanted;
    }

    @Override
    public long deadline(long now) {
        return boundary.deadline(now);
    }

    @Override
    public Traps traps() {
        return boundary.traps();
    }

    private Optional<SourcePosition> running() {
        if (forth == null || level.isSource() || !forth.readsTokens()) {
            return Optional.empty();
        }
        return level == Level.OWN
                ? forth.program(forth.view(), false).ownRunning()
                : forth.sourceOf(forth.view().currentCell());
    }

    private int ownDepth() {
        Forth known = requireNonNull(forth);
        return (int) known.program(known.view(), false).activations().stream()
                .filter(call -> call.own() && call.source().isPresent())
                .count();
    }

    /** Hands over the step that is under way, cut off at the present. */
    void finish() {
        close(stack());
    }

    private boolean close(Step.Top after) {
        Step step = open;
        open = null;
        return step == null
                || consumer.test(new Step(
                        step.tick(),
                        machine.tick(),
                        step.text(),
                        step.depth(),
                        step.before(),
                        after,
                        step.source(),
                        step.running()));
    }

    private Step.Top stack() {
        return forth == null
                ? Step.Top.NONE
                : Step.Top.of(
                        level.isSource() || level == Level.OWN
                                ? forth.programStack(forth.view())
                                : forth.view().dataStack());
    }

    private String text() {
        if (forth == null || level == Level.INSTRUCTION) {
            return "%s  %s"
                    .formatted(
                            machine.formatAddress(machine.pc()),
                            machine.disassemble(machine.pc())
                                    .map(Instruction::text)
                                    .orElse("?"));
        }
        if (level == Level.OWN && forth.readsTokens()) {
            return running().map(SourcePosition::token).orElse("?");
        }
        if (level == Level.WORD) {
            return forth.entry().stepLabel().orElse("?");
        }
        Reading.Progress progress = forth.progress().orElseThrow();
        return level != Level.LINE
                ? progress.token().token()
                : progress.text().line(progress.token().line()).strip();
    }
}
