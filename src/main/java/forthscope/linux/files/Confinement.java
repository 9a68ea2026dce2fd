package forthscope.linux.files;

import java.nio.file.Path;

/**
 * What of the host a guest may touch.
 *
 * @param root the guest's working directory; it can reach no file outside, by any path or link
 * @param allowWrite whether what it writes goes to the disk too, and not only to its own view of the files
 */
public record Confinement(Path root, boolean allowWrite) {
    public Confinement {
        root = root.toAbsolutePath().normalize();
    }
}
