package forthscope.debug;

import forthscope.debug.breakpoint.Breakpoint;
import forthscope.debug.breakpoint.Breakpoints;
import forthscope.debug.breakpoint.Faults;
import forthscope.debug.breakpoint.Trigger;
import forthscope.debug.expression.Expression;
import forthscope.debug.finding.Finding;
import forthscope.debug.inferior.Inferior;
import forthscope.debug.time.Past;
import forthscope.debug.time.Timeline;
import forthscope.forth.Forth;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Stop;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** Carries out moves: runs to each one's {@linkplain Goals goal} or to a breakpoint, and says why it stopped. */
final class Stepper {
    private final Debugger debugger;
    private final Machine machine;
    private final Timeline timeline;
    private final Breakpoints breakpoints;
    private final Goals goals;

    Stepper(Debugger debugger) {
        this.debugger = debugger;
        this.machine = debugger.machine();
        this.timeline = debugger.timeline();
        this.breakpoints = debugger.breakpoints();
        this.goals = new Goals(debugger);
    }

    Halt forward(Move move, long count) {
        Breakpoints.Armed armed = breakpoints.arm();
        if (breakpoints.watchesMistakes()) {
            debugger.audit().upTo(machine.tick());
        }
        // The first instruction is never arrived at, yet a breakpoint on it should stop the first run.
        if (move == Move.CONTINUE && debugger.halt().kind() == Halt.Kind.START && armed.sense(List.of())) {
            return Halt.hit(armed.fired());
        }
        if (move == Move.STEPI) {
            setEntered(false);
            return onward(machine.tick() + Math.min(count, Long.MAX_VALUE - machine.tick()), armed, Sensor.NONE);
        }
        return repeat(count, () -> {
            if (staysOnThisTick(move)) {
                return Halt.STEP;
            }
            Sensor goal = goals.forward(move);
            setEntered(false);
            return onward(Long.MAX_VALUE, armed, goal);
        });
    }

    /** Under subroutine threading, a word is entered at the same tick as its first operation starts. */
    private boolean staysOnThisTick(Move move) {
        Forth forth = debugger.forth().orElse(null);
        if (forth == null || !forth.readsTokens()) {
            return false;
        }
        if (move == Move.STEP && forth.hasTwoSteps() && !forth.hasEntered()) {
            setEntered(true);
            return true;
        }
        return move == Move.INTO
                && debugger.halt().isAtWordBreakpoint()
                && forth.view().usesCallInstructions()
                && forth.steps().isAtOwnStep();
    }

    private void setEntered(boolean value) {
        debugger.forth().ifPresent(forth -> forth.setEntered(value));
    }

    /** Goes to the first own token, ignoring breakpoints. */
    Halt start() {
        Forth forth = debugger.requireForth();
        if (!forth.readsTokens()) {
            land(0);
            return forth.isBetweenWords()
                    ? Halt.STEP
                    : run(Long.MAX_VALUE, forth.sensors().tokens());
        }
        if (goals.firstOwnToken() == Long.MAX_VALUE) {
            land(timeline.frontier());
            Halt halt = run(Long.MAX_VALUE, forth.steps().own());
            if (goals.firstOwnToken() == Long.MAX_VALUE) {
                return halt;
            }
        }
        return goTo(goals.firstOwnToken());
    }

    Halt runTo(Trigger trigger) {
        Inferior inferior = debugger.inferior();
        if (trigger instanceof Trigger.Line line
                && line.addressIn(inferior.symbols()).isEmpty()) {
            long read = inferior.requireForth()
                    .reading()
                    .previousToken(machine.tick() + 1, line.firstToken(inferior.requireForth()));
            if (read >= 0) {
                return goTo(read);
            }
        }
        setEntered(false);
        Breakpoints.Armed armed = breakpoints.arm();
        Sensor goal = trigger.sensor(inferior);
        return trigger instanceof Trigger.Mistake
                ? examining(Long.MAX_VALUE, wanted(armed, goal), armed, goal)
                : onward(Long.MAX_VALUE, armed, goal);
    }

    Halt backward(Move move, long count) {
        if (move == Move.STEPI) {
            return retreat(Math.max(0, machine.tick() - count));
        }
        return repeat(count, () -> {
            if (debugger.forth().filter(Forth::hasEntered).isPresent()
                    && List.of(Move.STEP, Move.NEXT, Move.FINISH).contains(move)) {
                setEntered(false);
                return Halt.STEP;
            }
            Halt halt = retreat(goals.backward(move));
            setEntered(move == Move.STEP
                    && halt.kind() == Halt.Kind.STEP
                    && debugger.requireForth().hasTwoSteps());
            return halt;
        });
    }

    Halt goTo(long tick) {
        land(Math.min(tick, timeline.frontier()));
        return run(tick, Sensor.NONE);
    }

    Halt run(long tick, Sensor sensor) {
        return run(tick, sensor, List::of);
    }

    private Halt repeat(long count, Supplier<Halt> move) {
        Halt halt = move.get();
        for (long done = 1; done < count && halt.kind() == Halt.Kind.STEP; done++) {
            debugger.setHalt(halt);
            halt = move.get();
        }
        return halt;
    }

    /** Runs to a goal, or to whatever else the user wants to stop for. */
    private Halt onward(long tick, Breakpoints.Armed armed, Sensor goal) {
        return breakpoints.watchesMistakes()
                ? examining(tick, wanted(armed, goal), armed, Sensor.NONE)
                : run(tick, wanted(armed, goal), armed::fired);
    }

    private Sensor wanted(Breakpoints.Armed armed, Sensor goal) {
        return Sensor.any(List.of(armed, goal, debugger.stopsAtHandledFaults() ? Faults.sensor(machine) : Sensor.NONE));
    }

    /** A mistake may show only some ticks after its step, so the run goes back to each that it finds. */
    private Halt examining(long tick, Sensor wanted, Breakpoints.Armed armed, Sensor mistakes) {
        long from = machine.tick();
        Audit audit = debugger.audit();
        boolean[] arrived = {false};
        while (true) {
            Halt halt = run(
                    tick, Sensor.any(List.of(wanted.onlyIf(() -> arrived[0] = true), audit.following())), armed::fired);
            long end = machine.tick();
            Optional<Finding> first = audit.upTo(end).stream()
                    .filter(finding -> finding.tick() > from)
                    .findFirst();
            if (first.isPresent()) {
                land(first.get().tick() - 1);
                Breakpoints.Armed again = breakpoints.arm();
                Halt earlier = run(end, Sensor.any(List.of(again, mistakes)), again::fired);
                if (!earlier.breakpoints().isEmpty() || mistakes.sense(List.of())) {
                    return earlier;
                }
            }
            if (arrived[0] || halt.kind() != Halt.Kind.STEP || end >= tick) {
                return halt;
            }
        }
    }

    private Halt run(long tick, Sensor sensor, Supplier<List<Breakpoint>> fired) {
        long maxTicks = debugger.debuggee().maxTicks();
        Stop stop = timeline.advance(Math.min(tick, maxTicks), sensor);
        if (stop instanceof Stop.Fault fault) {
            return Halt.fault(fault.signal(), FaultReport.of(fault, machine, debugger.forth(), debugger.symbols()));
        }
        if (stop == Stop.Paused.TRAP && !fired.get().isEmpty()) {
            return hit(fired.get());
        }
        if (stop == Stop.Paused.TRAP
                && debugger.stopsAtHandledFaults()
                && machine.handledFault().isPresent()) {
            Stop.Fault fault = machine.handledFault().orElseThrow().fault();
            return Halt.fault(fault.signal(), reportHandled(fault));
        }
        if (stop == Stop.Paused.INPUT) {
            return Unfinished.remark(Halt.INPUT, debugger.forth());
        }
        boolean cutShort = stop == Stop.Paused.BUDGET
                && tick > maxTicks
                && machine.exitStatus().isEmpty();
        return cutShort ? Halt.limit(maxTicks) : standing();
    }

    private Halt hit(List<Breakpoint> fired) {
        Halt halt = Halt.hit(fired);
        for (Breakpoint breakpoint : fired) {
            if (breakpoint.trigger() instanceof Trigger.Changing changing) {
                Expression expression = Expression.parse(changing.expression(), debugger.inferior());
                Supplier<String> value = () -> expression.sample().value().stream()
                        .mapToObj(Long::toString)
                        .findFirst()
                        .orElse("no value");
                halt = halt.adding("; %s went from %s to %s"
                        .formatted(expression.text(), debugger.past().at(machine.tick() - 1, value), value.get()));
            }
        }
        if (fired.stream().anyMatch(breakpoint -> breakpoint.trigger() instanceof Trigger.Mistake)) {
            for (Finding finding : debugger.inferior().findings().between(machine.tick(), machine.tick())) {
                halt = halt.adding("\n" + finding.describe());
            }
        }
        if (fired.stream().anyMatch(breakpoint -> breakpoint.trigger() instanceof Trigger.Fault)) {
            halt = halt.adding(
                    "\n" + reportHandled(machine.handledFault().orElseThrow().fault()));
        }
        return halt;
    }

    private String reportHandled(Stop.Fault fault) {
        // A repeated string instruction has done some rounds on its way to the fault, which are no part of this tick.
        long now = machine.tick();
        land(Math.max(0, now - 1));
        land(now);
        return FaultReport.of(fault, machine, debugger.forth(), debugger.symbols())
                + "\n  the program has a handler for this, which it enters if you go on";
    }

    /** Goes back to a goal, or to the last breakpoint hit on the way. */
    private Halt retreat(long goal) {
        if (breakpoints.watchesMistakes()) {
            debugger.audit().upTo(machine.tick());
        }
        long hit = breakpoints.anyEnabled()
                ? debugger.past().last(Math.max(0, goal - 1), machine.tick() - 1, breakpoints::arm)
                : Past.NEVER;
        if (hit == Past.NEVER) {
            land(goal);
            return standing();
        }
        land(hit - 1);
        Breakpoints.Armed armed = breakpoints.arm();
        return run(hit, armed, armed::fired);
    }

    /** Goes to a recorded tick. The supervisor is not asked on the way: the replay is short, and must not be shown. */
    private void land(long tick) {
        setEntered(false);
        timeline.supervised(() -> true, () -> false, () -> timeline.seek(tick));
    }

    private Halt standing() {
        OptionalInt status = machine.exitStatus();
        if (status.isPresent()) {
            return Unfinished.remark(Halt.exited(status.getAsInt()), debugger.forth());
        }
        return machine.tick() == 0 ? Halt.START : Halt.STEP;
    }
}
