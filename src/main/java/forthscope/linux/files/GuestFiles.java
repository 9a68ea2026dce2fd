package forthscope.linux.files;

import forthscope.linux.abi.Errno;
import forthscope.linux.abi.ErrnoException;
import forthscope.machine.Behaviour;
import forthscope.machine.Event;
import forthscope.machine.Journal;
import forthscope.machine.Source;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * The files as a guest sees them: its descriptors, over the console, a few devices and a {@link FileTree}. Nothing here
 * knows a processor or its memory.
 */
public final class GuestFiles {
    /** The result of a read that must wait for input. Nothing has changed. */
    public static final long WOULD_WAIT = Long.MIN_VALUE;

    /** The permissions that a program asks for a file of data. */
    public static final int DATA_MODE = 0666;

    public static final int SEEK_SET = 0;
    public static final int SEEK_CUR = 1;
    private static final int SEEK_END = 2;

    public record State(Descriptors descriptors, Overlay overlay, Console.State console) {}

    private final Behaviour behaviour;
    private final FileTree tree;
    private final Console console;
    private final LongSupplier tick;
    private final Consumer<Event> events;
    private Descriptors descriptors;

    /** Takes the tick as which the current call will retire, and a listener for what is read and printed. */
    public GuestFiles(Journal journal, Confinement confinement, LongSupplier tick, Consumer<Event> events) {
        this.behaviour = journal.behaviour();
        this.tree = new FileTree(new HostFiles(journal, confinement), behaviour, tick);
        this.console = new Console(journal, events);
        this.tick = tick;
        this.events = events;
        this.descriptors = Descriptors.standard(behaviour);
    }

    public int open(String name, OpenFlags flags, int mode) throws ErrnoException {
        int number = descriptors.lowestFree();
        descriptors = descriptors.with(number, reach(name, flags, mode));
        return number;
    }

    private OpenFile reach(String name, OpenFlags flags, int mode) throws ErrnoException {
        Optional<OpenFile> special = SpecialFiles.open(name, flags, behaviour);
        try {
            return special.isPresent() ? special.get() : tree.open(name, flags, mode);
        } catch (ErrnoException e) {
            if (e.errno() != Errno.EISDIR
                    || flags.writes()
                    || flags.creates()
                    || !behaviour.includes(Behaviour.SECOND)) {
                throw e;
            }
            return new OpenFile.Folder(flags, tree.pathOf(name));
        }
    }

    /** The name, from the working directory, of one that is given from an open folder. */
    public String within(int number, String name) throws ErrnoException {
        if (!(descriptors.get(number) instanceof OpenFile.Folder folder)) {
            throw new ErrnoException(Errno.ENOTDIR);
        }
        return folder.path().isEmpty() || name.isEmpty() ? name : folder.path() + "/" + name;
    }

    public void close(int number) throws ErrnoException {
        OpenFile closed = descriptors.get(number);
        descriptors = descriptors.without(number);
        if (closed instanceof OpenFile.Regular file && !descriptors.hasOpen(file.path())) {
            tree.release(file);
        }
    }

    /** The number of bytes read, which is 0 at the end, or {@link #WOULD_WAIT}. */
    public long read(int number, int limit, Destination destination) throws ErrnoException {
        OpenFile open = descriptors.get(number);
        Errno.EBADF.unless(open.flags().reads());
        Errno.EISDIR.unless(!(open instanceof OpenFile.Folder));
        if (open instanceof OpenFile.OnDevice on) {
            byte[] bytes =
                    switch (on.device()) {
                        case NOTHING -> new byte[0];
                        case ZEROS -> new byte[limit];
                        case NOISE -> noise(limit);
                    };
            destination.accept(bytes);
            return bytes.length;
        }
        if (!(open instanceof OpenFile.Regular file)) {
            return limit == 0 ? 0 : console.read(limit, destination);
        }
        Source source = tree.sourceOf(file);
        byte[] bytes = slice(source, file.offset(), limit);
        if (bytes.length > 0) {
            destination.accept(bytes);
            descriptors = descriptors.with(number, file.at(file.offset() + bytes.length));
            events.accept(new Event.Read(source, (int) file.offset(), bytes.length));
        }
        return bytes.length;
    }

    /** Bytes that look random, and are the same in every run. */
    public byte[] noise(int length) {
        return SpecialFiles.noise(tick.getAsLong(), length);
    }

    /** Whether a descriptor is open, and reads the console. */
    public boolean readsConsole(int number) {
        return descriptors.open().get(number) instanceof OpenFile.OnConsole onConsole
                && onConsole.flags().reads();
    }

    public boolean isOpen(int number) {
        return descriptors.open().containsKey(number);
    }

    /** Whether a read that is about to be made finds the console empty. */
    public boolean waits(int number, long count) {
        return count != 0 && readsConsole(number) && console.isEmptyAt(tick.getAsLong() - 1);
    }

    /** A part of a file, for mapping. The file's own offset does not move. */
    public byte[] contents(int number, long offset, int limit) throws ErrnoException {
        if (descriptors.get(number) instanceof OpenFile.OnDevice on && on.device() == OpenFile.Device.ZEROS) {
            return new byte[0];
        }
        OpenFile.Regular file = regular(number, Errno.ENODEV);
        Errno.EACCES.unless(file.flags().reads());
        return slice(tree.sourceOf(file), offset, limit);
    }

    public void requireWritable(int number) throws ErrnoException {
        Errno.EBADF.unless(descriptors.get(number).flags().writes());
    }

    public int write(int number, byte[] bytes) throws ErrnoException {
        requireWritable(number);
        OpenFile open = descriptors.get(number);
        if (bytes.length > 0 && open instanceof OpenFile.OnConsole onConsole) {
            console.write(tick.getAsLong(), onConsole.channel(), bytes);
        } else if (bytes.length > 0 && open instanceof OpenFile.Regular file) {
            long offset = file.flags().appends() ? tree.length(file) : file.offset();
            Errno.EFBIG.unless(offset + bytes.length <= FileContents.LARGEST);
            tree.replace(file, tree.versionOf(file).with((int) offset, bytes));
            descriptors = descriptors.with(number, file.at(offset + bytes.length));
        }
        return bytes.length;
    }

    public long seek(int number, long distance, int whence) throws ErrnoException {
        if (descriptors.get(number) instanceof OpenFile.OnDevice) {
            return 0;
        }
        OpenFile.Regular file = regular(number, Errno.ESPIPE);
        long origin =
                switch (whence) {
                    case SEEK_SET -> 0;
                    case SEEK_CUR -> file.offset();
                    case SEEK_END -> tree.length(file);
                    default -> throw new ErrnoException(Errno.EINVAL);
                };
        long offset = origin + distance;
        Errno.EINVAL.unless(offset >= 0);
        Errno.EOVERFLOW.unless(offset <= Integer.MAX_VALUE);
        descriptors = descriptors.with(number, file.at(offset));
        return offset;
    }

    public void resize(int number, long length) throws ErrnoException {
        Errno.EINVAL.unless(length >= 0);
        OpenFile.Regular file = regular(number, Errno.EINVAL);
        Errno.EINVAL.unless(file.flags().writes());
        resize(file, length);
    }

    public void resize(String name, long length) throws ErrnoException {
        Errno.EINVAL.unless(length >= 0);
        resize(tree.find(name), length);
    }

    private void resize(OpenFile.Regular file, long length) throws ErrnoException {
        Errno.EFBIG.unless(length <= FileContents.LARGEST);
        tree.replace(file, tree.versionOf(file).resized((int) length));
    }

    public FileStatus status(int number) throws ErrnoException {
        return status(descriptors.get(number));
    }

    public FileStatus status(String name) throws ErrnoException {
        return status(reach(name, OpenFlags.READ_ONLY, 0));
    }

    private FileStatus status(OpenFile open) {
        if (open instanceof OpenFile.Regular file) {
            return tree.status(file);
        }
        if (open instanceof OpenFile.Folder folder) {
            return FileTree.statusOfFolder(folder.path());
        }
        if (open instanceof OpenFile.OnDevice on) {
            return FileStatus.of(FileStatus.DEVICE | DATA_MODE, 0, "/" + on.device());
        }
        return FileStatus.of((console.isTerminal() ? FileStatus.DEVICE : FileStatus.PIPE) | DATA_MODE, 0, "/");
    }

    public void setMode(int number, int mode) throws ErrnoException {
        tree.setMode(regular(number, Errno.EPERM), mode);
    }

    public void setMode(String name, int mode) throws ErrnoException {
        tree.setMode(tree.find(name), mode);
    }

    public void remove(String name) throws ErrnoException {
        OpenFile.Regular file = tree.find(name);
        keepIfOpen(file);
        tree.remove(file);
    }

    public void rename(String from, String to) throws ErrnoException {
        OpenFile.Regular file = tree.find(from);
        String path = tree.pathOf(to);
        if (!path.equals(file.path())) {
            Optional<OpenFile.Regular> replaced = tree.lookUp(to);
            if (replaced.isPresent()) {
                keepIfOpen(replaced.get());
            }
            tree.rename(file, path);
            descriptors = descriptors.following(file.path(), path);
        }
    }

    private void keepIfOpen(OpenFile.Regular file) throws ErrnoException {
        if (descriptors.hasOpen(file.path())) {
            descriptors = descriptors.following(file.path(), tree.keepNameless(file));
        }
    }

    /** The console, if a descriptor is on it and a person is at it. */
    public Console terminal(int number) throws ErrnoException {
        Errno.ENOTTY.unless(descriptors.get(number) instanceof OpenFile.OnConsole && console.isTerminal());
        return console;
    }

    public Console console() {
        return console;
    }

    public State save() {
        return new State(descriptors, tree.save(), console.save());
    }

    public void restore(State state) {
        descriptors = state.descriptors();
        tree.restore(state.overlay());
        console.restore(state.console());
    }

    private OpenFile.Regular regular(int number, Errno otherwise) throws ErrnoException {
        if (descriptors.get(number) instanceof OpenFile.Regular file) {
            return file;
        }
        throw new ErrnoException(otherwise);
    }

    private static byte[] slice(Source source, long offset, int limit) {
        int from = (int) Math.min(offset, source.length());
        return source.bytes(from, Math.min(source.length(), from + limit));
    }
}
