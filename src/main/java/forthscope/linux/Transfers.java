package forthscope.linux;

import forthscope.linux.abi.Abi;
import forthscope.linux.abi.Errno;
import forthscope.linux.abi.ErrnoException;
import forthscope.linux.abi.Struct;
import forthscope.linux.abi.UserMemory;
import forthscope.linux.files.Console;
import forthscope.linux.files.FileContents;
import forthscope.linux.files.GuestFiles;
import forthscope.machine.Behaviour;
import forthscope.machine.Region;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** The system calls that move bytes through a descriptor, or ask whether they could. */
final class Transfers {
    private static final int TCGETS = 0x5401;
    private static final int TCSETS = 0x5402;
    private static final int TCSETSW = 0x5403;
    private static final int TCSETSF = 0x5404;
    private static final int TIOCGWINSZ = 0x5413;

    /** 24 rows and 80 columns, of no known size in pixels. */
    private static final String WINDOW_SIZE = "1800" + "5000" + "00000000";

    private static final int MOST_PIECES = 1024;
    private static final int POLLFD_BYTES = 8;
    private static final int POLLIN = 0x1 | 0x40;
    private static final int POLLOUT = 0x4 | 0x100;
    private static final int POLLNVAL = 0x20;
    private static final long NANOS_PER_MILLI = 1_000_000;

    /** One buffer of a call that takes several. */
    private record Piece(long address, int length) {}

    private record Polled(int descriptor, int wanted) {}

    private final UserMemory memory;
    private final GuestFiles files;
    private final Clocks clocks;
    private final Behaviour behaviour;

    Transfers(UserMemory memory, GuestFiles files, Clocks clocks, Behaviour behaviour) {
        this.memory = memory;
        this.files = files;
        this.clocks = clocks;
        this.behaviour = behaviour;
    }

    /** Makes a call if it is one of these. */
    OptionalLong call(Abi abi, String name, long[] a) throws ErrnoException {
        int descriptor = (int) a[0];
        long position = abi == Abi.I386 ? a[4] << Integer.SIZE | a[3] : a[3];
        return switch (name) {
            case "read" -> OptionalLong.of(read(descriptor, one(a)));
            case "readv" -> OptionalLong.of(read(descriptor, several(abi, a)));
            case "pread64" -> OptionalLong.of(at(descriptor, position, () -> read(descriptor, one(a))));
            case "write" -> OptionalLong.of(write(descriptor, one(a)));
            case "writev" -> OptionalLong.of(write(descriptor, several(abi, a)));
            case "pwrite64" -> OptionalLong.of(at(descriptor, position, () -> write(descriptor, one(a))));
            case "lseek" -> OptionalLong.of(files.seek(descriptor, abi.signed(a[1]), (int) a[2]));
            case "_llseek" -> OptionalLong.of(longSeek(a));
            case "ioctl" -> OptionalLong.of(ioctl(descriptor, (int) a[1], a[2]));
            case "poll" -> OptionalLong.of(poll(a[0], polled(a), (int) a[2]));
            case "getrandom" -> OptionalLong.of(getrandom(a[0], a[1]));
            default -> OptionalLong.empty();
        };
    }

    /** Whether a call, if it were made now, would have to wait for input. A replay gets the same answer. */
    boolean waits(String name, long[] a) {
        try {
            return switch (name) {
                case "read", "readv" -> files.waits((int) a[0], a[2]);
                case "poll" -> blocks(polled(a), (int) a[2]);
                default -> false;
            };
        } catch (ErrnoException failsAtOnce) {
            return false;
        }
    }

    private long read(int descriptor, List<Piece> pieces) throws ErrnoException {
        return files.read(
                descriptor, size(pieces.stream().mapToLong(Piece::length).sum()), bytes -> {
                    List<Piece> filled = first(bytes.length, pieces);
                    for (Piece piece : filled) {
                        memory.require(piece.address(), piece.length(), Region.WRITE);
                    }
                    int done = 0;
                    for (Piece piece : filled) {
                        memory.write(piece.address(), Arrays.copyOfRange(bytes, done, done + piece.length()));
                        done += piece.length();
                    }
                });
    }

    /** A buffer that runs off its mapping is written as far as it goes. */
    private long write(int descriptor, List<Piece> pieces) throws ErrnoException {
        files.requireWritable(descriptor);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (Piece piece : first(FileContents.LARGEST, pieces)) {
            int length = memory.reach(piece.address(), piece.length(), Region.READ);
            boolean whole = length == piece.length();
            Errno.EFAULT.unless(whole || (bytes.size() + length > 0 && behaviour.includes(Behaviour.SECOND)));
            bytes.writeBytes(memory.read(piece.address(), length));
            if (!whole) {
                break;
            }
        }
        return files.write(descriptor, bytes.toByteArray());
    }

    private static List<Piece> one(long[] a) {
        return List.of(new Piece(a[1], size(a[2])));
    }

    private List<Piece> several(Abi abi, long[] a) throws ErrnoException {
        Errno.EBADF.unless(files.isOpen((int) a[0]));
        Errno.EINVAL.unless(a[2] >= 0 && a[2] <= MOST_PIECES);
        Struct table = memory.readStruct(abi, a[1], (int) a[2] * 2 * abi.wordBytes);
        List<Piece> pieces = new ArrayList<>();
        while (pieces.size() < a[2]) {
            long address = table.word();
            long length = abi.signed(table.word());
            Errno.EINVAL.unless(length >= 0);
            pieces.add(new Piece(address, size(length)));
        }
        return pieces;
    }

    /** The parts of some buffers that hold their first so many bytes. */
    private static List<Piece> first(int count, List<Piece> pieces) {
        List<Piece> parts = new ArrayList<>();
        int left = count;
        for (Piece piece : pieces) {
            int length = Math.min(left, piece.length());
            if (length > 0) {
                parts.add(new Piece(piece.address(), length));
            }
            left -= length;
        }
        return parts;
    }

    private interface Transfer {
        long make() throws ErrnoException;
    }

    private long at(int descriptor, long position, Transfer transfer) throws ErrnoException {
        long before = files.seek(descriptor, 0, GuestFiles.SEEK_CUR);
        files.seek(descriptor, position, GuestFiles.SEEK_SET);
        try {
            return transfer.make();
        } finally {
            files.seek(descriptor, before, GuestFiles.SEEK_SET);
        }
    }

    private long longSeek(long[] a) throws ErrnoException {
        long offset = files.seek((int) a[0], a[1] << Integer.SIZE | a[2], (int) a[4]);
        memory.write(
                a[3],
                new Struct(Abi.X86_64, new byte[Long.BYTES]).putWords(offset).bytes());
        return 0;
    }

    private long ioctl(int descriptor, int request, long argument) throws ErrnoException {
        Console terminal = files.terminal(descriptor);
        switch (request) {
            case TCGETS -> memory.write(argument, terminal.settings());
            case TCSETS, TCSETSW, TCSETSF -> terminal.setSettings(memory.read(argument, Console.SETTINGS_BYTES));
            default -> {
                Errno.ENOTTY.unless(request == TIOCGWINSZ && behaviour.includes(Behaviour.SECOND));
                memory.write(argument, HexFormat.of().parseHex(WINDOW_SIZE));
            }
        }
        return 0;
    }

    private long getrandom(long buffer, long count) throws ErrnoException {
        int length = memory.reach(buffer, size(count), Region.WRITE);
        Errno.EFAULT.unless(length > 0 || count == 0);
        memory.write(buffer, files.noise(length));
        return length;
    }

    private List<Polled> polled(long[] a) throws ErrnoException {
        Errno.EINVAL.unless(a[1] >= 0 && a[1] <= MOST_PIECES);
        Struct table = new Struct(Abi.I386, memory.peek(a[0], (int) a[1] * POLLFD_BYTES));
        return Stream.generate(() -> new Polled((int) table.word(), (char) table.word()))
                .limit(a[1])
                .toList();
    }

    private long poll(long table, List<Polled> polled, int timeout) throws ErrnoException {
        if (blocks(polled, timeout)) {
            return GuestFiles.WOULD_WAIT;
        }
        memory.require(table, polled.size() * POLLFD_BYTES, Region.WRITE);
        int ready = 0;
        for (int i = 0; i < polled.size(); i++) {
            int answer = answer(polled.get(i));
            memory.write(
                    table + (i + 1L) * POLLFD_BYTES - Short.BYTES,
                    new byte[] {(byte) answer, (byte) (answer >> Byte.SIZE)});
            ready += answer == 0 ? 0 : 1;
        }
        if (ready == 0) {
            clocks.sleep(Math.max(0, timeout) * NANOS_PER_MILLI);
            if (polled.stream().anyMatch(this::wantsKey)) {
                files.console().countEmptyPoll();
            }
        }
        return ready;
    }

    private boolean blocks(List<Polled> polled, int timeout) {
        return polled.stream().anyMatch(this::wantsKey)
                && polled.stream().allMatch(one -> answer(one) == 0)
                && (timeout < 0 || files.console().makesPollWait());
    }

    private boolean wantsKey(Polled one) {
        return (one.wanted() & POLLIN) != 0 && files.readsConsole(one.descriptor());
    }

    private int answer(Polled one) {
        if (!files.isOpen(one.descriptor())) {
            return one.descriptor() < 0 ? 0 : POLLNVAL;
        }
        return one.wanted() & (POLLOUT | (files.waits(one.descriptor(), 1) ? 0 : POLLIN));
    }

    /** A call may move fewer bytes than it was asked to. No file is larger than this, so only the console shows it. */
    static int size(long count) {
        return count < 0 ? FileContents.LARGEST : (int) Math.min(count, FileContents.LARGEST);
    }
}
