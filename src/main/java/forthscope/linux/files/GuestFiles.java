package forthscope.linux.files;

import forthscope.linux.abi.Errno;
import forthscope.linux.abi.ErrnoException;
import forthscope.machine.Event;
import forthscope.machine.Journal;
import forthscope.machine.Source;
import forthscope.machine.Transcript;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * The files as a guest sees them: its descriptors, the console, and the host's files beneath an overlay of those that
 * it has written. Nothing here knows a processor or its memory.
 */
public final class GuestFiles {
    /** The result of a read that must wait for input. Nothing has changed. */
    public static final long WOULD_WAIT = Long.MIN_VALUE;

    private static final String TERMINAL = "/dev/tty";
    private static final int SEEK_SET = 0;
    private static final int SEEK_CUR = 1;
    private static final int SEEK_END = 2;

    public record State(Descriptors descriptors, Overlay overlay, Console.State console) {}

    private final HostFiles host;
    private final Console console;
    private final WrittenSources writtenSources = new WrittenSources();
    private final LongSupplier tick;
    private final Consumer<Event> events;
    private Descriptors descriptors = Descriptors.STANDARD;
    private Overlay overlay = Overlay.EMPTY;

    /** Takes the tick as which the current call will retire, and a listener for what is read and printed. */
    public GuestFiles(Journal journal, Confinement confinement, LongSupplier tick, Consumer<Event> events) {
        this.host = new HostFiles(journal, confinement);
        this.console = new Console(journal, events);
        this.tick = tick;
        this.events = events;
    }

    public int open(String name, OpenFlags flags) throws ErrnoException {
        int number = descriptors.lowestFree();
        OpenFile file = name.equals(TERMINAL)
                ? new OpenFile.OnConsole(flags, Transcript.Channel.OUTPUT)
                : openRegular(name, flags);
        descriptors = descriptors.with(number, file);
        return number;
    }

    private OpenFile openRegular(String name, OpenFlags flags) throws ErrnoException {
        String path = host.pathOf(name);
        boolean written = overlay.get(path).isPresent();
        Optional<Source> onHost = written ? Optional.empty() : host.read(name);
        boolean exists = written || onHost.isPresent();
        Errno.ENOENT.unless(exists || flags.creates());
        Errno.EEXIST.unless(!exists || !flags.mustCreate());
        Errno.ENOTDIR.unless(!flags.wantsDirectory() && !name.endsWith("/"));
        OpenFile.Regular file = new OpenFile.Regular(flags, path, onHost.orElse(new Source(name, new byte[0])), 0);
        if (!exists || flags.truncates()) {
            replace(file, versionOf(file), FileContents.EMPTY);
        }
        return file;
    }

    public void close(int number) throws ErrnoException {
        descriptors = descriptors.without(number);
    }

    /** The number of bytes read, which is 0 at the end, or {@link #WOULD_WAIT}. */
    public long read(int number, int limit, Destination destination) throws ErrnoException {
        OpenFile open = descriptors.get(number);
        Errno.EBADF.unless(open.flags().reads());
        if (!(open instanceof OpenFile.Regular file)) {
            return limit == 0 ? 0 : console.read(limit, destination);
        }
        Source source = sourceOf(file);
        byte[] bytes = slice(source, file.offset(), limit);
        if (bytes.length > 0) {
            destination.accept(bytes);
            descriptors = descriptors.with(number, file.at(file.offset() + bytes.length));
            events.accept(new Event.Read(source, (int) file.offset(), bytes.length));
        }
        return bytes.length;
    }

    /** Whether a read that is about to be made finds the console empty. */
    public boolean waits(int number, long count) {
        return count != 0
                && descriptors.open().get(number) instanceof OpenFile.OnConsole onConsole
                && onConsole.flags().reads()
                && console.isEmptyAt(tick.getAsLong() - 1);
    }

    /** A part of a file, for mapping. The file's own offset does not move. */
    public byte[] contents(int number, long offset, int limit) throws ErrnoException {
        if (!(descriptors.get(number) instanceof OpenFile.Regular file)) {
            throw new ErrnoException(Errno.ENODEV);
        }
        Errno.EACCES.unless(file.flags().reads());
        return slice(sourceOf(file), offset, limit);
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
            FileContents before = versionOf(file);
            long offset = file.flags().appends() ? before.length() : file.offset();
            Errno.EFBIG.unless(offset + bytes.length <= FileContents.LARGEST);
            replace(file, before, before.with((int) offset, bytes));
            descriptors = descriptors.with(number, file.at(offset + bytes.length));
        }
        return bytes.length;
    }

    public long seek(int number, long distance, int whence) throws ErrnoException {
        if (!(descriptors.get(number) instanceof OpenFile.Regular file)) {
            throw new ErrnoException(Errno.ESPIPE);
        }
        long origin =
                switch (whence) {
                    case SEEK_SET -> 0;
                    case SEEK_CUR -> file.offset();
                    case SEEK_END ->
                        overlay.get(file.path())
                                .map(FileContents::length)
                                .orElse(file.original().length());
                    default -> throw new ErrnoException(Errno.EINVAL);
                };
        long offset = origin + distance;
        Errno.EINVAL.unless(offset >= 0);
        Errno.EOVERFLOW.unless(offset <= Integer.MAX_VALUE);
        descriptors = descriptors.with(number, file.at(offset));
        return offset;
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
        return new State(descriptors, overlay, console.save());
    }

    public void restore(State state) {
        descriptors = state.descriptors();
        overlay = state.overlay();
        console.restore(state.console());
    }

    private void replace(OpenFile.Regular file, FileContents before, FileContents after) throws ErrnoException {
        overlay = overlay.with(file.path(), after);
        host.write(tick.getAsLong(), file.path(), before, after);
    }

    private FileContents versionOf(OpenFile.Regular file) {
        return overlay.get(file.path()).orElseGet(() -> FileContents.of(file.original()));
    }

    private Source sourceOf(OpenFile.Regular file) {
        return overlay.get(file.path())
                .map(contents -> writtenSources.of(file.original().name(), contents))
                .orElse(file.original());
    }

    private static byte[] slice(Source source, long offset, int limit) {
        int from = (int) Math.min(offset, source.length());
        return source.bytes(from, Math.min(source.length(), from + limit));
    }
}
