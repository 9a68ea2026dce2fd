package forthscope.debug;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.debug.Move.Direction;
import forthscope.debug.breakpoint.Breakpoints;
import forthscope.debug.breakpoint.Trigger;
import forthscope.debug.finding.Findings;
import forthscope.debug.inferior.DebugException;
import forthscope.debug.inferior.Inferior;
import forthscope.debug.program.ProgramStack;
import forthscope.debug.time.Past;
import forthscope.debug.time.Supervisor;
import forthscope.debug.time.Timeline;
import forthscope.forth.Forth;
import forthscope.forth.model.Stack;
import forthscope.forth.source.CommentFilter;
import forthscope.forth.source.Typography;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import forthscope.machine.Edit;
import forthscope.machine.FaultException;
import forthscope.machine.InputTape;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Symbols;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** One debugging session: a machine, its place in time, and the user's breakpoints and bookmarks. */
public final class Debugger {
    /** The share of the heap that checkpoints may hold; the guest's own memory and the window need the rest. */
    private static final int HEAP_SHARE = 4;

    private static final long LARGEST_BUDGET = 512L << 20;

    private final Debuggee debuggee;
    private final Machine machine;
    private final Timeline timeline;
    private final Past past;
    private final Inferior inferior;
    private final Breakpoints breakpoints;
    private final Audit audit;
    private final Map<String, Long> bookmarks = new LinkedHashMap<>();
    private Supervisor supervisor = Supervisor.NONE;
    private Halt halt = Halt.START;
    private long cameFrom;
    private boolean stopsAtHandledFaults;
    private boolean movedByOwnSteps;
    private String notes = "";
    private String lesson = "";
    private Optional<Move> lastMove = Optional.empty();
    private Optional<Diagnosis.Cause> cause = Optional.empty();
    private boolean diagnosed;

    public Debugger(Debuggee debuggee) {
        this(debuggee, Math.min(LARGEST_BUDGET, Runtime.getRuntime().maxMemory() / HEAP_SHARE));
    }

    /** Starts a session whose checkpoints hold at most about this many bytes. */
    public Debugger(Debuggee debuggee, long historyBytes) {
        this.debuggee = debuggee;
        this.machine = debuggee.machine();
        this.inferior = new Inferior(debuggee.name(), machine, debuggee.forth(), debuggee.symbols(), new Findings());
        this.breakpoints = new Breakpoints(inferior);
        this.timeline = new Timeline(machine, debuggee.forth(), historyBytes);
        this.past = new Past(machine, timeline, () -> supervisor);
        this.audit = new Audit(inferior, timeline, past, inferior.findings(), 0);
    }

    public void setSupervisor(Supervisor supervisor) {
        this.supervisor = supervisor;
    }

    /** Makes each move forward stop before a fault that the guest would handle, as a window wants. */
    public void stopAtHandledFaults() {
        stopsAtHandledFaults = true;
    }

    boolean stopsAtHandledFaults() {
        return stopsAtHandledFaults;
    }

    public Debuggee debuggee() {
        return debuggee;
    }

    /** The machine, for looking at. Moving or changing it behind the debugger's back spoils the history. */
    public Machine machine() {
        return machine;
    }

    public Optional<Forth> forth() {
        return debuggee.forth();
    }

    public Inferior inferior() {
        return inferior;
    }

    /** The Forth, for a request that makes no sense without one. */
    public Forth requireForth() {
        return inferior.requireForth();
    }

    /** A view of the present as the program's author sees it. */
    public ProgramView program(ForthView view) {
        return requireForth().program(view, halt.isAtWordBreakpoint());
    }

    /** The data stack of a view of the present, without the cells of the system that is reading or waiting. */
    public Stack programStack(ForthView view) {
        boolean idle = halt.kind() == Halt.Kind.INPUT || halt.kind() == Halt.Kind.EXITED;
        return view.dataStack()
                .without(past.briefly(() -> new ProgramStack(requireForth(), machine, past).systemCells(idle)));
    }

    /**
     * Whether the user has come to an own token as such: by a move through the program, at {@code break run}, or at a
     * mistake.
     */
    public boolean isOnOwnStep() {
        return (movedByOwnSteps
                        || halt.breakpoints().stream().anyMatch(fired -> fired.trigger() instanceof Trigger.Run)
                        || !inferior.findings()
                                .between(machine.tick(), machine.tick())
                                .isEmpty())
                && !halt.isAtWordBreakpoint()
                && requireForth().steps().isAtOwnStep();
    }

    public Symbols symbols() {
        return inferior.symbols();
    }

    public Timeline timeline() {
        return timeline;
    }

    public Past past() {
        return past;
    }

    public Breakpoints breakpoints() {
        return breakpoints;
    }

    public Audit audit() {
        return audit;
    }

    /** The first cause, if the last move ended in a fault, ran wild, or made the guest report an error. */
    public Optional<Diagnosis.Cause> cause() {
        if (!diagnosed) {
            diagnosed = true;
            cause = Optional.empty();
            cause = past.briefly(new Diagnosis(this)::cause);
        }
        return cause;
    }

    /** Why the machine stands here. */
    public Halt halt() {
        return halt;
    }

    /** The tick from which the last move started. */
    public long cameFrom() {
        return cameFrom;
    }

    /** The last move, if it was a single one that reached its own end. */
    public Optional<Move> lastMove() {
        return lastMove;
    }

    /** Makes a move up to {@code count} times; anything but the move's own end cuts that short. */
    public Halt move(Move move, Direction direction, long count) {
        Stepper stepper = new Stepper(this);
        travel(() -> direction == Direction.FORWARD ? stepper.forward(move, count) : stepper.backward(move, count));
        movedByOwnSteps = move == Move.INTO || move == Move.OVER || move == Move.OUT;
        if (count == 1 && halt.message().isEmpty()) {
            lastMove = Optional.of(move);
        }
        return halt;
    }

    /** Goes to any tick, past or future, ignoring breakpoints. */
    public Halt goTo(long tick) {
        if (tick < 0) {
            throw new DebugException("a tick cannot be negative");
        }
        return travel(() -> new Stepper(this).goTo(tick));
    }

    /** Goes to the first own token, past or future, ignoring breakpoints. */
    public Halt start() {
        travel(() -> new Stepper(this).start());
        movedByOwnSteps = true;
        return halt;
    }

    /** The first recorded tick at which an own token is about to run, or {@link Long#MAX_VALUE}. */
    public long firstOwnToken() {
        return requireForth().readsTokens() ? new Goals(this).firstOwnToken() : 0;
    }

    /** Runs on to where a breakpoint would stop, without setting it. A line that has been read lies in the past. */
    public Halt runTo(Trigger trigger) {
        travel(() -> new Stepper(this).runTo(trigger));
        movedByOwnSteps = trigger instanceof Trigger.Run;
        return halt;
    }

    /** Runs on under a sensor of the caller's, ignoring breakpoints, until it fires or the tick is reached. */
    public Halt observe(long tick, Sensor sensor) {
        return travel(() -> new Stepper(this).run(tick, sensor));
    }

    /** A sensor that fires where one forward move from the present would end. */
    public Sensor goalOf(Move move) {
        return new Goals(this).forward(move);
    }

    /** Changes a register or memory. In the past, this starts a new future. */
    public void edit(Edit edit) {
        try {
            timeline.edit(edit);
            audit.forgetAfter(machine.tick() - 1);
        } catch (FaultException e) {
            throw new DebugException("cannot " + e.fault().detail());
        }
        forgetFuture();
    }

    /** Adds to the guest's input. In the past, this starts a new future. */
    public void type(byte[] bytes) {
        type(bytes, new BitSet());
    }

    /** The same for whole lines of text, which are made fit for the Forth as its files are. */
    public void paste(String text) {
        String lines = text.replaceAll("\r\n?", "\n");
        byte[] bytes = forth().map(
                        forth -> Typography.mend(lines, forth.profile().syntax()))
                .orElse(lines)
                .getBytes(UTF_8);
        type(
                bytes,
                forth().map(forth -> new CommentFilter(
                                        forth.profile(),
                                        name -> forth.view().find(name).isPresent())
                                .omissions(bytes))
                        .orElseGet(BitSet::new));
    }

    private void type(byte[] bytes, BitSet omitted) {
        InputTape input = machine.journal().input();
        if (timeline.isInPast() ? input.hasEndedBy(machine.tick() - 1) : input.hasEnded()) {
            throw new DebugException("the input has ended; go back to before that to type more");
        }
        forgetFuture();
        input.type(machine.tick(), bytes, omitted);
    }

    /** Ends the guest's input, as Ctrl+D does. In the past, this starts a new future. */
    public void endInput() {
        forgetFuture();
        machine.journal().input().end(machine.tick());
    }

    /** The bookmarks' ticks by name, oldest first. */
    public Map<String, Long> bookmarks() {
        return Collections.unmodifiableMap(new LinkedHashMap<>(bookmarks));
    }

    public void setBookmark(String name, long tick) {
        bookmarks.put(name, tick);
    }

    public void removeBookmark(String name) {
        if (bookmarks.remove(name) == null) {
            throw new DebugException("there is no bookmark " + name);
        }
    }

    /** What the user has written about the session. */
    public String notes() {
        return notes;
    }

    public void setNotes(String text) {
        notes = text;
    }

    /** Where in a lesson the session is, to be saved with it; may be empty. */
    public String lesson() {
        return lesson;
    }

    public void setLesson(String place) {
        lesson = place;
    }

    /** Goes back to how the session began: tick 0, with nothing typed, edited or marked. */
    public void reset() {
        timeline.rewind();
        forth().ifPresent(forth -> {
            forth.setEntered(false);
            forth.setOwnership(forth.ownership().withoutChoices());
        });
        breakpoints.clear();
        audit.forgetAfter(-1);
        diagnosed = false;
        bookmarks.clear();
        halt = Halt.START;
        cameFrom = 0;
        lastMove = Optional.empty();
    }

    void setHalt(Halt reached) {
        halt = reached;
    }

    private Halt travel(Supplier<Halt> journey) {
        long from = machine.tick();
        try {
            halt = timeline.supervised(() -> supervisor.keepRunning(), () -> supervisor.supplyInput(), journey);
        } catch (Timeline.Interrupted paused) {
            halt = Halt.PAUSED;
        }
        cameFrom = from;
        diagnosed = false;
        movedByOwnSteps = false;
        lastMove = Optional.empty();
        breakpoints.recordHits(halt.breakpoints(), machine.tick());
        return halt;
    }

    private void forgetFuture() {
        if (timeline.isInPast()) {
            audit.forgetAfter(machine.tick() - 1);
        }
        timeline.startNewFuture();
        breakpoints.forgetAfter(machine.tick());
        bookmarks.values().removeIf(tick -> tick > machine.tick());
        cameFrom = Math.min(cameFrom, machine.tick());
    }
}
