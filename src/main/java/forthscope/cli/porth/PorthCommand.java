package forthscope.cli.porth;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.cli.terminal.Terminal;
import forthscope.machine.Transcript;
import forthscope.machine.UnusableFileException;
import forthscope.porth.Program;
import forthscope.porth.Syntax;
import forthscope.target.files.Text;
import forthscope.target.files.UserFiles;
import picocli.CommandLine;

/** Holds the {@code porth} commands. Without one of them, picocli asks for it. */
@CommandLine.Command(
        name = "porth",
        description = "Simulate, compile, check and test Porth programs.",
        footer = "  forthscope porth sim samples/porth/rule110.porth")
public final class PorthCommand {
    /** The status when a program has an error, or a test fails. */
    static final int FAILURE = 1;

    private PorthCommand() {}

    public static CommandLine withSubcommands(Terminal terminal) {
        return new CommandLine(new PorthCommand())
                .addSubcommand(new PorthSimCommand(terminal))
                .addSubcommand(new PorthComCommand(terminal))
                .addSubcommand(new PorthCheckCommand(terminal))
                .addSubcommand(new PorthTestCommand(terminal))
                .addSubcommand(new PorthRecordCommand(terminal));
    }

    public static Syntax read(String file) throws UnusableFileException {
        byte[] bytes = UserFiles.read(file);
        return Syntax.parse(file, Text.decode(file, bytes), Text.encodingOf(bytes));
    }

    /** What a command does with a program. It gives the exit status. */
    @FunctionalInterface
    interface Use {
        int of(Program program) throws UnusableFileException;
    }

    /** Puts a file's program to use, or else reports its syntax errors. */
    static int withProgram(Terminal terminal, String file, Use use) throws UnusableFileException {
        Syntax syntax = read(file);
        return syntax.errors().isEmpty() ? use.of(syntax.program()) : fail(terminal, syntax.report(syntax.errors()));
    }

    /** Prints a report of errors. It has no prefix, so that editors can follow its positions. */
    static int fail(Terminal terminal, String report) {
        terminal.write(Transcript.Channel.ERROR, (report + "\n").getBytes(UTF_8));
        return FAILURE;
    }
}
