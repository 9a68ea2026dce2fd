package forthscope.target.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;

/** The guests and samples that are packed into the jar, under their paths in the repository. */
public final class Resources {
    private Resources() {}

    /** The path may be written as on Windows, and may start with {@code ./}. */
    public static Optional<byte[]> read(String written) {
        String path = written.replace('\\', '/').replaceFirst("^\\./", "");
        if (!path.matches("(bootstrap|samples)(/[\\w-]+)+\\.\\w+")) {
            return Optional.empty();
        }
        try (InputStream in = Resources.class.getResourceAsStream("/" + path)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
