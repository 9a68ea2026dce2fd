package forthscope.cli;

import forthscope.cli.options.HintOptions;
import forthscope.machine.UnusableFileException;
import forthscope.target.Guest;
import forthscope.target.Launch;
import forthscope.target.files.UserFiles;
import java.util.concurrent.Callable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "export",
        description = "Write a target's executable or boot sector, to run it elsewhere.",
        footer = "  forthscope export planck -o planck && qemu-i386 ./planck < samples/planck/hello.fs")
final class ExportCommand implements Callable<Integer> {
    @CommandLine.Parameters(paramLabel = "TARGET", description = "A bundled system, or a file such as an .xxd listing.")
    private String target = "";

    @CommandLine.Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "Where to write it.")
    private String output = "";

    @CommandLine.Option(names = "--floppy", description = "Write a boot sector as a 1.44 MB floppy image.")
    private boolean floppy;

    @CommandLine.Mixin
    private HintOptions hints = new HintOptions();

    @Override
    public Integer call() throws UnusableFileException {
        Guest guest = Launch.of(target)
                .withOptions(Launch.Options.DEFAULT.withHints(hints.hints()))
                .start();
        byte[] bytes = floppy ? guest.floppy() : guest.image();
        if (guest.machine().screen().isEmpty()) {
            UserFiles.writeExecutable(output, bytes);
        } else {
            UserFiles.write(output, bytes);
        }
        return 0;
    }
}
