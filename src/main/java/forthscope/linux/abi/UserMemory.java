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

    private void require(long address, int length, int permission) throws ErrnoException {
        for (long at = address; at - address < length; at = Pages.floor(at) + Memory.PAGE_SIZE) {
            Errno.EFAULT.unless(memory.allows(at, permission));
        }
    }
}
