package forthscope.cli;

import forthscope.cli.options.TargetOptions;
import forthscope.cli.terminal.Attendant;
import forthscope.cli.terminal.Keyboard;
import forthscope.cli.terminal.Terminal;
import forthscope.debug.Debugger;
import forthscope.debug.command.Commands;
import forthscope.machine.Machine;
import forthscope.machine.UnusableFileException;
import forthscope.shell.Prompt;
import forthscope.shell.Script;
import forthscope.shell.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "shell",
        description = "Debug at a prompt, or by a script on standard input. The command help lists the commands.",
        footer = "  forthscope shell planck samples/planck/fib.fs -e start")
final class ShellCommand implements Callable<Integer> {
    private static final String HISTORY = ".forthscope_history";

    private final Terminal terminal;
    private final List<String> arguments;

    @CommandLine.Mixin
    private TargetOptions target = new TargetOptions();

    @CommandLine.Option(names = "-e", paramLabel = "COMMAND", description = "Run this command first; may be repeated.")
    private List<String> first = new ArrayList<>();

    ShellCommand(Terminal terminal, List<String> arguments) {
        this.terminal = terminal;
        this.arguments = arguments;
    }

    @Override
    public Integer call() throws UnusableFileException, IOException {
        Debugger debugger = new Debugger(
                target.launch(arguments, terminal.interactive()).start().debuggee());
        debugger.setSupervisor(new Attendant(terminal, debugger.machine(), () -> false));
        new Commands(debugger).resume().forEach(terminal::complain);
        debugger.machine().journal().output().setSink(terminal::write);
        Shell shell = new Shell(debugger, new Answers(debugger.machine()), terminal::isInterrupted);
        if (!terminal.interactive()) {
            boolean succeeded = shell.run(first, new Script(terminal.in()));
            return terminal.isInterrupted() ? terminal.reportInterrupt(debugger.machine()) : succeeded ? 0 : 1;
        }
        try (org.jline.terminal.Terminal screen = Keyboard.system().build()) {
            screen.handle(org.jline.terminal.Terminal.Signal.INT, signal -> terminal.interrupt());
            terminal.println("Debugging " + debugger.debuggee().name()
                    + ". Try start, into, over or continue; help lists the commands.");
            shell.run(first, new Prompt(screen, debugger, Path.of(System.getProperty("user.home"), HISTORY)));
        }
        return 0;
    }

    /** Each answer ends a command, and with it the Ctrl-C that may have cut that short. */
    private final class Answers implements Shell.Output {
        private final Machine machine;
        private final Set<String> notesTold = new HashSet<>();

        Answers(Machine machine) {
            this.machine = machine;
        }

        @Override
        public void answer(String text) {
            terminal.endLine();
            terminal.println(text);
            settle();
        }

        @Override
        public void complain(String message) {
            terminal.complain(message);
            settle();
        }

        private void settle() {
            machine.journal().notesAt(Long.MAX_VALUE).stream()
                    .filter(notesTold::add)
                    .forEach(note -> terminal.complain("note: " + note));
            if (terminal.interactive()) {
                terminal.resume();
            }
        }
    }
}
