package forthscope.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.cli.options.TargetOptions;
import forthscope.cli.terminal.Attendant;
import forthscope.cli.terminal.Terminal;
import forthscope.debug.Debugger;
import forthscope.debug.Halt;
import forthscope.debug.inferior.DebugException;
import forthscope.debug.trace.Level;
import forthscope.debug.trace.TraceExport;
import forthscope.debug.trace.TraceFormat;
import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
        name = "trace",
        description = "Run a guest and stream its steps. The guest's own output is shown only with -o.",
        footer = "  forthscope trace planck samples/planck/fib.fs --word fib --depth 2")
final class TraceCommand implements Callable<Integer> {
    /** A trace never goes back, so it keeps as few checkpoints as can be. */
    private static final long NO_HISTORY = 0;

    private final Terminal terminal;
    private final List<String> arguments;

    @CommandLine.Mixin
    private TargetOptions target = new TargetOptions();

    @Option(
            names = "--level",
            paramLabel = "LEVEL",
            description = "instruction, word (the default for a Forth), token or line.")
    private @Nullable Level level;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), jsonl, perfetto or folded.")
    private TraceFormat format = TraceFormat.TEXT;

    @Option(
            names = "--from",
            paramLabel = "TICK",
            converter = TargetOptions.Count.class,
            description = "Start at this tick.")
    private long from;

    @Option(
            names = "--to",
            paramLabel = "TICK",
            converter = TargetOptions.Count.class,
            description = "End at this tick.")
    private long to = Long.MAX_VALUE;

    @Option(names = "--word", paramLabel = "NAME", description = "Trace only the calls of this word, and what they do.")
    private @Nullable String word;

    @Option(
            names = "--depth",
            paramLabel = "N",
            converter = TargetOptions.Count.class,
            description = "Leave out steps under more than N calls.")
    private long depth = Integer.MAX_VALUE;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the trace here instead of to standard output.")
    private @Nullable String output;

    TraceCommand(Terminal terminal, List<String> arguments) {
        this.terminal = terminal;
        this.arguments = arguments;
    }

    @Override
    public Integer call() throws UnusableFileException {
        if (from > to) {
            throw new DebugException("--from " + from + " is after --to " + to);
        }
        Debugger debugger = new Debugger(target.launch(arguments, false).start().debuggee(), NO_HISTORY);
        Attendant attendant = new Attendant(terminal, debugger.machine(), () -> {
            terminal.feed(debugger.machine());
            return true;
        });
        debugger.setSupervisor(attendant);
        Halt halt = output == null ? toTerminal(debugger) : toFile(debugger, output);
        terminal.reportNotes(debugger.machine());
        if (halt.kind() == Halt.Kind.FAULT || halt.kind() == Halt.Kind.LIMIT) {
            terminal.complain(halt.message());
        }
        return halt.isPause() ? terminal.reportInterrupt(debugger.machine()) : halt.status();
    }

    private Halt toTerminal(Debugger debugger) {
        try {
            return write(debugger, terminal.out());
        } catch (IOException e) {
            throw new Terminal.Closed(e);
        }
    }

    private Halt toFile(Debugger debugger, String file) throws UnusableFileException {
        debugger.machine().journal().output().setSink(terminal::write);
        try (OutputStream out = Files.newOutputStream(Path.of(file))) {
            return write(debugger, out);
        } catch (IOException e) {
            throw UserFiles.unwritable(file, e);
        }
    }

    private Halt write(Debugger debugger, OutputStream out) throws IOException {
        Level chosen = level != null ? level : debugger.forth().isPresent() ? Level.WORD : Level.INSTRUCTION;
        return new TraceExport(
                        chosen, format, from, to, Optional.ofNullable(word), (int) Math.min(depth, Integer.MAX_VALUE))
                .write(debugger, new BufferedWriter(new OutputStreamWriter(out, UTF_8)));
    }
}
