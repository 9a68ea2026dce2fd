package forthscope.cli.porth;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import forthscope.cli.terminal.Terminal;
import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import java.io.File;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;

@CommandLine.Command(
        name = "record",
        description = {
            "Write each program's output to the .txt beside it, for porth test.",
            "A .txt that differs is first kept as NAME.txt.~1~. A program that fails is not recorded."
        },
        footer = "  forthscope porth record tests")
final class PorthRecordCommand implements Callable<Integer> {
    private final Terminal terminal;

    @CommandLine.Mixin
    private PorthSuite suite = new PorthSuite();

    PorthRecordCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws UnusableFileException {
        return suite.forEach(terminal, "recorded", PorthRecordCommand::save);
    }

    private static String save(String program, String output) throws UnusableFileException {
        String file = PorthSuite.expectationOf(program);
        String remark = "";
        if (new File(file).exists()) {
            String old = PorthSuite.contents(file);
            if (PorthSuite.meets(output, old)) {
                return "[INFO] " + file + " is up to date";
            }
            String backup = unusedBackupOf(file);
            UserFiles.write(backup, old.getBytes(ISO_8859_1));
            remark = ", and kept the old one as " + backup;
        }
        UserFiles.write(file, output.getBytes(ISO_8859_1));
        return "[INFO] Wrote " + file + remark;
    }

    /** As {@code cp --backup=numbered} names them. */
    private static String unusedBackupOf(String file) {
        return Stream.iterate(1, number -> number + 1)
                .map(number -> file + ".~" + number + "~")
                .filter(name -> !new File(name).exists())
                .findFirst()
                .orElseThrow();
    }
}
