package forthscope.cli.porth;

import forthscope.cli.options.Bounds;
import forthscope.cli.terminal.Terminal;
import forthscope.debug.Halt;
import forthscope.machine.Machine;
import forthscope.machine.Stop;
import forthscope.machine.UnusableFileException;
import forthscope.porth.Program;
import forthscope.target.Launch;
import java.util.concurrent.Callable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "sim",
        description = "Run a program in the simulator, which stops at an underflow or an address outside mem.",
        footer = "  forthscope porth sim samples/porth/hello.porth")
final class PorthSimCommand implements Callable<Integer> {
    private final Terminal terminal;

    @CommandLine.Parameters(paramLabel = "FILE", description = "A Porth program.")
    private String file = "";

    @CommandLine.Mixin
    private Bounds bounds = new Bounds();

    PorthSimCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws UnusableFileException {
        return PorthCommand.withProgram(terminal, file, this::simulate);
    }

    private int simulate(Program program) throws UnusableFileException {
        Machine machine = Launch.of(file)
                .withOptions(bounds.options(terminal.interactive()))
                .start(program)
                .machine();
        machine.journal().output().setSink(terminal::write);
        Stop stop = terminal.run(machine, bounds.maxTicks);
        terminal.reportNotes(machine);
        if (stop instanceof Stop.Fault fault) {
            return PorthCommand.fail(terminal, program.report(fault, machine.pc()));
        }
        if (stop instanceof Stop.Exited exited) {
            return exited.status();
        }
        if (terminal.isInterrupted()) {
            return terminal.reportInterrupt(machine);
        }
        Halt halt = Halt.limit(machine.tick());
        terminal.complain(halt.message());
        return halt.status();
    }
}
