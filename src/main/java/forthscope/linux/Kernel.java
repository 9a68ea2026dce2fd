package forthscope.linux;

import forthscope.linux.abi.Abi;
import forthscope.linux.abi.AddressSpace;
import forthscope.linux.abi.Errno;
import forthscope.linux.abi.ErrnoException;
import forthscope.linux.abi.Pages;
import forthscope.linux.abi.Struct;
import forthscope.linux.abi.UserMemory;
import forthscope.linux.files.GuestFiles;
import forthscope.machine.Behaviour;
import forthscope.machine.Memory;
import forthscope.machine.Region;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.LongStream;

/** The system calls, under their names and with the guest's own pointers, whatever the processor. */
final class Kernel {

    private static final int MAP_TYPE = 0x0f;
    private static final int MAP_SHARED = 0x01;
    private static final int MAP_PRIVATE = 0x02;
    private static final int MAP_FIXED = 0x10;
    private static final int MAP_ANONYMOUS = 0x20;
    private static final int MAP_FIXED_NOREPLACE = 0x100000;
    private static final int MMAP_ARGUMENTS = 6;
    private static final int PROCESS_ID = 1000;

    /** Everything that the calls remember, apart from the memory map. */
    record State(GuestFiles.State files, long programBreak, long slept, OptionalInt exitStatus) {
        long bytesBeyond(State other) {
            return files.overlay().bytesBeyond(other.files.overlay());
        }
    }

    private final UserMemory memory;
    private final AddressSpace space;
    private final GuestFiles files;
    private final Clocks clocks;
    private final NameCalls names;
    private final Transfers transfers;
    private OptionalInt exitStatus = OptionalInt.empty();

    Kernel(CallGate.Client client, AddressSpace space, GuestFiles files, Behaviour behaviour) {
        this.memory = new UserMemory(client.memory());
        this.space = space;
        this.files = files;
        this.clocks = new Clocks(memory, client.tick());
        this.names = new NameCalls(memory, files);
        this.transfers = new Transfers(memory, files, clocks, behaviour);
    }

    /** Makes a call, whose structures are those of an ABI; empty if there is none of that name. */
    OptionalLong call(Abi abi, String name, long[] a) throws ErrnoException {
        OptionalLong result = transfers.call(abi, name, a);
        if (files.console().isAbandoned()) {
            exit(0);
        }
        result = result.isPresent() ? result : names.call(abi, name, a);
        result = result.isPresent() ? result : clocks.call(abi, name, a);
        return result.isPresent()
                ? result
                : switch (name) {
                    case "getpid", "gettid" -> OptionalLong.of(PROCESS_ID);
                    case "getppid" -> OptionalLong.of(1);
                    case "brk" -> OptionalLong.of(space.moveBreak(a[0]));
                    case "mmap" -> OptionalLong.of(mmap(abi == Abi.I386 ? fromBlock(a[0]) : a, 1));
                    case "mmap2" -> OptionalLong.of(mmap(a, Memory.PAGE_SIZE));
                    case "mprotect" -> OptionalLong.of(mprotect(a[0], a[1], (int) a[2]));
                    case "munmap" -> OptionalLong.of(munmap(a[0], a[1]));
                    default -> OptionalLong.empty();
                };
    }

    boolean waits(String name, long[] arguments) {
        return transfers.waits(name, arguments);
    }

    /** i386's first mmap is older than calls with six arguments, and takes them from memory. */
    private long[] fromBlock(long address) throws ErrnoException {
        Struct block = memory.readStruct(Abi.I386, address, MMAP_ARGUMENTS * Integer.BYTES);
        return LongStream.generate(block::word).limit(MMAP_ARGUMENTS).toArray();
    }

    private long mmap(long[] a, long offsetUnit) throws ErrnoException {
        return mmap(a[0], a[1], (int) a[2], (int) a[3], (int) a[4], a[5] * offsetUnit);
    }

    void exit(int status) {
        exitStatus = OptionalInt.of(status & 0xff);
    }

    /** A file is mapped as a copy. Its shared mapping would have to follow later writes, so that is refused. */
    private long mmap(long address, long length, int protection, int flags, int descriptor, long offset)
            throws ErrnoException {
        int type = flags & MAP_TYPE;
        Errno.EINVAL.unless(length != 0 && (type == MAP_SHARED || type == MAP_PRIVATE) && Pages.isAligned(offset));
        long size = Pages.ceiling(length);
        Errno.ENOMEM.unless(size > 0);
        byte[] contents = new byte[0];
        if ((flags & MAP_ANONYMOUS) == 0) {
            Errno.EOVERFLOW.unless(offset >= 0);
            contents = files.contents(descriptor, offset, Transfers.size(size));
            Errno.ENODEV.unless(type == MAP_PRIVATE);
        }
        if ((flags & MAP_FIXED_NOREPLACE) != 0) {
            Errno.EEXIST.unless(space.isFree(address, size));
        }
        long start = (flags & (MAP_FIXED | MAP_FIXED_NOREPLACE)) != 0 ? address : space.findRoom(address, size);
        space.allocate(start, size, protection & Region.ALL, contents);
        return start;
    }

    private long mprotect(long address, long length, int protection) throws ErrnoException {
        Errno.EINVAL.unless(Pages.isAligned(address) && (protection & ~Region.ALL) == 0);
        if (length != 0) {
            space.protect(address, Pages.ceiling(length), protection);
        }
        return 0;
    }

    private long munmap(long address, long length) throws ErrnoException {
        space.release(address, Pages.ceiling(length));
        return 0;
    }

    OptionalInt exitStatus() {
        return exitStatus;
    }

    State save() {
        return new State(files.save(), space.programBreak(), clocks.save(), exitStatus);
    }

    void restore(State state) {
        files.restore(state.files());
        space.restoreBreak(state.programBreak());
        clocks.restore(state.slept());
        exitStatus = state.exitStatus();
    }
}
