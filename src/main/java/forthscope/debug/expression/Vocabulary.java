package forthscope.debug.expression;

import forthscope.debug.expression.Expression.Term;
import forthscope.debug.inferior.DebugException;
import forthscope.debug.inferior.Inferior;
import forthscope.forth.Forth;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Stack;
import forthscope.forth.profile.SystemAddress;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import forthscope.forth.view.Variable;
import forthscope.machine.Edit;
import forthscope.machine.Machine;
import forthscope.machine.Register;
import forthscope.machine.Spelling;
import forthscope.machine.Watch;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The names in an expression, and what they stand for in the machine. */
public final class Vocabulary {
    private static final int PARAGRAPH = 16;

    private static final Set<String> BUILT_IN =
            Set.of("pc", "tick", "tos", "depth", "rdepth", "here", "latest", "state");

    private final Inferior inferior;
    private final Machine machine;
    private final int cellSize;
    private boolean readsOnlyMemory = true;
    private @Nullable List<Watch> noted;

    Vocabulary(Inferior inferior) {
        this.inferior = inferior;
        this.machine = inferior.machine();
        this.cellSize = inferior.cellSize();
    }

    Term name(String name) {
        Optional<Variable> own =
                variableNamed(name).filter(variable -> program().isOwn(variable.word()) && !BUILT_IN.contains(name));
        // A program may well call a variable ax or r8; the register is then $ax.
        if (own.isPresent() && !name.startsWith("$")) {
            return of(own.get());
        }
        return builtIn(name.replaceFirst("^\\$", ""));
    }

    private Term builtIn(String name) {
        Optional<Register> register = machine.architecture().register(name);
        if (register.isPresent()) {
            return new Term(
                    live(() -> machine.register(register.get())),
                    Optional.of(value -> new Edit.OfRegister(register.get(), value)));
        }
        Optional<Term> flag = inferior.symbols().address(name).isPresent() ? Optional.empty() : flag(name);
        if (flag.isPresent()) {
            return flag.get();
        }
        if (inferior.forth().isEmpty() && inferior.symbols().address(name).isPresent()) {
            return symbol(name);
        }
        return switch (name) {
            case "pc" -> Term.of(live(machine::pc));
            case "tick" -> Term.of(live(machine::tick));
            case "tos" -> call("stack", Term.of(() -> 0));
            case "depth" -> Term.of(ofForth(view -> view.dataStack().depth()));
            case "rdepth" -> Term.of(ofForth(view -> view.returnStack().depth()));
            case "here" -> pointer(SystemAddress.HERE);
            case "latest" -> pointer(SystemAddress.LATEST);
            case "state" -> variable(SystemAddress.STATE);
            default -> variableNamed(name).map(this::of).orElseGet(() -> symbol(name));
        };
    }

    Term call(String function, Term argument) {
        return switch (function) {
            case "stack" -> stackCell(ForthView::dataStack, argument);
            case "rstack" -> stackCell(ForthView::returnStack, argument);
            case "byte" -> memory(() -> inferior.address(argument.get()), 1, false);
            default ->
                throw new DebugException("unknown function " + function + "; there are stack, rstack, byte and xt");
        };
    }

    private Term stackCell(Function<ForthView, Stack> which, Term n) {
        Forth forth = inferior.requireForth();
        Supplier<Stack> stack = () -> {
            Stack now = which.apply(forth.view());
            slot(now, n.get());
            return now;
        };
        return new Term(
                live(() -> stack.get().get(n.get())), Optional.of(value -> forth.edit(stack.get(), n.get(), value)));
    }

    Term cellAt(Term address) {
        return memory(
                address.variable()
                        .<LongSupplier>map(variable -> variable::address)
                        .orElse(() -> inferior.address(address.get())),
                cellSize,
                true);
    }

    /** Nobody compares a variable's address with a plain number, so there its name stands for what it holds. */
    Term compared(Term term, Term other) {
        return term.variable().isPresent() && other.literal() ? cellAt(term) : term;
    }

    boolean isVariable(String name) {
        return variableNamed(name).isPresent();
    }

    private Optional<Variable> variableNamed(String name) {
        return inferior.forth()
                .flatMap(forth -> forth.view().find(name))
                .flatMap(word -> program().variable(word));
    }

    private ProgramView program() {
        Forth forth = inferior.requireForth();
        return forth.program(forth.view(), false);
    }

    /** The name gives what it gives in a program, and assigning to it changes the cell. */
    private Term of(Variable variable) {
        Term cell = memory(variable::address, cellSize, true);
        return new Term(
                variable.pushesAddress() ? variable::address : cell.value(),
                cell.place(),
                Optional.of(variable),
                false);
    }

    Term xt(String name) {
        return Term.of(ofForth(view -> inferior.word(name).xt()));
    }

    /** Registers are unsigned and cells signed, so equality is that of their bits. */
    boolean same(long left, long right) {
        return left == right || ((left < 0 || right < 0) && inferior.address(left) == inferior.address(right));
    }

    boolean isSegmented() {
        return machine.isSegmented();
    }

    Term segmented(Term segment, Term offset) {
        if (!isSegmented()) {
            throw new DebugException("SEGMENT:OFFSET is for the PC's real mode; here an address is one number");
        }
        return Term.of(() -> (segment.get() & 0xffff) * PARAGRAPH + (offset.get() & 0xffff));
    }

    private Term symbol(String name) {
        long address = inferior.symbols().address(name).orElseThrow(() -> {
            String hint = isWord(name)
                    ? "; for the Forth word, write xt(" + name + ")"
                    : Spelling.nearest(name, inferior.symbols().names())
                            .map(near -> "; did you mean " + near + "?")
                            .orElse("");
            return new DebugException("unknown name " + name + hint);
        });
        return Term.of(() -> address);
    }

    /** A variable that holds an address, as an address in memory rather than in the Forth's segment. */
    private Term pointer(SystemAddress which) {
        if (inferior.requireForth().kernel().holder(which).isPresent()) {
            return Term.of(ofForth(view -> which == SystemAddress.HERE ? view.here() : view.latest()));
        }
        Term cell = variable(which);
        Cells cells = inferior.requireForth().view().cells();
        return new Term(
                () -> cells.pointer(cell.get()),
                cell.place().map(place -> address -> place.apply(cells.value(address))));
    }

    private Term variable(SystemAddress which) {
        return memory(
                ofForth(view -> view.address(which)
                        .orElseThrow(() -> new DebugException("the guest has no " + which.title() + " yet"))),
                cellSize,
                false);
    }

    private Term memory(LongSupplier address, int size, boolean signed) {
        LongSupplier value = () -> {
            long at = address.getAsLong();
            if (noted != null) {
                noted.add(Watch.writes(at, size));
            }
            if (!machine.memory().isMapped(at) || !machine.memory().isMapped(at + size - 1)) {
                throw new DebugException("0x%x is not mapped".formatted(at));
            }
            int spare = signed ? Long.SIZE - size * Byte.SIZE : 0;
            return machine.memory().peek(at, size) << spare >> spare;
        };
        return new Term(value, Optional.of(changed -> new Edit.OfMemory(address.getAsLong(), size, changed)));
    }

    /** The address of the cell {@code n} below the top, which must be there. */
    public static long slot(Stack stack, long n) {
        if (n < 0 || n >= stack.size()) {
            throw new DebugException(
                    stack.size() == 0 ? "the stack is empty" : "the stack has only cells 0 to " + (stack.size() - 1));
        }
        return stack.address(n);
    }

    private LongSupplier ofForth(ToLongFunction<ForthView> question) {
        Forth forth = inferior.requireForth();
        return live(() -> question.applyAsLong(forth.view()));
    }

    private boolean isWord(String name) {
        return inferior.forth().flatMap(forth -> forth.view().find(name)).isPresent();
    }

    /** One bit of a flags register, such as {@code df}. */
    private Optional<Term> flag(String name) {
        return machine.architecture().registers().stream()
                .flatMap(register -> register.flags().entrySet().stream()
                        .filter(bit -> bit.getValue().equalsIgnoreCase(name))
                        .map(bit -> flag(register, bit.getKey())))
                .findFirst();
    }

    private Term flag(Register register, int bit) {
        return new Term(
                live(() -> machine.register(register) >>> bit & 1),
                Optional.of(value -> new Edit.OfRegister(
                        register, (machine.register(register) & ~(1L << bit)) | (value == 0 ? 0 : 1L << bit))));
    }

    /** Marks a value that may change with no write to memory. */
    private LongSupplier live(LongSupplier value) {
        readsOnlyMemory = false;
        return value;
    }

    boolean readsOnlyMemory() {
        return readsOnlyMemory;
    }

    /** Works out a term, and adds to a list a watch for each piece of memory that it reads. */
    long noting(List<Watch> memory, Term term) {
        noted = memory;
        try {
            return term.get();
        } finally {
            noted = null;
        }
    }
}
