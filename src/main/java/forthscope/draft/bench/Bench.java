package forthscope.draft.bench;

import forthscope.forth.model.Cells;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile.Model;
import forthscope.forth.profile.Profile.Pointer;
import forthscope.machine.Checkpoint;
import forthscope.machine.Edit;
import forthscope.machine.Event;
import forthscope.machine.FaultException;
import forthscope.machine.Machine;
import forthscope.machine.Register;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Runs single words of the guest, each from the same checkpoint, to see what they do.
 *
 * <p>A word is called from a thread that is laid in free dictionary space. Every cell of it holds the address of the
 * <em>landing</em>, a cell that holds its own address. Under any threading, control therefore arrives at the landing
 * when the word is done, and IP tells where in the thread it went on. A word that asks anything of the system is given
 * up before it gets it.
 */
public final class Bench {
    /** The cell of the thread that the top of the return stack points to. */
    public static final int CALLER = 8;

    static final int THREAD_CELLS = 16;
    private static final int STACK_CELLS = 4;

    /** Words that compile may lay this many bytes without harm to the thread. */
    private static final int CLEARANCE = 256;

    /** Enough for a word that does one thing, even if it is built up from nand. */
    private static final int TICKS = 5000;

    private final Specimen specimen;
    private final Machine machine;
    private final Cells cells;
    private final InnerLoop engine;
    private final Checkpoint start;
    private final long thread;

    /** The thread is laid a little above {@code free}. */
    public Bench(Specimen specimen, InnerLoop engine, Checkpoint start, long free) {
        this.specimen = specimen;
        this.machine = specimen.machine();
        this.cells = specimen.cells();
        this.engine = engine;
        this.start = start;
        this.thread = (free + CLEARANCE) & -cells.size();
    }

    public InnerLoop engine() {
        return engine;
    }

    public Bench with(Pointer job, Register register) {
        return new Bench(specimen, engine.with(job, register), start, thread - CLEARANCE);
    }

    public long thread() {
        return thread;
    }

    public long landing() {
        return thread + (long) THREAD_CELLS * cells.size();
    }

    /** Rewinds, and puts control at the start of a word; false if there is no room for the thread or no way in. */
    public boolean enter(Word word) {
        machine.restore(start);
        return call(word);
    }

    /** Runs a word on whatever the last one left. */
    public boolean thenRun(Word word) {
        return call(word) && finish();
    }

    private boolean call(Word word) {
        try {
            for (long cell = thread; cell <= landing(); cell += cells.size()) {
                store(cell, cells.value(landing()));
            }
            if (engine.isThreaded()) {
                point(engine.get(Pointer.IP), thread);
                point(engine.get(Pointer.W), word.xt());
            } else if (engine.model() == Model.SUBROUTINE) {
                push(Pointer.RP, cells.value(landing()));
            }
        } catch (FaultException unmapped) {
            return false;
        }
        long code = engine.model() == Model.INDIRECT ? cells.pointerAt(word.xt()) : word.xt();
        point(machine.architecture().programCounter(), code);
        return engine.model() != null;
    }

    /** Runs one instruction, unless it asks for a service. */
    public boolean step() {
        machine.setTraps(Traps.NONE);
        return machine.pendingService().isEmpty() && Specimen.goesOn(machine.run(1));
    }

    /** Runs the word that has been entered, and tells whether it came to the landing. */
    public boolean finish() {
        return finish(Traps.NONE, new ArrayList<>());
    }

    /** Runs a word with the landing's xt on the data stack and nothing but that in the thread. */
    public Optional<Outcome> run(Word word) {
        return run(word, cells.value(landing()), cells.value(landing()));
    }

    /** Runs a word with a value on top of the data stack, and an operand after it in the thread. */
    public Optional<Outcome> run(Word word, long top, long operand) {
        return run(word, top, operand, Traps.NONE);
    }

    /** Like {@link #run(Word)}, and notes what is written. */
    public Optional<Outcome> watch(Word word) {
        List<Watch> everywhere = Specimen.searched(cells).stream()
                .map(span -> Watch.writes(span.start(), span.end() - span.start()))
                .toList();
        return run(word, cells.value(landing()), cells.value(landing()), Traps.watching(everywhere));
    }

    private Optional<Outcome> run(Word word, long top, long operand, Traps watches) {
        if (!engine.has(Pointer.SP) || !engine.has(Pointer.RP) || !enter(word) || !furnish(top, operand)) {
            return Optional.empty();
        }
        long sp = at(Pointer.SP);
        long rp = at(Pointer.RP) + (engine.isThreaded() ? 0 : cells.size());
        List<Long> written = new ArrayList<>();
        if (!finish(watches, written)) {
            return Optional.empty();
        }
        written.removeIf(address -> isOnStack(address, sp) || isOnStack(address, rp));
        return Optional.of(new Outcome(
                engine.isThreaded() ? cellsBetween(thread, at(Pointer.IP)) - 1 : 0,
                cellsBetween(at(Pointer.SP), sp),
                cellsBetween(at(Pointer.RP), rp),
                engine.has(Pointer.TOS) ? machine.register(engine.get(Pointer.TOS)) : cells.at(at(Pointer.SP)),
                at(Pointer.SP),
                written));
    }

    private boolean furnish(long top, long operand) {
        try {
            for (int i = 0; i < STACK_CELLS; i++) {
                push(Pointer.SP, cells.value(landing()));
            }
            if (engine.has(Pointer.TOS)) {
                machine.setRegister(engine.get(Pointer.TOS), top);
            } else {
                push(Pointer.SP, top);
            }
            if (engine.isThreaded()) {
                store(thread, operand);
                push(Pointer.RP, cells.value(thread + (long) CALLER * cells.size()));
            }
            return true;
        } catch (FaultException stackIsFull) {
            return false;
        }
    }

    private boolean finish(Traps watches, List<Long> written) {
        machine.setTraps(watches.and(Traps.SERVICES).and(Traps.at(List.of(landing()))));
        long deadline = machine.tick() + TICKS;
        boolean going = true;
        while (going && machine.pc() != landing() && machine.tick() < deadline) {
            going = machine.pendingService().isEmpty() && Specimen.goesOn(machine.run(deadline - machine.tick()));
            for (Event event : machine.events()) {
                if (event instanceof Event.Access access) {
                    written.add(access.address());
                }
            }
        }
        return machine.pc() == landing();
    }

    private boolean isOnStack(long address, long top) {
        long depth = cellsBetween(address, top);
        return depth >= -STACK_CELLS && depth < 4 * THREAD_CELLS;
    }

    private long cellsBetween(long from, long to) {
        return cells.signed(to - from) / cells.size();
    }

    private long at(Pointer job) {
        return specimen.pointer(engine.get(job));
    }

    private void push(Pointer stack, long value) {
        point(engine.get(stack), at(stack) - cells.size());
        store(at(stack), value);
    }

    private void point(Register register, long address) {
        machine.setRegister(register, cells.value(address));
    }

    private void store(long address, long value) {
        new Edit.OfMemory(address, cells.size(), value).applyTo(machine);
    }
}
