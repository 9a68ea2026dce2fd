package forthscope.target.assembly;

import forthscope.linux.elf.Executable;
import forthscope.pc.Disk;
import forthscope.target.records.Records;

/** An image, and what its tools recorded. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Built(byte[] image, Records records) {
    static final long DOS_ORIGIN = 0x100;

    /** Whether it was assembled for the place where DOS loads a {@code .COM} file, and is nothing else. */
    public boolean isForDos() {
        return records.origin() == DOS_ORIGIN && !isRunnable(image);
    }

    /** Whether some bytes show what they are by themselves. */
    public static boolean isRunnable(byte[] image) {
        return Executable.isElf(image) || Disk.isBootable(image);
    }
}
