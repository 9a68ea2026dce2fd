package forthscope.draft.inner;

import forthscope.draft.probe.Moment;
import forthscope.draft.probe.Probes;
import forthscope.draft.probe.Subject;
import forthscope.draft.probe.Trace;
import forthscope.forth.model.Cells;
import forthscope.forth.profile.Profile;
import forthscope.machine.Machine;
import forthscope.machine.Register;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Runs single words of the guest from a thread that is made up in free memory. The thread also calls the leaf, at
 * chosen places, and where the leaf is next called from shows where the word went on.
 */
public final class Bench {
    /** What a run came to if the leaf was not entered. */
    static final long LOST = Long.MIN_VALUE;

    /** How far from the word's call the places of the thread reach, either way. */
    static final int REACH = 96;

    /** Words that compile may lay this many bytes without harm to the thread. */
    private static final int CLEARANCE = 512;

    /** Enough for a word that does one thing, even if it is built up from nand. */
    private static final int TICKS = 4000;

    private static final int LONGEST_PRIMITIVE = 60;
    static final int BREAKPOINT = 0xcc;

    private final Subject subject;
    private final Engine engine;
    private final Cells cells;
    private final long leaf;
    private final Optional<StackShape> data;
    private final Moment start;
    private final long call;
    private final boolean startsInLeaf;
    private boolean readOperand;
    private long depthBefore;
    private long returnsBefore;
    private List<Long> returnCellsBefore = List.of();
    private Optional<Moment> prepared = Optional.empty();

    private Bench(
            Subject subject,
            Engine engine,
            long leaf,
            Optional<StackShape> data,
            Moment start,
            long free,
            boolean startsInLeaf) {
        this.startsInLeaf = startsInLeaf;
        this.subject = subject;
        this.engine = engine;
        this.cells = engine.cells();
        this.leaf = leaf;
        this.data = data;
        this.start = start;
        // The operand is aligned, as it is in a thread of cells.
        this.call = ((free + CLEARANCE) & -Long.BYTES) - engine.callLength();
    }

    public static Optional<Bench> of(Workshop shop, Optional<StackShape> data) {
        shop.reset();
        long free = shop.here();
        return shop.during(Probes.ROW)
                .map(start -> new Bench(shop.subject(), shop.engine(), shop.leaf(), data, start, free, true));
    }

    /**
     * A bench for a threaded guest that has no leaf. Its words are entered by setting registers.
     *
     * @param mark a word to call at the chosen places
     * @param start a moment between two words
     * @param free an address above which memory is not in use
     */
    public static Bench entering(
            Subject subject, Engine engine, long mark, Optional<StackShape> data, Moment start, long free) {
        return new Bench(subject, engine, mark, data, start, free, false);
    }

    Engine engine() {
        return engine;
    }

    long leaf() {
        return leaf;
    }

    /** The address of the word's call. */
    long call() {
        return call;
    }

    /** The address after it. */
    long operand() {
        return call + engine.callLength();
    }

    /** Where the top of the return stack leads. */
    long caller() {
        return call + 2 * REACH;
    }

    /**
     * Makes ready to run a word.
     *
     * @param stack the cells to push
     * @param beneath by how much the cells under the top of the return stack exceed it, as a loop's limit does
     */
    boolean prepare(long xt, List<Long> stack, long beneath) {
        subject.go(start);
        Machine machine = subject.machine();
        byte[] filler = new byte[2 * REACH];
        Arrays.fill(filler, (byte) (engine.isThreaded() ? 0 : BREAKPOINT));
        if (!cells.memory().isMapped(call - REACH) || !cells.memory().isMapped(caller() + REACH)) {
            return false;
        }
        machine.memory().poke(call - REACH, filler);
        data.ifPresent(shape -> stack.forEach(value -> shape.push(subject, cells, value)));
        long back = engine.resumingAt(caller());
        engine.returns().ifPresent(returns -> {
            Stream.of(back + beneath, back + beneath, back).forEach(value -> returns.push(subject, cells, value));
            returnsBefore = machine.register(returns.pointer());
            returnCellsBefore = returnCells(returns);
            if (!engine.isThreaded()) {
                returns.push(subject, cells, engine.resumingAt(call));
            }
        });
        engine.ip().ifPresent(ip -> machine.setRegister(ip, engine.resumingAt(startsInLeaf ? call : operand())));
        if (!startsInLeaf) {
            long code = engine.model() == Profile.Model.INDIRECT
                    ? cells.pointerAt(xt + engine.format().codeField())
                    : xt;
            engine.w().ifPresent(w -> machine.setRegister(w, cells.value(xt)));
            machine.setRegister(machine.architecture().programCounter(), cells.value(code));
        }
        depthBefore = data.map(shape -> machine.register(shape.pointer())).orElse(0L);
        return engine.layCall(subject, call, xt) && land(caller());
    }

    /** Lays a call to the leaf. */
    boolean land(long address) {
        return engine.layCall(subject, address, leaf);
    }

    void store(long address, int size, long value) {
        subject.store(address, size, value);
    }

    /** Runs what has been prepared, and gives the address of the call by which the leaf is next entered. */
    long run() {
        Machine machine = subject.machine();
        Watch operand = Watch.reads(operand(), 1);
        Traps traps = engine.entryTraps(leaf).and(Traps.watching(List.of(operand)));
        readOperand = false;
        subject.allow(TICKS);
        while (subject.runTo(traps)) {
            readOperand |= machine.events().stream().anyMatch(operand::matches);
            if (engine.arrive(subject, leaf)) {
                return engine.caller(machine);
            }
        }
        return LOST;
    }

    /** Whether anything read the byte after the call in the last run. */
    boolean hasReadOperand() {
        return readOperand;
    }

    /** Takes note of memory, so that {@link #hasOnlyReturned} can compare. */
    boolean remember() {
        prepared = Optional.of(subject.now());
        return true;
    }

    /** Whether the last run took just one cell from the return stack, and wrote to nothing but the stacks. */
    boolean hasOnlyReturned() {
        Moment now = subject.now();
        List<StackShape> stacks =
                Stream.of(engine.returns(), data).flatMap(Optional::stream).toList();
        Register own = subject.machine().architecture().stackPointer();
        return engine.returns()
                        .filter(shape -> cells.signed(returnsBefore - now.register(shape.pointer()))
                                == (engine.isThreaded() ? shape.push() : 0))
                        .isPresent()
                && LongStream.of(Subject.changes(cells, prepared.orElseThrow(), now))
                        .allMatch(address -> Stream.concat(stacks.stream().map(StackShape::pointer), Stream.of(own))
                                .anyMatch(pointer -> Math.abs(address - cells.pointer(now.register(pointer))) < REACH));
    }

    /** Whether the last run left the data stack's pointer within a cell of a value. */
    boolean hasStackAt(long value) {
        return data.filter(shape -> Math.abs(subject.machine().register(shape.pointer()) - value) <= cells.size())
                .isPresent();
    }

    /** Whether the last run changed a cell that was put on the return stack, as the end of a counted loop does. */
    boolean hasChangedReturnCells() {
        return engine.returns()
                .filter(shape -> !returnCells(shape).equals(returnCellsBefore))
                .isPresent();
    }

    private List<Long> returnCells(StackShape shape) {
        return Stream.of(0, 1, 2)
                .map(n -> cells.at(cells.pointer(returnsBefore + shape.top() - (long) n * shape.push())))
                .toList();
    }

    /** By how many cells the last run made the data stack grow. */
    long pushed() {
        return data.map(shape -> cells.signed(subject.machine().register(shape.pointer()) - depthBefore) / shape.push())
                .orElse(0L);
    }

    /** The top of the data stack after the last run, if that stack is known. */
    Optional<Long> top() {
        return data.map(shape -> shape.topCell(subject.machine(), cells));
    }

    /** What each of some words does to the registers, for those that are short and come back. */
    public List<Effect> effects(List<Long> xts) {
        List<Effect> effects = new ArrayList<>();
        for (long xt : xts) {
            if (xt != leaf && prepare(xt, List.of(), 0) && land(operand())) {
                subject.allow(TICKS);
                long code = engine.model() == Profile.Model.INDIRECT ? engine.docol() : leaf;
                List<Trace.Tick> ticks = engine.runTo(subject, xt)
                        ? Trace.of(
                                subject,
                                LONGEST_PRIMITIVE,
                                () -> subject.machine().pc() == code)
                        : List.of();
                if (!ticks.isEmpty()
                        && subject.machine().pc() == code
                        && engine.caller(subject.machine()) == operand()) {
                    effects.add(Effect.of(ticks));
                }
            }
        }
        return effects;
    }
}
