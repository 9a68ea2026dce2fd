package forthscope.linux.abi;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.Memory;
import forthscope.machine.Region;

/** The guest's memory as system calls reach it: a bad pointer is EFAULT, not a fault. */
public final class UserMemory {
    /** With its terminating zero. */
    private static final int PATH_MAX = 4096;

    private final Memory memory;

    public UserMemory(Memory memory) {
        this.memory = memory;
    }

    public byte[] read(long address, int length) throws ErrnoException {
        require(address, length, Region.READ);
        return memory.read(address, length);
    }

    /** The same, firing no watch: for a look at a call that may not be made. */
    public byte[] peek(long address, int length) throws ErrnoException {
        require(address, length, Region.READ);
        return memory.peekBytes(address, length);
    }

    /** How many bytes from an address on have a permission, up to a length. */
    public int reach(long address, int length, int permission) {
        long at = address;
        while (at - address < length && memory.allows(at, permission)) {
            at = Pages.floor(at) + Memory.PAGE_SIZE;
        }
        return (int) Math.min(length, at - address);
    }

    public Struct readStruct(Abi abi, long address, int length) throws ErrnoException {
        return new Struct(abi, read(address, length));
    }

    public void write(long address, byte[] bytes) throws ErrnoException {
        require(address, bytes.length, Region.WRITE);
        memory.write(address, bytes);
    }

    public String readPath(long address) throws ErrnoException {
        for (int length = 0; length < PATH_MAX; length++) {
            Errno.EFAULT.unless(memory.allows(address + length, Region.READ));
            if (memory.peek(address + length) == 0) {
                return new String(memory.read(address, length + 1), 0, length, UTF_8);
            }
        }
        throw new ErrnoException(Errno.ENAMETOOLONG);
    }

    public void require(long address, int length, int permission) throws ErrnoException {
        Errno.EFAULT.unless(reach(address, length, permission) == length);
    }
}
