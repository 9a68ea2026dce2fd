package forthscope.debug.kernel;

import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.walk.StandardWords;
import forthscope.forth.Forth;
import forthscope.forth.code.Kernel;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile;
import forthscope.forth.view.ForthView;
import forthscope.machine.Instruction;
import forthscope.machine.Machine;
import forthscope.machine.Register;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a primitive, followed instruction by instruction up to the jump that ends its NEXT. */
final class PrimitiveRun {
    private static final int MOST_TICKS = 400;
    private static final int DIRECTION_FLAG = 1 << 10;

    /** An instruction that was about to run at a tick. */
    private record Deed(Instruction instruction, long tick) {}

    private final Forth forth;
    private final Kernel kernel;
    private final Machine machine;
    private final Word word;
    private final Optional<Register> flags;
    private final Optional<StandardWords.Effect> effect;
    private final boolean isExit;
    private final long began;
    private final long firstIp;
    private final long firstRp;
    private final long firstReturnDepth;
    private final long firstDepth;
    private final long returnAddress;
    private final Optional<Contract> contract;
    private final Deed first;
    private Deed last;
    private long ip;
    private long rp;
    private boolean backward;
    private @Nullable Deed setDirection;
    private @Nullable Deed movedIp;
    private @Nullable Deed movedRp;
    private @Nullable Deed fellThrough;
    private Optional<Finding> finding = Optional.empty();

    private PrimitiveRun(Forth forth, Word word, Instruction first) {
        ForthView view = forth.glance();
        this.forth = forth;
        this.kernel = forth.kernel();
        this.machine = kernel.machine();
        this.word = word;
        this.flags = Stream.of("rflags", "eflags", "flags")
                .flatMap(name -> machine.architecture().register(name).stream())
                .findFirst();
        this.effect = StandardWords.of(word).filter(known -> !word.name().matches("(?i).*>r|throw|constant|value"));
        this.isExit = view.wordsWith(Profile.Role.EXIT).contains(word);
        this.began = machine.tick();
        this.firstIp = kernel.ip();
        this.firstRp = kernel.rp();
        this.firstReturnDepth = view.returnStack().depth();
        this.firstDepth = view.dataStack().depth();
        this.returnAddress = kernel.cells().pointer(view.returnStack().get(0));
        this.contract = Contract.of(word, view.dataStack());
        this.first = new Deed(first, began);
        this.last = this.first;
        this.ip = firstIp;
        this.rp = kernel.rp();
        this.backward = isBackward();
    }

    /** The run that begins now, if a word is being entered. */
    static Optional<PrimitiveRun> beginning(Forth forth) {
        Machine machine = forth.kernel().machine();
        return forth.glance()
                .entering()
                .filter(forth.glance()::isPrimitive)
                .flatMap(word -> machine.disassemble(machine.pc()).map(first -> new PrimitiveRun(forth, word, first)));
    }

    boolean isAt(long tick) {
        return last.tick == tick;
    }

    Optional<Finding> finding() {
        return finding;
    }

    /** Takes in the instruction that has just run, and tells whether there are more to follow. */
    boolean goesOn() {
        if (machine.tick() != last.tick + 1 || machine.tick() - began > MOST_TICKS) {
            return false;
        }
        Instruction done = last.instruction;
        noteChanges();
        boolean inLine = machine.pc() == done.next() && done.flow() == Instruction.Flow.NEXT;
        // A system call may be the one that ends the run.
        if (inLine && !done.text().matches("syscall|int .*") && hasRunOffItsEnd()) {
            return false;
        }
        ForthView view = forth.glance();
        boolean ended = view.usesCallInstructions()
                ? done.flow() == Instruction.Flow.RETURN && view.returnStack().depth() < firstReturnDepth
                : done.flow() == Instruction.Flow.JUMP && !done.references().contains(machine.pc());
        if (ended) {
            judge(view);
            return false;
        }
        Optional<Instruction> next = machine.disassemble(machine.pc());
        next.ifPresent(instruction -> last = new Deed(instruction, machine.tick()));
        return next.isPresent();
    }

    private void noteChanges() {
        if (isBackward() != backward) {
            backward = !backward;
            setDirection = backward ? last : null;
        }
        // NEXT moves IP by a cell.
        long moved = kernel.ip() - ip;
        if (moved != 0 && moved != unit() && movedIp == null) {
            movedIp = last;
        }
        // An exit takes a cell off the return stack, so a move the other way is the wrong one.
        if (kernel.rp() != rp && (movedRp == null || (isExit && kernel.rank(kernel.rp()) < kernel.rank(rp)))) {
            movedRp = last;
        }
        ip = kernel.ip();
        rp = kernel.rp();
    }

    private boolean hasRunOffItsEnd() {
        ForthView view = forth.glance();
        long pc = machine.pc();
        Optional<Word> entry = view.dictionary()
                .floor(pc)
                .filter(next -> next.form() == Word.Form.HEADED
                        && pc < next.xt()
                        && next.address() >= last.instruction.address());
        entry.ifPresent(next -> report(
                last,
                "%s ran off its end, into the header of %s. Is its %s missing?"
                        .formatted(name(), Finding.quote(next.label()), ending(view))));
        if (fellThrough == null
                && view.routineAt(pc).filter(routine -> routine.start() == pc).isPresent()) {
            fellThrough = last;
        }
        return entry.isPresent();
    }

    private void judge(ForthView view) {
        long returnChange = view.returnStack().depth() - firstReturnDepth;
        long change = view.dataStack().depth() - firstDepth;
        if (setDirection != null) {
            report(
                    setDirection,
                    "%s leaves the direction flag set, so string instructions go backward. Put `cld` before its %s."
                            .formatted(name(), ending(view)));
        } else if (fellThrough != null
                && effect.filter(known -> known.leaves() - known.takes() != change
                                && !word.name().equals("/"))
                        .isPresent()) {
            report(
                    fellThrough,
                    "%s ran off its end, into the code of the next word. Is its %s missing?"
                            .formatted(name(), ending(view)));
        } else if (!view.usesCallInstructions()) {
            judgePointers(view, returnChange);
        }
        // A word that has handed its work to another is not done yet.
        boolean done = view.usesCallInstructions()
                || (returnChange == 0
                        && view.entering().isPresent()
                        && kernel.ip() == firstIp + kernel.cells().size());
        if (finding.isEmpty() && done) {
            contract.flatMap(terms -> terms.breach(view))
                    .ifPresent(breach -> report(first, name() + " " + breach + "."));
        }
    }

    private void judgePointers(ForthView view, long returnChange) {
        boolean lost = view.entering().isEmpty()
                && view.owner(machine.pc()).isEmpty()
                && view.threadAt(machine.pc()).isEmpty()
                && view.routineAt(machine.pc()).isEmpty();
        boolean keepsPlace = effect.isPresent()
                || (lost
                        && movedIp != null
                        && movedIp.instruction.text().matches("(rep\\w* )?(pop|movs|cmps|lods|xor).*")
                        && !isExit);
        if (movedIp != null && keepsPlace && kernel.ip() != firstIp + unit()) {
            report(
                    movedIp,
                    "%s changes %s with `%s`, but NEXT needs that as IP. Use another register, or save it."
                            .formatted(name(), register(Profile.Pointer.IP), movedIp.instruction.text()));
        } else if (isExit && returnChange != -1) {
            report(
                    Objects.requireNonNullElse(movedRp, last),
                    "%s must take one cell off the return stack, but it moves %s by %d bytes."
                            .formatted(name(), register(Profile.Pointer.RP), kernel.rp() - firstRp));
        } else if (isExit
                && kernel.ip() - returnAddress != kernel.cells().size()
                && kernel.ip() - firstIp == kernel.cells().size()) {
            report(
                    first,
                    "%s does not put the return address into %s, so the thread just goes on."
                            .formatted(name(), register(Profile.Pointer.IP)));
        } else if (movedRp != null && effect.isPresent() && kernel.rp() != firstRp) {
            report(
                    movedRp,
                    "%s changes %s with `%s`, but that points to the return stack. Use another register, or save it."
                            .formatted(name(), register(Profile.Pointer.RP), movedRp.instruction.text()));
        }
    }

    private int unit() {
        return kernel.profile().machinery().threads().unit();
    }

    private boolean isBackward() {
        return flags.filter(register -> (machine.register(register) & DIRECTION_FLAG) != 0)
                .isPresent();
    }

    private String name() {
        return Finding.quote(word.label());
    }

    private String register(Profile.Pointer pointer) {
        return kernel.register(pointer).map(Register::name).orElse(pointer.name());
    }

    private static String ending(ForthView view) {
        return view.usesCallInstructions() ? "`ret`" : "NEXT";
    }

    private void report(Deed deed, String message) {
        finding = Optional.of(KernelRules.at(
                deed.instruction.address(), forth, FindingKind.KERNEL, deed.tick, word.label(), message));
    }
}
