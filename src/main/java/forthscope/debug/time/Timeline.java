package forthscope.debug.time;

import forthscope.forth.Forth;
import forthscope.machine.Checkpoint;
import forthscope.machine.Edit;
import forthscope.machine.Event;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.StepListener;
import forthscope.machine.StepStream;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A run as a line of ticks along which the machine can be moved at will. Ticks up to the <em>frontier</em> have been
 * run once and are replayed from checkpoints; later ones are new, and are recorded as they run.
 */
public final class Timeline {
    /** About 5 ms of replay, and a few dirty pages, between checkpoints. */
    static final long SPACING = 1 << 20;

    private static final long WRITTEN_BYTES_PER_TICK = 32;

    /** A long way back leaves a checkpoint this far before its goal, so that the next steps back are immediate. */
    private static final long FOOTHOLD = 1 << 13;

    /** The supervisor is asked after this many ticks or this many stops, which is a few milliseconds either way. */
    private static final long TICKS_PER_POLL = 1 << 18;

    private static final int STOPS_PER_POLL = 1 << 12;

    /** A guest with much memory is looked at this often, in which time it can rewrite a few megabytes. */
    private static final long TICKS_PER_WEIGHING = 1 << 13;

    /** Unwinds a run or a search that the supervisor has called off. */
    public static final class Interrupted extends RuntimeException {
        Interrupted() {
            super(null, null, false, false);
        }
    }

    private final Machine machine;
    private final Journal journal;
    private final @Nullable Forth forth;
    private final Checkpoints checkpoints;
    private final Checkpoint origin;
    private long frontier;

    /** Why the machine could not go on from the tick {@code stuckAt}. */
    private Stop obstacle = Stop.Paused.BUDGET;

    private long stuckAt = -1;

    private Traps armedForSensor = Traps.NONE;
    private Traps armedForRecording = Traps.NONE;
    private BooleanSupplier poll = () -> true;
    private BooleanSupplier supplyInput = () -> false;
    /** What {@code Memory.copiedBytes} said at the last checkpoint, or where this stretch of new ticks began. */
    private long copiedBefore;

    private long polledAt;
    private int stopsSincePoll;

    public Timeline(Machine machine, Optional<Forth> forth, long budget) {
        this.machine = machine;
        this.journal = machine.journal();
        this.forth = forth.orElse(null);
        this.origin = machine.checkpoint();
        journal.applyEdits(machine);
        this.checkpoints = new Checkpoints(machine.checkpoint(), budget);
    }

    /** The furthest tick that has been run. */
    public long frontier() {
        return frontier;
    }

    /** Why the run goes no further than the frontier, if it has faulted, exited or waits for input there. */
    public Optional<Stop> ending() {
        return stuckAt == frontier ? Optional.of(obstacle) : Optional.empty();
    }

    /** Whether a change made now would discard a future. */
    public boolean isInPast() {
        return machine.tick() < frontier;
    }

    /** Does some work under a poll that may call it off, with {@link Interrupted}, and a way to get more input. */
    public <T> T supervised(BooleanSupplier keepGoing, BooleanSupplier input, Supplier<T> work) {
        BooleanSupplier outerPoll = poll;
        BooleanSupplier outerInput = supplyInput;
        poll = keepGoing;
        supplyInput = input;
        try {
            return work.get();
        } finally {
            poll = outerPoll;
            supplyInput = outerInput;
        }
    }

    /**
     * Runs until the sensor fires ({@code TRAP}), the limit is reached ({@code BUDGET}) or the machine cannot go on.
     */
    public Stop advance(long limit, Sensor sensor) {
        long now = machine.tick();
        long horizon = now;
        copiedBefore = machine.memory().copiedBytes();
        while (now < limit) {
            if (now >= horizon || ++stopsSincePoll >= STOPS_PER_POLL) {
                pollIfDue(now);
                horizon = horizon(now, limit);
            }
            boolean recording = now >= frontier;
            arm(sensor.traps(), recording && forth != null ? forth.traps() : Traps.NONE);
            long until = Math.min(horizon, sensor.deadline(now));
            Stop stop = run((recording && forth != null ? Math.min(until, forth.deadline()) : until) - now, sensor);
            if (machine.tick() > now) {
                now = machine.tick();
                List<Event> events = machine.events();
                arrive(events, recording, now == horizon);
                if (sensor.sense(events)) {
                    return Stop.Paused.TRAP;
                }
            }
            if (!(stop instanceof Stop.Paused) || (stop == Stop.Paused.INPUT && !supplyInput.getAsBoolean())) {
                obstacle = stop;
                stuckAt = now;
                return stop;
            }
        }
        return Stop.Paused.BUDGET;
    }

    /** Goes to a tick by the shortest way. Only beyond the frontier can it end early. */
    public Stop seek(long tick) {
        Checkpoint nearest = checkpoints.floor(tick);
        if (machine.tick() > tick || machine.tick() < nearest.tick()) {
            machine.restore(nearest);
        }
        if (tick <= frontier && tick - machine.tick() > 2 * FOOTHOLD) {
            advance(tick - FOOTHOLD, Sensor.NONE);
            mark();
        }
        return advance(tick, Sensor.NONE);
    }

    /**
     * Runs on from a state that is no part of the run, until the sensor fires or so many ticks have passed. Nothing is
     * recorded.
     */
    Stop runAside(long ticks, Sensor sensor) {
        long limit = machine.tick() + ticks;
        Stop stop = Stop.Paused.BUDGET;
        while (machine.tick() < limit && stop instanceof Stop.Paused && stop != Stop.Paused.INPUT) {
            long now = machine.tick();
            stopsSincePoll++;
            pollIfDue(now);
            arm(sensor.traps(), Traps.NONE);
            stop = run(Math.min(Math.min(limit, now + TICKS_PER_POLL), sensor.deadline(now)) - now, sensor);
            if (machine.tick() > now && sensor.sense(machine.events())) {
                return Stop.Paused.TRAP;
            }
        }
        return stop == Stop.Paused.TRAP ? Stop.Paused.BUDGET : stop;
    }

    private Stop run(long ticks, Sensor sensor) {
        StepListener listener = sensor.listener();
        return listener == null ? machine.run(ticks) : ((StepStream) machine).run(ticks, listener);
    }

    /** The tick of the last checkpoint at or before this one: a place that costs nothing to reach. */
    long landing(long tick) {
        return checkpoints.floor(tick).tick();
    }

    /** The earliest tick from which the checkpoints show that some memory was not written up to this one. */
    long unwrittenSince(long tick, Watch watch) {
        Checkpoint since = checkpoints.floor(tick);
        if (since.tick() != tick) {
            return tick;
        }
        while (since.tick() > 0
                && checkpoints
                        .floor(since.tick() - 1)
                        .memory()
                        .sharesPages(since.memory(), watch.address(), watch.length())) {
            since = checkpoints.floor(since.tick() - 1);
        }
        return since.tick();
    }

    /** Drops everything after the present, so that what happens next may differ. */
    public void startNewFuture() {
        if (isInPast()) {
            forgetAfter(machine.tick());
        }
    }

    /** Goes to tick 0, and undoes all typing and edits. A run that had none keeps its history. */
    public void rewind() {
        machine.restore(origin);
        if (journal.hasInterventions()) {
            forgetAfter(0);
            journal.forgetAfter(-1);
            checkpoints.add(origin);
        }
    }

    private void forgetAfter(long tick) {
        frontier = tick;
        stuckAt = -1;
        journal.forgetAfter(tick);
        checkpoints.forgetAfter(tick);
        if (forth != null) {
            forth.forgetFuture();
        }
    }

    /** Makes an edit part of the present, in this run and every replay of it. */
    public void edit(Edit edit) {
        edit.applyTo(machine);
        startNewFuture();
        journal.addEdit(frontier, edit);
        record(edit);
        checkpoints.add(machine.checkpoint());
    }

    /** The next tick at which the timeline itself has something to do. */
    private long horizon(long now, long limit) {
        long stride = isLarge() ? TICKS_PER_WEIGHING : TICKS_PER_POLL;
        long next = Math.min(limit, Math.min((now / stride + 1) * stride, journal.nextEditAfter(now)));
        return now < frontier ? Math.min(next, frontier) : next;
    }

    private void arrive(List<Event> events, boolean recording, boolean atHorizon) {
        if (recording) {
            frontier = machine.tick();
            if (forth != null) {
                forth.record(events);
            }
        }
        if (atHorizon) {
            journal.applyEdits(machine);
            if (recording) {
                journal.editsAt(machine.tick()).forEach(this::record);
            }
            if (recording && isLarge()) {
                checkpoints.allowFor(machine.memory().copiedBytes() - copiedBefore, machine.tick());
            }
            if (machine.tick() % spacing() == 0 && checkpoints.areAffordableAt(machine.tick())) {
                mark();
            }
        }
    }

    private boolean isLarge() {
        return checkpoints.couldBeOutgrown(machine.memory().writtenBytes());
    }

    /** A checkpoint's table has every written page. It must take less time to make than the ticks between two. */
    private long spacing() {
        return Math.max(SPACING, Long.highestOneBit(machine.memory().writtenBytes() / WRITTEN_BYTES_PER_TICK));
    }

    /** An edit may move HERE or LATEST as a write by the guest does. */
    private void record(Edit edit) {
        if (forth != null && edit instanceof Edit.OfMemory memory) {
            forth.record(List.of(memory.access()));
        }
    }

    private void mark() {
        if (!checkpoints.has(machine.tick())) {
            checkpoints.add(machine.checkpoint());
        }
        copiedBefore = machine.memory().copiedBytes();
    }

    private void pollIfDue(long now) {
        if (stopsSincePoll >= STOPS_PER_POLL || now / TICKS_PER_POLL != polledAt / TICKS_PER_POLL) {
            stopsSincePoll = 0;
            polledAt = now;
            if (!poll.getAsBoolean()) {
                throw new Interrupted();
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // Sensors promise the same object until their traps change.
    private void arm(Traps forSensor, Traps forRecording) {
        if (forSensor != armedForSensor || forRecording != armedForRecording) {
            armedForSensor = forSensor;
            armedForRecording = forRecording;
            machine.setTraps(forSensor.and(forRecording));
        }
    }
}
