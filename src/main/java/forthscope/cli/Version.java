package forthscope.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The release and the commit that this was built from, as the build has recorded them. */
final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
        try (InputStream in = Version.class.getResourceAsStream("commit.txt")) {
            String commit = in == null ? "" : new String(in.readAllBytes(), UTF_8).strip();
            return new String[] {describe(Version.class.getPackage().getImplementationVersion(), commit)};
        }
    }

    /** A build from outside a git checkout has no commit. */
    static String describe(@Nullable String release, String commit) {
        return "forthscope " + Objects.requireNonNullElse(release, "(unpackaged)")
                + (commit.isEmpty() ? "" : " (commit " + commit.replace("-dirty", ", with changes") + ")");
    }
}
