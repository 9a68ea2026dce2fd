package forthscope.linux.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import forthscope.linux.abi.Errno;
import forthscope.linux.abi.ErrnoException;
import forthscope.machine.FileLookup;
import forthscope.machine.Journal;
import forthscope.machine.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The only way to the host's disk. It reaches regular files below the root and nothing else, and it goes through the
 * journal, so that a replay gets the same answers and writes nothing.
 */
final class HostFiles {
    // The journal keeps every answer for the whole run, so there is a limit to the questions.
    private static final int MOST_NAMES = 4096;
    private static final long MOST_BYTES_READ = 128 << 20;

    // The bits of a mode, from the highest down.
    private static final String PERMISSIONS = "rwxrwxrwx";
    private static final int OWNER_READS = 0400;

    private static final int OWNER_WRITES = 0200;

    private final Journal journal;
    private final Confinement confinement;
    private final Path realRoot;
    private final Set<String> asked = new HashSet<>();
    private long bytesRead;
    private long claimed = -1;

    /** What each written file holds on the disk. After a step back and a change of course, the overlay differs. */
    private final Map<String, FileContents> onDisk = new HashMap<>();

    /** The modes that the guest has put on the disk. */
    private final Map<String, Integer> modes = new HashMap<>();

    HostFiles(Journal journal, Confinement confinement) {
        this.journal = journal;
        this.confinement = confinement;
        this.realRoot = realPathOrSame(confinement.root());
    }

    private static Path realPathOrSame(Path root) {
        try {
            return root.toRealPath();
        } catch (IOException e) {
            return root;
        }
    }

    /** The plain path below the root that a name stands for, by its spelling alone. */
    String pathOf(String name) throws ErrnoException {
        Errno.ENOENT.unless(!name.isEmpty());
        try {
            for (Path root : List.of(realRoot, confinement.root())) {
                Path path = root.resolve(name).normalize();
                if (path.startsWith(root)) {
                    return root.relativize(path).toString();
                }
            }
        } catch (InvalidPathException e) {
            throw new ErrnoException(Errno.ENOENT);
        }
        throw new ErrnoException(Errno.EACCES);
    }

    /** What a file held when the guest first named it; empty if there was none, but there could be. */
    Optional<Source> read(String name) throws ErrnoException {
        String path = pathOf(name);
        Errno.ENOMEM.unless(asked.size() < MOST_NAMES || asked.contains(name));
        asked.add(name);
        FileLookup lookup = journal.file(name, unused -> lookUp(name, realRoot.resolve(path)));
        if (lookup instanceof FileLookup.Found found) {
            return Optional.of(found.contents());
        }
        return switch ((FileLookup.Failure) lookup) {
            case MISSING -> Optional.empty();
            case NO_FOLDER -> throw new ErrnoException(Errno.ENOENT);
            case DIRECTORY -> throw new ErrnoException(Errno.EISDIR);
            case DENIED -> throw new ErrnoException(Errno.EACCES);
            case TOO_LARGE -> throw new ErrnoException(Errno.EFBIG);
        };
    }

    private FileLookup lookUp(String name, Path path) {
        try {
            Path real = confine(path);
            if (!Files.exists(real)) {
                return Files.isDirectory(real.resolveSibling(""))
                        ? FileLookup.Failure.MISSING
                        : FileLookup.Failure.NO_FOLDER;
            }
            if (!Files.isRegularFile(real)) {
                return Files.isDirectory(real) ? FileLookup.Failure.DIRECTORY : FileLookup.Failure.DENIED;
            }
            long room = Math.min(FileContents.LARGEST, MOST_BYTES_READ - bytesRead);
            try (InputStream in = Files.newInputStream(real, LinkOption.NOFOLLOW_LINKS)) {
                byte[] bytes = in.readNBytes((int) room + 1);
                if (bytes.length > room) {
                    return FileLookup.Failure.TOO_LARGE;
                }
                bytesRead += bytes.length;
                return new FileLookup.Found(new Source(name, bytes));
            }
        } catch (IOException e) {
            return FileLookup.Failure.DENIED;
        }
    }

    /** Resolves the links in as much of a path as exists. Fails if one is broken or leads out of the root. */
    private Path confine(Path path) throws IOException {
        Path existing = path;
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        Path real = existing.toRealPath().resolve(existing.relativize(path));
        if (!real.startsWith(realRoot)) {
            throw new AccessDeniedException(path.toString(), null, "outside the root");
        }
        return real;
    }

    /** Brings a file on the disk up to date. */
    void write(long tick, String path, FileContents before, FileContents after) {
        change(tick, path, () -> {
            onDisk.putIfAbsent(path, before);
            // A guest may write through its descriptor to a file that it has made read-only.
            int mode = modes.getOrDefault(path, OWNER_WRITES);
            boolean locked = (mode & OWNER_WRITES) == 0;
            if (locked) {
                permit(path, mode | OWNER_WRITES);
            }
            store(confine(realRoot.resolve(path)), onDisk.getOrDefault(path, before), after);
            if (locked) {
                permit(path, mode);
            }
            onDisk.put(path, after);
        });
    }

    void setMode(long tick, String path, int mode) {
        change(tick, path, () -> {
            permit(path, mode);
            modes.put(path, mode);
        });
    }

    /** Of a mode, only the bits for reading, writing and running reach the disk. */
    private void permit(String path, int mode) throws IOException {
        Path real = confine(realRoot.resolve(path));
        PosixFileAttributeView view = Files.getFileAttributeView(real, PosixFileAttributeView.class);
        if (view != null && Files.isRegularFile(real)) {
            StringBuilder letters = new StringBuilder();
            for (int i = 0; i < PERMISSIONS.length(); i++) {
                letters.append((mode & OWNER_READS >> i) != 0 ? PERMISSIONS.charAt(i) : '-');
            }
            view.setPermissions(PosixFilePermissions.fromString(letters.toString()));
        }
    }

    void remove(long tick, String path) {
        change(tick, path, () -> {
            Files.deleteIfExists(entry(path));
            modes.remove(path);
            onDisk.put(path, FileContents.EMPTY);
        });
    }

    void rename(long tick, String from, String to, FileContents contents) {
        change(tick, to, () -> {
            // After a step back, the disk may have lost a file that the guest still has.
            boolean there = Files.exists(entry(from));
            if (there) {
                Files.move(entry(from), entry(to), StandardCopyOption.ATOMIC_MOVE);
            }
            FileContents held = there ? onDisk.getOrDefault(from, contents) : FileContents.EMPTY;
            modes.compute(to, (unused, old) -> modes.get(from));
            modes.remove(from);
            onDisk.put(from, FileContents.EMPTY);
            onDisk.put(to, held);
            if (!there || !held.equals(contents)) {
                store(confine(realRoot.resolve(to)), held, contents);
            }
            onDisk.put(to, contents);
        });
    }

    /** A name in a folder below the root. If it is a link, this is the link and not what it leads to. */
    private Path entry(String path) throws IOException {
        Path whole = realRoot.resolve(path);
        Path entry = confine(whole.resolveSibling("")).resolve(whole.getFileName());
        if (Files.isDirectory(entry)) {
            throw new AccessDeniedException(path, null, "not a regular file");
        }
        return entry;
    }

    private interface Change {
        void make() throws IOException;
    }

    /**
     * Changes the disk, if that is allowed and this is no replay. A failure is the user's to hear of and not the
     * guest's, whose run must not depend on it.
     */
    private void change(long tick, String path, Change change) {
        if (!confinement.allowWrite()) {
            journal.note(
                    tick, "the guest's changes to " + path + " are not on the disk; --allow-write puts them there");
        } else if (isFirstTime(tick)) {
            try {
                change.make();
            } catch (IOException e) {
                journal.note(tick, "cannot write " + path + " to the disk: " + reason(e));
            }
        }
    }

    /** One call may make several changes, so the journal's answer holds until the call is over. */
    private boolean isFirstTime(long tick) {
        if (journal.claimEffect(tick)) {
            claimed = tick;
        }
        return claimed == tick;
    }

    /** Hears that the machine has gone to another tick, from which it may run a call again. */
    void forgetClaim() {
        claimed = -1;
    }

    private static void store(Path real, FileContents old, FileContents contents) throws IOException {
        if (Files.exists(real) && !Files.isRegularFile(real)) {
            throw new AccessDeniedException(real.toString(), null, "not a regular file");
        }
        try (FileChannel file = FileChannel.open(
                real, StandardOpenOption.WRITE, StandardOpenOption.CREATE, LinkOption.NOFOLLOW_LINKS)) {
            for (int index : contents.blocksChangedSince(old)) {
                ByteBuffer block = ISO_8859_1.encode(contents.block(index));
                while (block.hasRemaining()) {
                    file.write(block, (long) index * FileContents.BLOCK_BYTES + block.position());
                }
            }
            file.truncate(contents.length());
        }
    }

    private static String reason(IOException e) {
        if (e instanceof FileSystemException failure && failure.getReason() != null) {
            return failure.getReason();
        }
        return e instanceof AccessDeniedException
                ? "permission denied"
                : e instanceof NoSuchFileException ? "its folder is gone" : String.valueOf(e.getMessage());
    }
}
