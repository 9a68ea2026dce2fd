package forthscope.cli.options;

import forthscope.target.Launch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The words and flags that every command with a guest takes. */
public final class TargetOptions {
    @Parameters(
            index = "0",
            paramLabel = "TARGET",
            description = {
                "A bundled system: planck, planck-vm, planck-early, sector or sforth.",
                "Or a file: a static ELF, a boot sector, a disk image, a DOS .COM file, assembly source, hex, a Porth"
                        + " program or a saved session."
            })
    private String target = "";

    @Parameters(
            index = "1..*",
            paramLabel = "FILE",
            description = "The guest's input, before standard input. Words after -- are its arguments.")
    private List<String> files = new ArrayList<>();

    @Option(names = "--bare", description = "Leave out a bundled system's bootstrap.")
    private boolean bare;

    @Option(names = "--raw", description = "Pass each FILE byte for byte, without mending its encoding and line ends.")
    private boolean raw;

    @Option(names = "--profile", paramLabel = "FILE", description = "Read the guest as a Forth through this profile.")
    private @Nullable String profile;

    @Option(
            names = "--listing",
            paramLabel = "FILE",
            description = "The target's NASM listing (default: the .lst beside it).")
    private @Nullable String listing;

    @Option(names = "--compiled", description = "Run a Porth program's x86-64 executable, and not the simulator.")
    private boolean compiled;

    @CommandLine.Mixin
    private Bounds bounds = new Bounds();

    @CommandLine.Mixin
    private HintOptions hints = new HintOptions();

    /** Reads a whole number that is not negative; underscores and commas may group its digits. */
    public static final class Count implements CommandLine.ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            String digits = text.replaceAll("[_,]", "");
            if (!digits.matches("\\d{1,18}")) {
                throw new CommandLine.TypeConversionException("'" + text + "' is not a whole number, 0 or more");
            }
            return Long.valueOf(digits);
        }
    }

    public Launch launch(List<String> arguments, boolean terminal) {
        Launch.Options options = new Launch.Options(
                bare,
                raw,
                Optional.ofNullable(profile),
                Optional.ofNullable(listing),
                bounds.root,
                bounds.allowWrite,
                bounds.maxTicks,
                terminal,
                compiled,
                hints.hints());
        return new Launch(target, files, arguments, Map.of(), options);
    }
}
