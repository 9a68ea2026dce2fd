package forthscope.linux;

import forthscope.linux.abi.Abi;
import forthscope.linux.abi.Pages;
import forthscope.linux.abi.Struct;
import forthscope.linux.files.FileStatus;

/**
 * The layouts in which the {@code stat} calls give a file's status. Every file is the guest's, and as old as the run.
 */
final class Stat {
    private static final int OWNER = 1000;
    private static final int DEVICE = 1;
    private static final int BLOCK_BYTES = 4096;
    private static final int SECTOR_BYTES = 512;
    private static final int STATX_BASIC_STATS = 0x7ff;
    private static final long TIME = Clocks.START_SECONDS;

    private Stat() {}

    /** {@code struct stat}, which differs between the two processors. */
    static byte[] plain(Abi abi, FileStatus file) {
        Struct stat = new Struct(abi, new byte[abi == Abi.I386 ? 64 : 144]).putWords(DEVICE, file.identity());
        if (abi == Abi.I386) {
            stat.put(2, file.mode()).put(2, file.links()).put(2, OWNER).put(2, OWNER);
        } else {
            stat.putWords(file.links()).put(4, file.mode()).put(4, OWNER).put(8, OWNER);
        }
        return stat.putWords(0, file.size(), BLOCK_BYTES, sectors(file), TIME, 0, TIME, 0, TIME, 0)
                .bytes();
    }

    /** i386's {@code struct stat64}. */
    static byte[] large(FileStatus file) {
        Struct stat = new Struct(Abi.I386, new byte[96]).putWords(DEVICE);
        stat.at(12).putWords(file.identity(), file.mode(), file.links(), OWNER, OWNER);
        stat.at(44).put(8, file.size()).putWords(BLOCK_BYTES).put(8, sectors(file));
        return stat.putWords(TIME, 0, TIME, 0, TIME, 0).put(8, file.identity()).bytes();
    }

    /** {@code struct statx}. */
    static byte[] extended(FileStatus file) {
        Struct stat =
                new Struct(Abi.X86_64, new byte[256]).put(4, STATX_BASIC_STATS).put(4, BLOCK_BYTES);
        stat.at(16).put(4, file.links()).put(4, OWNER).put(4, OWNER).put(4, file.mode());
        stat.putWords(file.identity(), file.size(), sectors(file), 0, TIME, 0, 0, 0, TIME, 0, TIME, 0);
        return stat.at(140).put(4, DEVICE).bytes();
    }

    private static long sectors(FileStatus file) {
        return Pages.ceiling(file.size()) / SECTOR_BYTES;
    }
}
