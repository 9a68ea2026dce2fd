package forthscope.cli.course;

import forthscope.cli.options.TargetOptions;
import forthscope.cli.terminal.Attendant;
import forthscope.cli.terminal.PipedInput;
import forthscope.cli.terminal.Terminal;
import forthscope.debug.Debugger;
import forthscope.debug.command.Answer;
import forthscope.debug.command.Commands;
import forthscope.debug.inferior.DebugException;
import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import forthscope.target.files.UserFiles;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/** A guest, the commands that take it to the moment wanted, and the file to write. */
final class Scene {
    @CommandLine.Mixin
    TargetOptions target = new TargetOptions();

    @CommandLine.Option(
            names = "-e",
            paramLabel = "COMMAND",
            description = "A command to carry out first; may be repeated.")
    List<String> lines = new ArrayList<>();

    @CommandLine.Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "The file to write.")
    String output = "";

    /** Starts the guest and carries out the commands. One that fails would make a picture of the wrong moment. */
    Debugger reach(Launch launch, Terminal terminal) throws UnusableFileException {
        Debugger debugger = new Debugger(launch.start().debuggee());
        debugger.setSupervisor(
                new Attendant(terminal, debugger.machine(), new PipedInput(terminal, debugger.machine(), lines)));
        Commands commands = new Commands(debugger);
        commands.resume().forEach(terminal::complain);
        for (String line : lines) {
            Answer answer = commands.run(line);
            if (answer.failed() || terminal.isInterrupted()) {
                throw new DebugException(line + ": " + (answer.failed() ? answer.error() : "interrupted"));
            }
        }
        return debugger;
    }

    /** By its suffix the format is chosen; and no program or lesson is then overwritten by a slip. */
    void requireSuffix(String suffixes) throws UnusableFileException {
        if (!UserFiles.hasSuffix(output, suffixes)) {
            throw new UnusableFileException(output, "the name must end in ." + suffixes.replace("|", " or ."));
        }
    }
}
