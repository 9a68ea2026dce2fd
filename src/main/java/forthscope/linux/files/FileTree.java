package forthscope.linux.files;

import forthscope.linux.abi.Errno;
import forthscope.linux.abi.ErrnoException;
import forthscope.machine.Behaviour;
import forthscope.machine.Source;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files by name: the host's, beneath an overlay of what the guest has done to them. */
final class FileTree {
    /** The journal has no permissions, so every file of the host's shows these. */
    private static final int USUAL_MODE = 0644;

    private static final int FOLDER_MODE = 0755;
    private static final int UMASK = 022;
    private static final Pattern DOTS = Pattern.compile("/\\.\\.?(?=/|$)");

    /** Starts the path of a file that has lost its name while it is open. No guest can spell it. */
    private static final String NAMELESS = "\0";

    private final HostFiles host;
    private final Behaviour behaviour;
    private final WrittenSources writtenSources = new WrittenSources();
    private final LongSupplier tick;
    private Overlay overlay = Overlay.EMPTY;

    FileTree(HostFiles host, Behaviour behaviour, LongSupplier tick) {
        this.behaviour = behaviour;
        this.host = host;
        this.tick = tick;
    }

    OpenFile.Regular open(String name, OpenFlags flags, int mode) throws ErrnoException {
        Optional<OpenFile.Regular> found = lookUp(name);
        Errno.ENOENT.unless(found.isPresent() || flags.creates());
        Errno.EEXIST.unless(found.isEmpty() || !flags.mustCreate());
        Errno.ENOTDIR.unless(!flags.wantsDirectory() && !name.endsWith("/"));
        Source original = found.map(OpenFile.Regular::original).orElse(new Source(name, new byte[0]));
        OpenFile.Regular file = new OpenFile.Regular(flags, host.pathOf(name), original, 0);
        if (found.isEmpty() || flags.truncates()) {
            replace(file, FileContents.EMPTY);
        }
        if (found.isEmpty()) {
            setMode(file, mode & ~UMASK);
        }
        return file;
    }

    /** The file that a name stands for; empty if there is none, but there could be. */
    Optional<OpenFile.Regular> lookUp(String name) throws ErrnoException {
        if (!behaviour.includes(Behaviour.SECOND)) {
            return entry(name);
        }
        // A path is made plain by its spelling, which would hide a file that stands before "." or "..".
        Matcher dots = DOTS.matcher(name);
        while (dots.find()) {
            Errno.ENOTDIR.unless(!isFile(name.substring(0, dots.start())));
        }
        try {
            return entry(name);
        } catch (ErrnoException e) {
            for (int end = name.lastIndexOf('/');
                    e.errno() == Errno.ENOENT && end > 0;
                    end = name.lastIndexOf('/', end - 1)) {
                Errno.ENOTDIR.unless(!isFile(name.substring(0, end)));
            }
            throw e;
        }
    }

    private boolean isFile(String name) {
        try {
            return entry(name).isPresent();
        } catch (ErrnoException e) {
            return e.errno() == Errno.EFBIG;
        }
    }

    private Optional<OpenFile.Regular> entry(String name) throws ErrnoException {
        String path = host.pathOf(name);
        Optional<Source> original = overlay.get(path).isPresent()
                ? Optional.of(new Source(name, new byte[0]))
                : overlay.removed().contains(path) ? Optional.empty() : host.read(name);
        return original.map(source -> new OpenFile.Regular(OpenFlags.READ_ONLY, path, source, 0));
    }

    /** The file that a name stands for, which must be there. */
    OpenFile.Regular find(String name) throws ErrnoException {
        return open(name, OpenFlags.READ_ONLY, 0);
    }

    String pathOf(String name) throws ErrnoException {
        return host.pathOf(name);
    }

    FileStatus status(OpenFile.Regular file) {
        FileStatus status = FileStatus.of(FileStatus.REGULAR | modeOf(file), length(file), file.path());
        return hasName(file) ? status : status.unlinked();
    }

    static FileStatus statusOfFolder(String path) {
        return FileStatus.of(FileStatus.FOLDER | FOLDER_MODE, FileContents.BLOCK_BYTES, path);
    }

    private int modeOf(OpenFile.Regular file) {
        return overlay.modes().getOrDefault(file.path(), USUAL_MODE);
    }

    int length(OpenFile.Regular file) {
        return overlay.get(file.path())
                .map(FileContents::length)
                .orElse(file.original().length());
    }

    void setMode(OpenFile.Regular file, int mode) {
        overlay = overlay.withMode(file.path(), mode & FileStatus.PERMISSIONS);
        if (hasName(file)) {
            host.setMode(tick.getAsLong(), file.path(), mode);
        }
    }

    void replace(OpenFile.Regular file, FileContents after) throws ErrnoException {
        FileContents before = versionOf(file);
        overlay = overlay.with(file.path(), after);
        if (hasName(file)) {
            host.write(tick.getAsLong(), file.path(), before, after);
        }
    }

    void remove(OpenFile.Regular file) {
        overlay = overlay.hiding(file.path());
        host.remove(tick.getAsLong(), file.path());
    }

    void rename(OpenFile.Regular file, String path) throws ErrnoException {
        FileContents contents = versionOf(file);
        overlay = overlay.hiding(file.path()).with(path, contents).withMode(path, modeOf(file));
        host.rename(tick.getAsLong(), file.path(), path, contents);
    }

    /** Keeps a file's contents for those who have it open when it loses its name, and says under which path. */
    String keepNameless(OpenFile.Regular file) throws ErrnoException {
        String path = NAMELESS + tick.getAsLong();
        overlay = overlay.with(path, versionOf(file)).withMode(path, modeOf(file));
        return path;
    }

    /** Hears that nobody has a file open any more. */
    void release(OpenFile.Regular file) {
        if (!hasName(file)) {
            overlay = overlay.without(file.path());
        }
    }

    private static boolean hasName(OpenFile.Regular file) {
        return !file.path().startsWith(NAMELESS);
    }

    FileContents versionOf(OpenFile.Regular file) {
        return overlay.get(file.path()).orElseGet(() -> FileContents.of(file.original()));
    }

    Source sourceOf(OpenFile.Regular file) {
        return overlay.get(file.path())
                .map(contents -> writtenSources.of(file.original().name(), contents))
                .orElse(file.original());
    }

    Overlay save() {
        return overlay;
    }

    void restore(Overlay saved) {
        overlay = saved;
        host.forgetClaim();
    }
}
