package forthscope.cli;

import forthscope.cli.options.TargetOptions;
import forthscope.cli.terminal.Attendant;
import forthscope.cli.terminal.Terminal;
import forthscope.debug.Debugger;
import forthscope.debug.Halt;
import forthscope.debug.command.Json;
import forthscope.debug.finding.Finding;
import forthscope.debug.finding.Findings;
import forthscope.debug.rule.Rules;
import forthscope.forth.Forth;
import forthscope.machine.InputTape;
import forthscope.machine.Machine;
import forthscope.machine.UnusableFileException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "check",
        description = "Run a guest to its end and list its mistakes. The status is 0 with none, and 1 with any.",
        footer = "  forthscope check planck my-program.fs")
final class CheckCommand implements Callable<Integer> {
    /** The run is examined after each so many ticks, since one that has gone wrong may never end. */
    private static final long STRETCH = 1L << 28;

    private final Terminal terminal;
    private final List<String> arguments;

    @CommandLine.Mixin
    private TargetOptions target = new TargetOptions();

    @CommandLine.Option(names = "--json", description = "Print one JSON object on one line for each finding.")
    private boolean json;

    CheckCommand(Terminal terminal, List<String> arguments) {
        this.terminal = terminal;
        this.arguments = arguments;
    }

    @Override
    public Integer call() throws UnusableFileException {
        Debugger debugger = new Debugger(target.launch(arguments, false).start().debuggee());
        Machine machine = debugger.machine();
        debugger.setSupervisor(new Attendant(terminal, machine, () -> supply(machine)));
        List<Finding> findings = List.of();
        Halt halt = debugger.halt();
        boolean lost = false;
        while (!lost && (halt.kind() == Halt.Kind.START || halt.kind() == Halt.Kind.STEP)) {
            boolean harmed = findings.stream()
                    .anyMatch(finding ->
                            finding.kind().derails() || finding.kind().lasts());
            halt = debugger.goTo(machine.tick() + STRETCH);
            if (terminal.isInterrupted()) {
                return terminal.reportInterrupt(machine);
            }
            lost = harmed && halt.kind() == Halt.Kind.STEP && hasReadNothingSince(debugger);
            findings = lost ? findings : debugger.audit().upTo(machine.tick());
        }
        findings.forEach(
                finding -> terminal.println(json ? Json.finding(finding).toString() : finding.describe()));
        if (lost) {
            terminal.complain("the guest has not ended since, and was stopped at tick " + machine.tick());
        }
        return verdict(debugger, findings);
    }

    private static boolean hasReadNothingSince(Debugger debugger) {
        return debugger.forth()
                .filter(forth -> forth.reading().nextRead(debugger.cameFrom(), read -> true) != Long.MAX_VALUE)
                .isEmpty();
    }

    /** Says what was not looked at. A fault that no rule explains is still no pass. */
    private int verdict(Debugger debugger, List<Finding> findings) {
        Halt halt = debugger.halt();
        boolean unfinished = halt.kind() == Halt.Kind.FAULT || halt.kind() == Halt.Kind.LIMIT;
        if (halt.kind() == Halt.Kind.LIMIT || (unfinished && findings.isEmpty())) {
            terminal.complain(halt.message());
        }
        if (halt.kind() == Halt.Kind.EXITED && halt.status() != 0 && findings.isEmpty()) {
            terminal.complain("no rule finds a mistake, but the guest " + halt.message());
        }
        debugger.forth()
                .filter(Forth::readsTokens)
                .ifPresent(forth -> debugger.machine().journal().input().preloaded().stream()
                        .filter(file ->
                                file.length() > 0 && !forth.reading().sources().contains(file))
                        .forEach(file -> terminal.complain(
                                "the guest never read " + file.name() + ", so that was not checked")));
        if (debugger.forth().filter(forth -> !Rules.knowsStacks(forth)).isPresent()) {
            terminal.complain(
                    "a stack of this Forth is unknown, so what the program does with its cells was not checked");
        }
        if (debugger.audit().isCutShort()) {
            terminal.complain("only the first " + Findings.MOST + " findings are kept");
        }
        if (debugger.forth().isEmpty()) {
            terminal.complain("no profile recognises " + debugger.debuggee().name()
                    + " as a Forth, so only its portability was checked");
        }
        return !findings.isEmpty() ? 1 : unfinished ? halt.status() : 0;
    }

    private boolean supply(Machine machine) {
        InputTape input = machine.journal().input();
        byte[] piped = terminal.interactive() || input.console().length() > 0 ? new byte[0] : terminal.readAll();
        if (piped.length > 0) {
            input.type(machine.tick(), piped);
        } else {
            input.end(machine.tick());
        }
        return true;
    }
}
