package forthscope.testing;

import forthscope.linux.files.Confinement;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Builds ELF files, sound or not: the headers fill the first page, and the code follows. */
public final class TinyElf {
    public static final int CODE_OFFSET = 0x1000;
    public static final int LOAD = 1;

    private final ByteBuffer file;
    private final int bits;
    private int headers;

    /** An i386 file with no segments yet. */
    public TinyElf(long entry, byte[] code) {
        this(32, entry, code);
    }

    /** A 32-bit or 64-bit file with no segments yet. */
    public TinyElf(int bits, long entry, byte[] code) {
        this.bits = bits;
        file = ByteBuffer.allocate(CODE_OFFSET + code.length).order(ByteOrder.LITTLE_ENDIAN);
        file.put(new byte[] {0x7f, 'E', 'L', 'F', (byte) (bits / 32), 1, 1}).put(CODE_OFFSET, code);
        half(16, 2).word(20, 1);
        if (bits == 32) {
            half(18, 3).word(24, entry).word(28, 52).half(40, 52).half(42, 32);
        } else {
            half(18, 62).quad(24, entry).quad(32, 64).half(52, 64).half(54, 56);
        }
    }

    /** A program that starts at its first byte, with 64 KiB in which it may do anything. */
    public static TinyElf of(long address, byte[] code) {
        return of(32, address, code);
    }

    public static TinyElf of(int bits, long address, byte[] code) {
        return new TinyElf(bits, address, code).header(LOAD, CODE_OFFSET, address, code.length, 0x10000, 7);
    }

    /** Adds a program header; the flags are 4 to read, 2 to write and 1 to execute. */
    public TinyElf header(int type, long offset, long address, long fileSize, long memorySize, int flags) {
        if (bits == 64) {
            int at = 64 + 56 * headers++;
            word(at, type).word(at + 4, flags).quad(at + 8, offset).quad(at + 16, address);
            return quad(at + 32, fileSize)
                    .quad(at + 40, memorySize)
                    .quad(at + 48, 0x1000)
                    .half(56, headers);
        }
        int at = 52 + 32 * headers++;
        word(at, type).word(at + 4, offset).word(at + 8, address).word(at + 16, fileSize);
        return word(at + 20, memorySize)
                .word(at + 24, flags)
                .word(at + 28, 0x1000)
                .half(44, headers);
    }

    public TinyElf half(int offset, int value) {
        file.putShort(offset, (short) value);
        return this;
    }

    public TinyElf word(int offset, long value) {
        file.putInt(offset, (int) value);
        return this;
    }

    public TinyElf quad(int offset, long value) {
        file.putLong(offset, value);
        return this;
    }

    public byte[] bytes() {
        return file.array().clone();
    }

    /** Starts the program on our Linux. */
    public Machine start(Journal journal, Confinement confinement, String... argv) {
        return program().start(journal, confinement, argv);
    }

    public Program program() {
        return new Program(bits, bytes());
    }
}
