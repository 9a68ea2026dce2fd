package forthscope.linux;

import forthscope.linux.abi.AddressSpace;
import forthscope.linux.abi.Errno;
import forthscope.linux.abi.ErrnoException;
import forthscope.linux.abi.Pages;
import forthscope.linux.abi.UserMemory;
import forthscope.linux.files.Console;
import forthscope.linux.files.FileContents;
import forthscope.linux.files.GuestFiles;
import forthscope.linux.files.OpenFlags;
import forthscope.machine.Region;
import java.util.OptionalInt;

/** The system calls, under their names and with the guest's own pointers, whatever the processor. */
final class Kernel {
    /** The result of a read that must wait for input. Nothing has changed. */
    static final long WOULD_WAIT = GuestFiles.WOULD_WAIT;

    private static final int TCGETS = 0x5401;
    private static final int TCSETS = 0x5402;
    private static final int TCSETSW = 0x5403;
    private static final int TCSETSF = 0x5404;

    private static final int MAP_TYPE = 0x0f;
    private static final int MAP_SHARED = 0x01;
    private static final int MAP_PRIVATE = 0x02;
    private static final int MAP_FIXED = 0x10;
    private static final int MAP_ANONYMOUS = 0x20;
    private static final int MAP_FIXED_NOREPLACE = 0x100000;

    /** Everything that the calls remember, apart from the memory map. */
    record State(GuestFiles.State files, long programBreak, OptionalInt exitStatus) {
        long bytesBeyond(State other) {
            return files.overlay().bytesBeyond(other.files.overlay());
        }
    }

    private final UserMemory memory;
    private final AddressSpace space;
    private final GuestFiles files;
    private OptionalInt exitStatus = OptionalInt.empty();

    Kernel(UserMemory memory, AddressSpace space, GuestFiles files) {
        this.memory = memory;
        this.space = space;
        this.files = files;
    }

    void exit(int status) {
        exitStatus = OptionalInt.of(status & 0xff);
    }

    long read(int descriptor, long buffer, long count) throws ErrnoException {
        long result = files.read(descriptor, transferSize(count), bytes -> memory.write(buffer, bytes));
        if (files.console().isAbandoned()) {
            exit(0);
        }
        return result;
    }

    long write(int descriptor, long buffer, long count) throws ErrnoException {
        files.requireWritable(descriptor);
        return files.write(descriptor, memory.read(buffer, transferSize(count)));
    }

    long open(long path, int flags) throws ErrnoException {
        return files.open(memory.readPath(path), new OpenFlags(flags));
    }

    long creat(long path) throws ErrnoException {
        return files.open(memory.readPath(path), OpenFlags.OF_CREAT);
    }

    long close(int descriptor) throws ErrnoException {
        files.close(descriptor);
        return 0;
    }

    long lseek(int descriptor, long offset, int whence) throws ErrnoException {
        return files.seek(descriptor, offset, whence);
    }

    long ioctl(int descriptor, int request, long argument) throws ErrnoException {
        Console terminal = files.terminal(descriptor);
        switch (request) {
            case TCGETS -> memory.write(argument, terminal.settings());
            case TCSETS, TCSETSW, TCSETSF -> terminal.setSettings(memory.read(argument, Console.SETTINGS_BYTES));
            default -> throw new ErrnoException(Errno.ENOTTY);
        }
        return 0;
    }

    long brk(long address) {
        return space.moveBreak(address);
    }

    /** A file is mapped as a copy. Its shared mapping would have to follow later writes, so that is refused. */
    long mmap(long address, long length, int protection, int flags, int descriptor, long offset) throws ErrnoException {
        int type = flags & MAP_TYPE;
        Errno.EINVAL.unless(length != 0 && (type == MAP_SHARED || type == MAP_PRIVATE) && Pages.isAligned(offset));
        long size = Pages.ceiling(length);
        Errno.ENOMEM.unless(size > 0);
        byte[] contents = new byte[0];
        if ((flags & MAP_ANONYMOUS) == 0) {
            Errno.EOVERFLOW.unless(offset >= 0);
            contents = files.contents(descriptor, offset, transferSize(size));
            Errno.ENODEV.unless(type == MAP_PRIVATE);
        }
        if ((flags & MAP_FIXED_NOREPLACE) != 0) {
            Errno.EEXIST.unless(space.isFree(address, size));
        }
        long start = (flags & (MAP_FIXED | MAP_FIXED_NOREPLACE)) != 0 ? address : space.findRoom(address, size);
        space.allocate(start, size, protection & Region.ALL, contents);
        return start;
    }

    long mprotect(long address, long length, int protection) throws ErrnoException {
        Errno.EINVAL.unless(Pages.isAligned(address) && (protection & ~Region.ALL) == 0);
        if (length != 0) {
            space.protect(address, Pages.ceiling(length), protection);
        }
        return 0;
    }

    long munmap(long address, long length) throws ErrnoException {
        space.release(address, Pages.ceiling(length));
        return 0;
    }

    OptionalInt exitStatus() {
        return exitStatus;
    }

    State save() {
        return new State(files.save(), space.programBreak(), exitStatus);
    }

    void restore(State state) {
        files.restore(state.files());
        space.restoreBreak(state.programBreak());
        exitStatus = state.exitStatus();
    }

    /** A call may move fewer bytes than it was asked to. No file is larger than this, so only the console shows it. */
    private static int transferSize(long count) {
        return count < 0 ? FileContents.LARGEST : (int) Math.min(count, FileContents.LARGEST);
    }
}
