package forthscope.linux.files;

/**
 * What a guest may learn of a file besides its contents.
 *
 * @param mode the kind and the permissions, as in {@code st_mode}
 * @param identity the same for one path in every run
 */
public record FileStatus(int mode, long size, long identity, int links) {
    static final int PIPE = 0x1000;
    static final int DEVICE = 0x2000;
    static final int FOLDER = 0x4000;
    static final int REGULAR = 0x8000;

    /** Reading, writing and running, for the owner, the group and others. */
    static final int PERMISSIONS = 0777;

    static FileStatus of(int mode, long size, String path) {
        return new FileStatus(mode, size, (path.hashCode() >>> 1) + 1L, 1);
    }

    /** The same for a file that is open and has lost its name. */
    FileStatus unlinked() {
        return new FileStatus(mode, size, identity, 0);
    }

    public boolean isFolder() {
        return (mode & ~PERMISSIONS) == FOLDER;
    }

    public boolean isRegular() {
        return (mode & ~PERMISSIONS) == REGULAR;
    }
}
