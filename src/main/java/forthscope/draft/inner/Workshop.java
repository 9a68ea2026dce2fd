package forthscope.draft.inner;

import forthscope.draft.probe.Moment;
import forthscope.draft.probe.Probes;
import forthscope.draft.probe.Subject;
import forthscope.draft.probe.Trace;
import forthscope.forth.model.Cells;
import forthscope.forth.model.ThreadFormat;
import forthscope.forth.profile.Profile;
import forthscope.machine.Area;
import forthscope.machine.Instruction;
import forthscope.machine.Register;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A guest at its prompt whose inner interpreter is known, with the {@link Probes} defined. Each question starts from
 * that prompt.
 *
 * @param leaf the execution token of {@link Probes#LEAF}, whose entries show how far a probe has come
 * @param body how far past its execution token the first call of a definition is
 * @param seen execution tokens that were run on the way
 */
public record Workshop(Subject subject, Probes probes, Engine engine, long leaf, int body, List<Long> seen) {
    /** The name that {@link #define} gives. */
    public static final String NEW = "QN";

    private static final int TICKS_BEFORE = 2500;
    private static final int TICKS_AFTER = 500;
    private static final int MOST_ENTRIES = 16;

    /** A return stack is not taken to be deeper than this at the prompt, in bytes. */
    private static final int DEEPEST = 2048;

    /** Runs the probes, and finds how one calls another. */
    public static Optional<Workshop> of(Subject subject, Probes probes) {
        Cells cells = subject.cells();
        List<Trace.Tick> trace = probes.trace(subject, TICKS_BEFORE, TICKS_AFTER);
        subject.go(probes.prompt());
        return byCalls(subject, probes, trace, cells)
                .or(() -> Threads.of(subject, trace, cells)
                        .flatMap(threads -> threads.engine()
                                .filter(engine -> engine.returns().isPresent())
                                .flatMap(engine -> threads.calledFrom(probes.row())
                                        .filter(leaf -> engine.callsIn(
                                                                probes.row().start(),
                                                                probes.row().end(),
                                                                leaf)
                                                        .size()
                                                >= Probes.CALLS)
                                        .map(leaf -> new Workshop(
                                                subject,
                                                probes,
                                                engine,
                                                leaf,
                                                engine.format().body(),
                                                threads.xts())))));
    }

    private static Optional<Workshop> byCalls(Subject subject, Probes probes, List<Trace.Tick> trace, Cells cells) {
        List<Integer> calls = IntStream.range(1, trace.size())
                .filter(i -> trace.get(i - 1).flow() == Instruction.Flow.CALL
                        && probes.row().contains(trace.get(i - 1).pc())
                        && probes.leaf().contains(trace.get(i).pc()))
                .boxed()
                .toList();
        OptionalLong row = trace.stream()
                .mapToLong(Trace.Tick::pc)
                .filter(probes.row()::contains)
                .findFirst();
        if (calls.size() < Probes.CALLS - 1) {
            return Optional.empty();
        }
        Register stack = subject.machine().architecture().stackPointer();
        Trace.Tick entry = trace.get(calls.get(0));
        Engine engine = new Engine(
                Profile.Model.SUBROUTINE,
                cells,
                Optional.empty(),
                Optional.empty(),
                ThreadFormat.usual(cells.size()),
                Optional.of(new StackShape(
                        stack, -cells.size(), 0, Optional.empty(), cells.pointer(entry.register(stack)))),
                -1,
                "",
                "Subroutine threading. A definition that names a word %d times was seen to call it as often."
                        .formatted(Probes.CALLS));
        return engine.callsIn(row.orElseThrow(), probes.row().end(), entry.pc()).stream()
                .findFirst()
                .map(first -> new Workshop(
                        subject, probes, engine, entry.pc(), (int) (first - row.orElseThrow()), List.of()));
    }

    /** The same guest with the probes typed again, at a later prompt. */
    public Optional<Workshop> again(Probes later) {
        subject.go(later.prompt());
        return Threads.commonest(
                        LongStream.range(later.row().start(), later.row().end())
                                .map(engine::calledAt)
                                .filter(later.leaf()::contains)
                                .boxed())
                .map(xt -> new Workshop(subject, later, engine, xt, body, seen));
    }

    /** HERE, while the guest waits. */
    public long here() {
        return engine.cells().pointer(probes.here().in(subject.machine()));
    }

    /** Goes back to the prompt. */
    public void reset() {
        subject.go(probes.prompt());
    }

    /** Defines {@link #NEW} at the prompt, and gives the memory that it took. */
    public Optional<Area> define(String source) {
        reset();
        long before = here();
        return subject.say(": " + NEW + " " + source + " ;") && here() > before && here() - before < DEEPEST
                ? Optional.of(new Area("", before, here()))
                : Optional.empty();
    }

    /** Types a line where the guest waits, and gives the moments at which the leaf is entered. */
    public List<Moment> entries(String line) {
        subject.type(line);
        List<Moment> entries = new ArrayList<>();
        while (entries.size() < MOST_ENTRIES && runToLeaf()) {
            entries.add(subject.now());
        }
        return entries;
    }

    public boolean runToLeaf() {
        return engine.runTo(subject, leaf);
    }

    /** Where a new definition calls the leaf, as it does so many times. A byte of its header may pass for a token. */
    public List<Long> leafCalls(Area area, int count) {
        List<Long> calls = engine.callsIn(area.start(), area.end(), leaf);
        return calls.subList(Math.max(0, calls.size() - count), calls.size());
    }

    /** Whether the leaf is found by its name in the other case. */
    public boolean ignoresCase() {
        return during(Probes.LEAF.toLowerCase(Locale.ROOT)).isPresent();
    }

    /** How often the leaf is entered before the guest next waits; -1 if it does not come to that. */
    public int countEntries() {
        int count = 0;
        while (runToLeaf()) {
            count++;
        }
        return subject.isWaiting() ? count : -1;
    }

    /** Goes to the prompt, types a line, and runs to the leaf's first entry. */
    public Optional<Moment> during(String line) {
        reset();
        subject.type(line);
        return runToLeaf() ? Optional.of(subject.now()) : Optional.empty();
    }

    /** The execution tokens that {@link #NEW} runs, or under subroutine threading calls, when it has this source. */
    public List<Long> calledBy(String source) {
        Area area = define(source).orElse(null);
        if (area == null) {
            return List.of();
        }
        subject.type(NEW);
        if (!runToLeaf()) {
            return List.of();
        }
        List<Trace.Tick> trace =
                engine.isThreaded() ? Trace.of(subject, TICKS_AFTER, () -> false) : Trace.ofFlow(subject, TICKS_AFTER);
        List<Long> called = new ArrayList<>();
        for (int i = 0; i + 1 < trace.size(); i++) {
            Trace.Tick tick = trace.get(i);
            if (!engine.isThreaded() && tick.flow() == Instruction.Flow.CALL && area.contains(tick.pc())) {
                called.add(trace.get(i + 1).pc());
            }
        }
        if (engine.isThreaded()) {
            ThreadFormat format = engine.format().withBody(0);
            Next next = new Next(
                    subject.registers().indexOf(engine.ip().orElseThrow()),
                    engine.model() == Profile.Model.INDIRECT,
                    format);
            Next.candidates(trace, subject, subject.cells())
                    .getOrDefault(next, List.of())
                    .forEach(each -> called.add(each.xt()));
        }
        return called;
    }

    /** The word that was running in the interpreter's own thread as it entered the leaf, if it has such a thread. */
    public Optional<Long> executor() {
        return during(Probes.LEAF)
                .filter(unused -> engine.isThreaded())
                .map(unused -> engine.calledAt(engine.caller(subject.machine())));
    }

    /**
     * The return stack. It is empty at the shallowest that it was seen to be, near where it is while the leaf is
     * interpreted.
     *
     * @param early values that its pointer had as the guest started
     */
    public StackShape returnStack(LongStream early) {
        StackShape shape = engine.returns().orElseThrow();
        long running = during(Probes.LEAF)
                .map(at -> engine.cells().pointer(at.register(shape.pointer())))
                .orElse(shape.base());
        long inward = Integer.signum(shape.push());
        long deepest = running - (engine.isThreaded() ? 0 : shape.push());
        return shape.withBase(LongStream.concat(early, LongStream.of(deepest))
                        .filter(value -> Math.abs(value - running) < DEEPEST && (value - running) % shape.push() == 0)
                        .map(value -> value * inward)
                        .min()
                        .orElseThrow()
                * inward);
    }
}
