package forthscope.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.cli.options.TargetOptions;
import forthscope.cli.terminal.Terminal;
import forthscope.debug.inferior.DebugException;
import forthscope.draft.ProfileDraft;
import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import forthscope.target.files.UserFiles;
import java.io.File;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "profile",
        description = {
            "Run an unknown Forth and draft its profile from what it does.",
            "Its FILEs may add words to it. What cannot be told is marked unknown."
        },
        footer = "  forthscope profile myforth core.fs -o myforth.toml")
final class ProfileCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final List<String> arguments;

    @CommandLine.Mixin
    private TargetOptions target = new TargetOptions();

    @CommandLine.Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the draft to this new file, not to standard output.")
    private @Nullable String output;

    ProfileCommand(Terminal terminal, List<String> arguments) {
        this.terminal = terminal;
        this.arguments = arguments;
    }

    @Override
    public Integer call() throws UnusableFileException {
        Launch launch = target.launch(arguments, false);
        if (launch.options().allowWrite()) {
            throw new DebugException("profile replays the guest with changes, so it does not take --allow-write");
        }
        // A profile that is already there has probably been finished by hand.
        if (output != null && new File(output).isFile()) {
            throw new UnusableFileException(output, "exists already; remove it, or name another file");
        }
        if (UserFiles.hasSuffix(launch.target(), "fscope")) {
            throw new UnusableFileException(launch.target(), "is a saved session; give the program and its source");
        }
        ProfileDraft draft = ProfileDraft.of(
                launch.target(),
                launch.scout(),
                launch.input(),
                () -> launch.start().machine(),
                launch.options().maxTicks());
        if (output == null) {
            terminal.println(draft.toml().stripTrailing());
        } else {
            UserFiles.write(output, draft.toml().getBytes(UTF_8));
        }
        terminal.complain(draft.verdict());
        return draft.fits() ? 0 : 1;
    }
}
