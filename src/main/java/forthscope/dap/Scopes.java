package forthscope.dap;

import static java.util.Objects.requireNonNull;

import forthscope.debug.Debugger;
import forthscope.debug.expression.Expression;
import forthscope.debug.inferior.DebugException;
import forthscope.debug.inferior.Naming;
import forthscope.forth.Forth;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Stack;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import forthscope.forth.view.Variable;
import forthscope.machine.Area;
import forthscope.machine.Edit;
import forthscope.machine.Machine;
import forthscope.machine.Register;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.lsp4j.debug.DataBreakpointAccessType;
import org.eclipse.lsp4j.debug.DataBreakpointInfoArguments;
import org.eclipse.lsp4j.debug.DataBreakpointInfoResponse;
import org.eclipse.lsp4j.debug.Scope;
import org.eclipse.lsp4j.debug.ScopePresentationHint;
import org.eclipse.lsp4j.debug.ScopesResponse;
import org.eclipse.lsp4j.debug.SetVariableArguments;
import org.eclipse.lsp4j.debug.SetVariableResponse;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesArgumentsFilter;
import org.eclipse.lsp4j.debug.VariablesResponse;

/** The stacks, the variables and the registers. They belong to the machine, so every frame has the same. */
final class Scopes {
    private static final int DATA = 1;
    private static final int RETURN = 2;
    private static final int VARIABLES = 3;
    private static final int REGISTERS = 4;

    /** The cells of the program's nth variable have this reference plus n. */
    private static final int FIRST_ARRAY = 5;

    /** An editor fetches a longer stack a page at a time. */
    private static final int PAGE = 100;

    /** Rows that are made only as they are asked for, since a stack may have a million. */
    private record Rows(int count, IntFunction<Slot> row) {
        Stream<Slot> from(int start) {
            return IntStream.range(Math.max(0, start), count).mapToObj(row);
        }
    }

    private final Debugger debugger;
    private final Machine machine;

    Scopes(Debugger debugger) {
        this.debugger = debugger;
        this.machine = debugger.machine();
    }

    ScopesResponse all() {
        Optional<ForthView> view = debugger.forth().map(Forth::view);
        List<Scope> scopes = new ArrayList<>();
        view.ifPresent(known -> scopes.add(scope("Data stack", DATA, debugger.programStack(known))));
        view.flatMap(ForthView::withWords).ifPresent(known -> {
            scopes.add(scope("Return stack", RETURN, known.returnStack()));
            scopes.add(scope("Variables", VARIABLES));
        });
        Scope registers = scope("Registers", REGISTERS);
        registers.setPresentationHint(ScopePresentationHint.REGISTERS);
        scopes.add(registers);
        ScopesResponse response = new ScopesResponse();
        response.setScopes(scopes.toArray(Scope[]::new));
        return response;
    }

    VariablesResponse page(VariablesArguments request) {
        Rows rows = rows(request.getVariablesReference());
        boolean indexed = request.getVariablesReference() != VARIABLES && request.getVariablesReference() != REGISTERS;
        boolean excluded =
                request.getFilter() == (indexed ? VariablesArgumentsFilter.NAMED : VariablesArgumentsFilter.INDEXED);
        int count = Objects.requireNonNullElse(request.getCount(), 0);
        VariablesResponse response = new VariablesResponse();
        response.setVariables(rows.from(Objects.requireNonNullElse(request.getStart(), 0))
                .limit(excluded ? 0 : count > 0 ? count : rows.count())
                .map(Slot::variable)
                .toArray(org.eclipse.lsp4j.debug.Variable[]::new));
        return response;
    }

    SetVariableResponse set(SetVariableArguments request) {
        long value = Expression.parse(request.getValue(), debugger.inferior()).value();
        debugger.edit(slot(request.getVariablesReference(), request.getName())
                .editor()
                .apply(value));
        SetVariableResponse response = new SetVariableResponse();
        response.setValue(
                slot(request.getVariablesReference(), request.getName()).value());
        return response;
    }

    /** The memory that a row, or an expression, stands for. The answer says why if it cannot be watched. */
    DataBreakpointInfoResponse watchable(DataBreakpointInfoArguments request) {
        DataBreakpointInfoResponse response = new DataBreakpointInfoResponse();
        try {
            int reference = Objects.requireNonNullElse(request.getVariablesReference(), 0);
            Area area = reference > 0
                    ? slot(reference, request.getName())
                            .memory()
                            .orElseThrow(() -> new DebugException("this is not in memory"))
                    : areaOf(Expression.parse(request.getName(), debugger.inferior()));
            long length = request.getBytes() != null ? request.getBytes() : area.end() - area.start();
            response.setDataId(MemoryAccess.reference(area.start()) + " " + length);
            response.setDescription(area.name() + " at " + machine.formatAddress(area.start()));
            response.setAccessTypes(DataBreakpointAccessType.values());
        } catch (DebugException e) {
            response.setDescription(requireNonNull(e.getMessage()));
        }
        return response;
    }

    private Area areaOf(Expression place) {
        long size = place.variable()
                .map(Variable::size)
                .filter(bytes -> bytes > 0)
                .orElse((long) debugger.inferior().cellSize());
        long address = debugger.inferior().address(place.address());
        return new Area(place.text(), address, address + size);
    }

    private static Scope scope(String name, int reference, Stack stack) {
        Scope scope = scope(
                name + stack.problem().map(problem -> " (" + problem + ")").orElse(""), reference);
        if (stack.size() > PAGE) {
            scope.setIndexedVariables(stack.size());
        }
        return scope;
    }

    private static Scope scope(String name, int reference) {
        Scope scope = new Scope();
        scope.setName(name);
        scope.setVariablesReference(reference);
        return scope;
    }

    private Slot slot(int reference, String name) {
        return rows(reference)
                .from(0)
                .filter(slot -> slot.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new DebugException("there is no " + name + " here at this tick"));
    }

    private Rows rows(int reference) {
        if (reference == REGISTERS) {
            List<Register> registers = machine.architecture().registers();
            Naming naming = debugger.inferior().naming();
            return new Rows(registers.size(), n -> register(registers.get(n), naming));
        }
        ForthView view = debugger.requireForth().view();
        if (reference == DATA) {
            Stack whole = view.dataStack();
            int size = debugger.programStack(view).size();
            int hidden = whole.size() - size;
            return new Rows(
                    size,
                    n -> cell(
                            n,
                            whole,
                            hidden + n,
                            shown(whole.get((long) hidden + n), view),
                            view.describe(whole.get((long) hidden + n))));
        }
        if (reference == RETURN) {
            Stack stack = view.returnStack();
            return new Rows(
                    stack.size(),
                    n -> cell(n, stack, n, (view.format(stack.get(n)) + "  " + view.describeReturn(n)).strip(), ""));
        }
        ProgramView program = debugger.program(view);
        List<Variable> variables = program.variables();
        if (reference == VARIABLES) {
            return new Rows(variables.size(), n -> variable(variables.get(n), FIRST_ARRAY + n, program));
        }
        if (reference < FIRST_ARRAY || reference - FIRST_ARRAY >= variables.size()) {
            throw new DebugException("there is no scope " + reference + " at this tick");
        }
        Variable array = variables.get(reference - FIRST_ARRAY);
        return new Rows((int) (array.size() / view.cells().size()), n -> element(array, n, view));
    }

    /** An address says little without its name. */
    private static String shown(long value, ForthView view) {
        String number = view.format(value);
        return number.startsWith("0x") ? (number + "  " + view.describe(value)).strip() : number;
    }

    private Slot register(Register register, Naming naming) {
        long value = machine.register(register);
        String flags = register.flags().entrySet().stream()
                .filter(flag -> (value >> flag.getKey() & 1) != 0)
                .map(flag -> " " + flag.getValue())
                .collect(Collectors.joining());
        return new Slot(
                register.name(),
                "0x%x".formatted(value) + flags,
                register.flags().isEmpty() ? naming.ofAddress(value) : "",
                Optional.empty(),
                changed -> new Edit.OfRegister(register, changed),
                Slot.Children.NONE);
    }

    /** Row 0 is the top of the stack as the program knows it; {@code depth} counts the system's cells too. */
    private Slot cell(int row, Stack stack, int depth, String value, String meaning) {
        long address = stack.address(depth);
        return new Slot(
                Integer.toString(row),
                value,
                meaning,
                stack.isInRegister(depth)
                        ? Optional.empty()
                        : Optional.of(new Area(
                                "cell " + row, address, address + stack.cells().size())),
                changed -> debugger.requireForth().edit(stack, depth, changed),
                Slot.Children.NONE);
    }

    private static Slot variable(Variable variable, int reference, ProgramView program) {
        int cell = program.forth().cells().size();
        int count = (int) (variable.size() / cell);
        String name = program.forth().dictionary().distinctLabel(variable.word());
        return new Slot(
                name,
                program.contents(variable),
                variable.definer(),
                Optional.of(new Area(name, variable.address(), variable.address() + variable.size()))
                        .filter(area -> variable.size() > 0),
                changed -> {
                    if (count != 1) {
                        throw new DebugException(
                                name + " is not one cell" + (count > 1 ? "; set one of its cells" : ""));
                    }
                    return new Edit.OfMemory(variable.address(), cell, changed);
                },
                count > 1 ? new Slot.Children(reference, count) : Slot.Children.NONE);
    }

    private static Slot element(Variable array, int n, ForthView view) {
        Cells cells = view.cells();
        long address = array.address() + (long) n * cells.size();
        long value = cells.signed(cells.at(address));
        return new Slot(
                Integer.toString(n),
                view.format(value),
                view.describe(value),
                Optional.of(new Area("cell " + n + " of " + array.word().label(), address, address + cells.size())),
                changed -> new Edit.OfMemory(address, cells.size(), changed),
                Slot.Children.NONE);
    }
}
