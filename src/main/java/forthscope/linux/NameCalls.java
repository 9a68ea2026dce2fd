package forthscope.linux;

import forthscope.linux.abi.Abi;
import forthscope.linux.abi.Errno;
import forthscope.linux.abi.ErrnoException;
import forthscope.linux.abi.UserMemory;
import forthscope.linux.files.FileStatus;
import forthscope.linux.files.GuestFiles;
import forthscope.linux.files.OpenFlags;
import java.util.OptionalLong;

/** The system calls that open, describe and change files, mostly by name. */
final class NameCalls {
    /** In place of a folder's descriptor: the working directory. */
    private static final int AT_FDCWD = -100;

    private static final int AT_REMOVEDIR = 0x200;
    private static final int AT_EMPTY_PATH = 0x1000;

    /** Where a mode has the owner's permissions, which lie as {@code access} has them. */
    private static final int OWNER_SHIFT = 6;

    private static final int ALL_ACCESS = 7;

    private final UserMemory memory;
    private final GuestFiles files;

    NameCalls(UserMemory memory, GuestFiles files) {
        this.memory = memory;
        this.files = files;
    }

    /** Makes a call if it is one of these. */
    OptionalLong call(Abi abi, String name, long[] a) throws ErrnoException {
        switch (name) {
            case "open" -> {
                return OptionalLong.of(files.open(path(a[0]), new OpenFlags((int) a[1]), (int) a[2]));
            }
            case "openat" -> {
                return OptionalLong.of(files.open(path(a[0], a[1]), new OpenFlags((int) a[2]), (int) a[3]));
            }
            case "creat" -> {
                return OptionalLong.of(files.open(path(a[0]), OpenFlags.OF_CREAT, (int) a[1]));
            }
            case "close" -> files.close((int) a[0]);
            case "fsync", "fdatasync" ->
                Errno.EINVAL.unless(files.status((int) a[0]).isRegular());
            case "unlink" -> files.remove(path(a[0]));
            case "unlinkat" -> {
                Errno.EPERM.unless((a[2] & AT_REMOVEDIR) == 0);
                files.remove(path(a[0], a[1]));
            }
            case "rename" -> files.rename(path(a[0]), path(a[1]));
            case "renameat" -> files.rename(path(a[0], a[1]), path(a[2], a[3]));
            case "chmod" -> files.setMode(path(a[0]), (int) a[1]);
            case "fchmod" -> files.setMode((int) a[0], (int) a[1]);
            case "fchmodat" -> files.setMode(path(a[0], a[1]), (int) a[2]);
            case "access" -> access(path(a[0]), (int) a[1]);
            case "faccessat" -> access(path(a[0], a[1]), (int) a[2]);
            case "truncate" -> files.resize(path(a[0]), abi.signed(a[1]));
            case "ftruncate" -> files.resize((int) a[0], abi.signed(a[1]));
            case "ftruncate64" -> files.resize((int) a[0], a[2] << Integer.SIZE | a[1]);
            case "stat", "lstat" -> memory.write(a[1], Stat.plain(abi, files.status(path(a[0]))));
            case "fstat" -> memory.write(a[1], Stat.plain(abi, files.status((int) a[0])));
            case "newfstatat" -> memory.write(a[2], Stat.plain(abi, status(a[0], a[1], a[3])));
            case "stat64", "lstat64" -> memory.write(a[1], Stat.large(files.status(path(a[0]))));
            case "fstat64" -> memory.write(a[1], Stat.large(files.status((int) a[0])));
            case "fstatat64" -> memory.write(a[2], Stat.large(status(a[0], a[1], a[3])));
            case "statx" -> memory.write(a[4], Stat.extended(status(a[0], a[1], a[2])));
            default -> {
                return OptionalLong.empty();
            }
        }
        return OptionalLong.of(0);
    }

    private void access(String name, int wanted) throws ErrnoException {
        Errno.EINVAL.unless((wanted & ~ALL_ACCESS) == 0);
        Errno.EACCES.unless((files.status(name).mode() >> OWNER_SHIFT & wanted) == wanted);
    }

    private FileStatus status(long folder, long pointer, long flags) throws ErrnoException {
        if ((flags & AT_EMPTY_PATH) != 0 && path(pointer).isEmpty()) {
            return (int) folder == AT_FDCWD ? files.status(".") : files.status((int) folder);
        }
        return files.status(path(folder, pointer));
    }

    private String path(long pointer) throws ErrnoException {
        return memory.readPath(pointer);
    }

    private String path(long folder, long pointer) throws ErrnoException {
        String name = path(pointer);
        return (int) folder == AT_FDCWD || name.startsWith("/") ? name : files.within((int) folder, name);
    }
}
