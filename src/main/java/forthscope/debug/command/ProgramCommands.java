package forthscope.debug.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import forthscope.debug.Debugger;
import forthscope.debug.Diagnosis;
import forthscope.debug.finding.Finding;
import forthscope.debug.finding.Findings;
import forthscope.debug.inferior.DebugException;
import forthscope.debug.program.Evaluator;
import forthscope.forth.Forth;
import forthscope.forth.model.Stack;
import forthscope.forth.source.Ownership;
import forthscope.forth.view.ProgramView;
import forthscope.forth.view.Variable;
import forthscope.machine.Machine;
import forthscope.machine.Source;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The commands about the user's own program, as against the system that runs it. */
final class ProgramCommands {
    private final Debugger debugger;

    ProgramCommands(Debugger debugger) {
        this.debugger = debugger;
    }

    static List<Command> all() {
        Command.Group<ProgramCommands> group = new Command.Group<>(ProgramCommands::new);
        return List.of(
                group.command(
                        "variables",
                        "",
                        "your variables, values, constants and created data",
                        Command.Effect.LOOKS,
                        ProgramCommands::variables),
                group.command(
                        "eval",
                        "TEXT",
                        "run words and numbers on a scratch copy of the present",
                        Command.Effect.SEARCHES,
                        ProgramCommands::eval),
                group.command(
                        "explain",
                        "",
                        "the mistakes that bear on this stop, the first cause first",
                        Command.Effect.SEARCHES,
                        ProgramCommands::explain),
                group.command(
                        "own",
                        "[FILE]",
                        "treat a file as part of your program, or list those that are",
                        Command.Effect.SEARCHES,
                        (self, arguments) -> self.own(arguments, true)),
                group.command(
                        "disown",
                        "FILE",
                        "treat a file as part of the system",
                        Command.Effect.SEARCHES,
                        (self, arguments) -> self.own(arguments, false)));
    }

    /** Such as {@code variable total = 5}. */
    static String describe(Variable variable, ProgramView program) {
        return variable.definer() + " " + program.forth().dictionary().distinctLabel(variable.word()) + " = "
                + program.contents(variable);
    }

    private Answer variables(Arguments arguments) {
        arguments.none();
        ProgramView program = debugger.program(debugger.requireForth().view());
        List<Variable> all = program.variables();
        String text = Lines.of(
                all,
                variable -> debugger.machine().formatAddress(variable.address()) + "  " + describe(variable, program));
        return new Answer(
                all.isEmpty() ? "your program has no variables at this tick" : text,
                Json.listing(
                        "variables",
                        all,
                        variable -> Json.object()
                                .put("name", variable.word().name())
                                .put("address", variable.address())
                                .put(
                                        "value",
                                        variable.value().isPresent()
                                                ? variable.value().getAsLong()
                                                : null)
                                .put("definer", variable.definer())
                                .put("size", variable.size())
                                .put("text", program.contents(variable))
                                .set("source", Json.source(program.definitionOf(variable.word())))));
    }

    private Answer explain(Arguments arguments) {
        arguments.none();
        List<Finding> findings = new Diagnosis(debugger).explain();
        String text = Lines.of(findings, finding -> finding.describe() + " (tick " + finding.tick() + ")");
        String none = debugger.forth().isPresent()
                ? "no rule finds a mistake up to here"
                : "no rule finds a mistake up to here, but most need a Forth, and no profile recognises this guest";
        boolean cut = debugger.audit().isCutShort();
        return new Answer(
                findings.isEmpty() ? none : text + (cut ? "\nonly the first " + Findings.MOST + " are kept" : ""),
                Json.listing("findings", findings, Json::finding).put("complete", !cut));
    }

    private Answer eval(Arguments arguments) {
        Forth forth = debugger.requireForth();
        if (!forth.readsTokens()) {
            throw new DebugException(forth.profile().name() + " has no words to run; print works out an expression");
        }
        Machine machine = debugger.machine();
        long depth = debugger.programStack(forth.view()).size();
        // A guest that has ended can run no more, so its last instruction is taken back.
        Evaluator.Result result = debugger.past()
                .at(machine.tick() - (machine.exitStatus().isPresent() ? 1 : 0), () -> {
                    Stack whole = forth.view().dataStack();
                    return new Evaluator(forth, machine, debugger.past())
                            .run(
                                    arguments.text(),
                                    whole.without(Math.max(0, whole.size() - depth)),
                                    Evaluator.MOST_TICKS);
                });
        String cells = result.data().stream()
                .map(cell -> " " + forth.view().format(cell))
                .collect(Collectors.joining());
        return new Answer(
                (result.output().stripTrailing() + "\n<" + result.data().size() + ">" + cells).stripLeading(),
                Json.object()
                        .<ObjectNode>set("data", Json.numbers(result.data()))
                        .put("output", result.output()));
    }

    private Answer own(Arguments arguments, boolean own) {
        Forth forth = debugger.requireForth();
        List<Source> sources = debugger.inferior().sources();
        boolean known = true;
        if (!own || !arguments.isEmpty()) {
            String file = arguments.string();
            known = file.equals("console")
                    || sources.stream().anyMatch(source -> Ownership.sameFile(source.name(), file));
            forth.setOwnership(forth.ownership().with(file, own));
        }
        List<String> names = sources.stream()
                .filter(forth::isOwn)
                .filter(source ->
                        !forth.readsTokens() || !debugger.symbols().source().equals(Optional.of(source)))
                .map(Source::name)
                .distinct()
                .toList();
        return new Answer(
                "own: " + (names.isEmpty() ? "only what you type" : String.join(", ", names))
                        + (known ? "" : " (no such file has been read yet)"),
                Json.object().set("own", Json.texts(names)));
    }
}
