package forthscope.cli.porth;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.cli.terminal.Ending;
import forthscope.cli.terminal.Terminal;
import forthscope.machine.Signal;
import forthscope.machine.UnusableFileException;
import forthscope.porth.Compilation;
import forthscope.porth.Program;
import forthscope.target.Guest;
import forthscope.target.Launch;
import forthscope.target.files.Computer;
import forthscope.target.files.UserFiles;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "com",
        description = {
            "Compile a program to NASM source and an x86-64 Linux executable.",
            "Uses nasm and ld where they are installed, and else writes the executable itself."
        },
        footer = "  forthscope porth com -r -o rule110 samples/porth/rule110.porth")
final class PorthComCommand implements Callable<Integer> {
    private static final int SEGMENTATION_FAULT = 128 + Signal.SIGSEGV.number();

    private final Terminal terminal;
    private final Host host;

    @CommandLine.Parameters(paramLabel = "FILE", description = "A Porth program.")
    private String file = "";

    @CommandLine.Option(
            names = {"-o", "--output"},
            paramLabel = "PATH",
            description = "The executable, or a folder for it (default: FILE without its suffix).")
    private @Nullable String output;

    @CommandLine.Option(
            names = {"-r", "--run"},
            description = "Then run it: natively and unconfined on x86-64 Linux, elsewhere on the emulator.")
    private boolean run;

    @CommandLine.Option(names = "--emulate", description = "Then run it on the emulator, confined, whatever the host.")
    private boolean emulate;

    @CommandLine.Option(names = "--no-tools", description = "Do not use nasm and ld.")
    private boolean noTools;

    @CommandLine.Option(names = "--force", description = "Replace files that this command did not write.")
    private boolean force;

    PorthComCommand(Terminal terminal) {
        this.terminal = terminal;
        this.host = new Host(terminal);
    }

    @Override
    public Integer call() throws UnusableFileException {
        return PorthCommand.withProgram(terminal, file, this::compile);
    }

    private int compile(Program program) throws UnusableFileException {
        PorthOutputs outputs = PorthOutputs.of(file, Optional.ofNullable(output));
        build(program.compile(), outputs);
        if (run && !emulate && Computer.isX64Linux()) {
            try {
                return runNatively(outputs.executable());
            } catch (IOException e) {
                terminal.complain("note: " + e.getMessage());
            }
        }
        return run || emulate ? emulate(program, outputs.executable()) : 0;
    }

    private void build(Compilation compilation, PorthOutputs outputs) throws UnusableFileException {
        // Another host's ld would not link for this target.
        boolean tools = !noTools && Computer.isX64Linux() && Computer.has("nasm") && Computer.has("ld");
        outputs.requireReplaceable(tools, force);
        terminal.println("[INFO] Generating " + outputs.assembly());
        UserFiles.write(outputs.assembly(), compilation.assembly().getBytes(UTF_8));
        if (tools) {
            host.runTool(file, "nasm", "-felf64", outputs.assembly());
            host.runTool(file, "ld", "-o", outputs.executable(), outputs.object());
        } else {
            terminal.println("[INFO] Writing " + outputs.executable() + " without nasm and ld");
            UserFiles.writeExecutable(outputs.executable(), compilation.executable());
        }
    }

    /** The shell that would tell of a crash is not the program's parent. */
    private int runNatively(String executable) throws IOException {
        int status = host.runGuest(executable);
        if (status == SEGMENTATION_FAULT) {
            terminal.complain("status " + status + " usually means a segmentation fault; porth sim shows where");
        }
        return status;
    }

    private int emulate(Program program, String executable) throws UnusableFileException {
        terminal.println("[INFO] Running " + executable + " on the emulator");
        Launch.Options options = Launch.Options.DEFAULT.withCompiled(true).withTerminal(terminal.interactive());
        Guest guest = Launch.of(file).withOptions(options).start(program);
        guest.machine().journal().output().setSink(terminal::write);
        return Ending.report(terminal, guest, terminal.run(guest.machine(), Long.MAX_VALUE));
    }
}
