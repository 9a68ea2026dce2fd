package forthscope.cli.options;

import forthscope.target.Launch;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The flags that say how far a guest may reach, and how long it may run. */
public final class Bounds {
    @Option(
            names = "--root",
            paramLabel = "DIR",
            description = "The folder whose files the guest may open (default: this one).")
    Path root = Path.of("");

    @Option(names = "--allow-write", description = "Let the guest's writes reach the disk.")
    boolean allowWrite;

    @Option(
            names = "--max-ticks",
            paramLabel = "N",
            converter = TargetOptions.Count.class,
            description = "Run no further than this tick.")
    public long maxTicks = Long.MAX_VALUE;

    /** The default options, within these bounds. */
    public Launch.Options options(boolean terminal) {
        return new Launch.Options(
                false, false, Optional.empty(), Optional.empty(), root, allowWrite, maxTicks, terminal, false);
    }
}
