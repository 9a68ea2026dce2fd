package forthscope.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import forthscope.cli.course.FigureCommand;
import forthscope.cli.course.GradeCommand;
import forthscope.cli.course.HandoutCommand;
import forthscope.cli.porth.PorthCommand;
import forthscope.cli.terminal.Terminal;
import forthscope.debug.engine.ErrorLog;
import forthscope.debug.inferior.DebugException;
import forthscope.machine.UnusableFileException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine;

/** Parses a command line and carries it out. Whatever goes wrong is told in a line, never as a stack trace. */
@CommandLine.Command(
        name = "forthscope",
        description = {
            "A visual debugger and step tracer for tiny Forths that build themselves.",
            "With no command, opens the window."
        },
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        footerHeading = "%nExample:%n",
        footer = "  forthscope debug planck samples/planck/fib.fs")
public final class Cli implements Callable<Integer> {
    /** A wrong call or an unusable file. */
    static final int MISUSE = 2;

    /** A fault in Forthscope itself, as {@code sysexits.h} numbers it. */
    private static final int INTERNAL_ERROR = 70;

    private final Terminal terminal;
    private final Window window;

    public Cli(Terminal terminal, Window window) {
        this.terminal = terminal;
        this.window = window;
    }

    /** Carries out a command line, and gives the exit status. */
    public int run(String... words) {
        // The parser would lose the place of "--", after which the words are the guest's.
        List<String> all = List.of(words);
        int dashes = all.contains("--") ? all.indexOf("--") : all.size();
        List<String> arguments = all.subList(Math.min(all.size(), dashes + 1), all.size());
        CommandLine line = new CommandLine(this);
        // Reading a command's annotations takes a while, so one that is called by name is spared its siblings.
        Map<String, Supplier<Object>> subcommands = subcommands(arguments, line);
        boolean alone = dashes > 0 && subcommands.containsKey(words[0]) && !words[0].equals("completion");
        subcommands.forEach((name, command) -> {
            if (!alone || name.equals(words[0])) {
                line.addSubcommand(name, command.get());
            }
        });
        line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(new PrintWriter(new OutputStreamWriter(terminal.out(), UTF_8), true))
                .setParameterExceptionHandler((e, unused) -> misuse(e))
                .setExecutionExceptionHandler((e, unused, parsed) -> failure(e));

        try {
            return line.execute(all.subList(0, dashes).toArray(String[]::new));
        } catch (Error e) {
            return failure(e);
        }
    }

    private Map<String, Supplier<Object>> subcommands(List<String> arguments, CommandLine root) {
        Map<String, Supplier<Object>> all = new LinkedHashMap<>();
        all.put("debug", () -> new DebugCommand(window, arguments));
        all.put("run", () -> new RunCommand(terminal, arguments));
        all.put("batch", () -> new BatchCommand(terminal, arguments));
        all.put("check", () -> new CheckCommand(terminal, arguments));
        all.put("shell", () -> new ShellCommand(terminal, arguments));
        all.put("dap", () -> new DapCommand(terminal));
        all.put("trace", () -> new TraceCommand(terminal, arguments));
        all.put("gdb", () -> new GdbCommand(terminal, arguments));
        all.put("profile", () -> new ProfileCommand(terminal, arguments));
        all.put("export", ExportCommand::new);
        all.put("porth", () -> PorthCommand.withSubcommands(terminal));
        all.put("lesson", () -> new LessonCommand(terminal, window));
        all.put("grade", () -> new GradeCommand(terminal));
        all.put("handout", () -> new HandoutCommand(terminal, arguments));
        all.put("figure", () -> new FigureCommand(terminal, arguments));
        all.put("completion", () -> new CompletionCommand(terminal, () -> root));
        return all;
    }

    @Override
    public Integer call() throws UnusableFileException {
        return window.open(Optional.empty(), List.of());
    }

    private int misuse(CommandLine.ParameterException e) {
        String command = e.getCommandLine().getCommandSpec().qualifiedName();
        terminal.complain(e.getMessage() + " (see " + command + " --help)");
        return MISUSE;
    }

    private int failure(Throwable e) {
        if (e instanceof Terminal.Closed) {
            return Terminal.Closed.STATUS;
        }
        boolean expected = e instanceof UnusableFileException || e instanceof DebugException;
        terminal.complain(expected ? requireNonNull(e.getMessage()) : ErrorLog.report(e));
        return expected ? MISUSE : INTERNAL_ERROR;
    }
}
