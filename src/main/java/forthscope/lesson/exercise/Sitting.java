package forthscope.lesson.exercise;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.debug.Debugger;
import forthscope.debug.Diagnosis;
import forthscope.debug.Halt;
import forthscope.debug.expression.Expression;
import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.inferior.DebugException;
import forthscope.debug.program.Complaint;
import forthscope.debug.time.Supervisor;
import forthscope.forth.Forth;
import forthscope.forth.model.Quoting;
import forthscope.forth.model.Stack;
import forthscope.forth.model.Word;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.view.ForthView;
import forthscope.machine.Machine;
import forthscope.machine.Screen;
import forthscope.machine.Transcript;
import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** One machine under examination: it is given text, and run within bounds. */
final class Sitting implements Supervisor {
    /** For a loop whose ticks are slow, such as one that moves HERE; an honest answer takes a hundredth of this. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Exercise exercise;
    private final Debugger debugger;
    private final Machine machine;

    /** The processor time of this thread, in nanoseconds, at which the present run is given up. */
    private long deadline = Long.MAX_VALUE;

    private long programLines;

    Sitting(Exercise exercise, Launch launch) throws UnusableFileException {
        this.exercise = exercise;
        this.debugger = new Debugger(launch.start().debuggee());
        this.machine = debugger.machine();
        machine.journal().seal(Map.of());
        debugger.requireForth();
        debugger.setSupervisor(this);
    }

    @Override
    public boolean keepRunning() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() < deadline;
    }

    @Override
    public boolean keepSearching(double fractionDone) {
        return keepRunning();
    }

    long tick() {
        return machine.tick();
    }

    /** Runs the lesson's own part, up to where it wants the student's. */
    void boot() {
        Halt halt = debugger.goTo(debugger.debuggee().maxTicks());
        if (halt.kind() != Halt.Kind.INPUT) {
            throw new DebugException("the system never asked for the program: " + halt.message());
        }
    }

    /** Types the student's program, whose lines are then the console's. */
    void typeProgram(long tick, String text) {
        type(tick, text);
        programLines = text.lines().count();
    }

    /** Goes to a tick at which the guest waits, forgets all that came after, and types. */
    void type(long tick, String text) {
        int longest = debugger.requireForth().profile().syntax().longestLine();
        if (longest > 0 && text.lines().anyMatch(line -> line.length() > longest)) {
            throw new DebugException("a line is longer than the " + longest + " characters that there is room for");
        }
        debugger.goTo(tick);
        debugger.paste(text);
    }

    /** Runs until the guest wants more, or cannot go on. */
    Outcome run() {
        Forth forth = debugger.requireForth();
        long from = machine.tick();
        Halt halt = bounded(() -> debugger.goTo(from + exercise.limit()));
        boolean exited = halt.kind() == Halt.Kind.EXITED;
        Optional<String> abnormal =
                switch (halt.kind()) {
                    case INPUT -> waitingIn(forth);
                    case EXITED -> Optional.of("ended the run, with status " + halt.status());
                    case FAULT ->
                        Optional.of(
                                "crashed: " + halt.message().lines().findFirst().orElse(""));
                    default ->
                        Optional.of(
                                halt.isPause()
                                        ? "was still running after " + PATIENCE.toSeconds() + " seconds"
                                        : "was still running after " + exercise.limit() + " ticks");
                };
        if (abnormal.isPresent() && !exited) {
            return new Outcome(abnormal, false, Optional.empty(), List.of(), "");
        }
        Stack stack = debugger.programStack(forth.view());
        Optional<String> complaint = forth.readsTokens() ? complaint(from) : Optional.empty();
        return new Outcome(
                abnormal,
                exited,
                complaint.or(() -> stack.problem().map(problem -> "the stack is broken: " + problem)),
                stack.top(Stack.DEEPEST),
                output(from));
    }

    /** What waits for input, if it is not the prompt. */
    private Optional<String> waitingIn(Forth forth) {
        return debugger.program(forth.view()).activations().stream()
                .filter(call -> call.own() || call.frame().word().name().equals("("))
                .findFirst()
                .map(call -> call.own()
                        ? "waits for input, in " + call.frame().word().label()
                        : "never closes a comment that ( begins");
    }

    /** A mistake that spoils even a right answer, as a wrong stack comment does not. */
    Optional<String> blunder() {
        try {
            return bounded(() -> debugger.audit().ofProgram(machine.tick())).stream()
                    .filter(found ->
                            found.kind() != FindingKind.PORTABILITY && found.kind() != FindingKind.STACK_EFFECT)
                    .findFirst()
                    .map(this::tell);
        } catch (DebugException outOfTime) {
            return Optional.empty();
        }
    }

    private String tell(Finding found) {
        return found.source().map(this::where).orElse("") + found.message();
    }

    /** Why nothing that is typed now would be run, if that is so. */
    Optional<String> unfinished() {
        ForthView view = debugger.requireForth().view();
        return view.compiling()
                .filter(on -> on)
                .map(on -> "never finishes the definition of "
                        + debugger.program(view).building().map(Word::label).orElse("a word"));
    }

    /** The first mistake that bears on the present. */
    Optional<String> finding() {
        try {
            return bounded(() -> debugger.cause()
                            .map(Diagnosis.Cause::finding)
                            .or(() -> new Diagnosis(debugger)
                                    .atAGlance().stream()
                                            .filter(found -> found.kind() != FindingKind.PORTABILITY)
                                            .findFirst()))
                    .map(this::tell);
        } catch (DebugException outOfTime) {
            return Optional.empty();
        }
    }

    long value(String expression) {
        return debugger.requireForth()
                .view()
                .cells()
                .signed(Expression.parse(expression, debugger.inferior()).value());
    }

    private <T> T bounded(Supplier<T> work) {
        deadline = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() + PATIENCE.toNanos();
        try {
            return work.get();
        } finally {
            deadline = Long.MAX_VALUE;
        }
    }

    private Optional<String> complaint(long from) {
        Transcript output = machine.journal().output();
        long error = output.nextError(output.lengthAt(from));
        return Complaint.upToNow(debugger.requireForth(), machine).stream()
                .filter(complaint -> complaint.tick() > from)
                .findFirst()
                .map(complaint -> where(complaint.source()) + complaint.message())
                .or(() -> Optional.of(error)
                        .filter(at -> at < output.lengthAt(machine.tick()))
                        .map(at -> Quoting.visible(new String(output.bytes(at, at + Screen.COLUMNS), UTF_8)
                                .lines()
                                .findFirst()
                                .orElse(""))));
    }

    /** A try is typed after the program, and needs no number. */
    private String where(SourcePosition at) {
        boolean inTry = at.file().equals(machine.journal().input().console().name()) && at.line() > programLines;
        return inTry ? "" : "line " + at.line() + ": ";
    }

    /** A guest that echoes a line does so before it reads a token of it. */
    private String output(long from) {
        Forth forth = debugger.requireForth();
        Transcript output = machine.journal().output();
        long first = forth.readsTokens() && machine.screen().isPresent()
                ? forth.reading().nextRead(from, read -> true)
                : from;
        return new String(
                output.bytes(output.lengthAt(Math.min(first, machine.tick())), output.lengthAt(machine.tick())), UTF_8);
    }
}
