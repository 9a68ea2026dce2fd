package forthscope.linux.elf;

import forthscope.linux.abi.Abi;
import forthscope.linux.abi.AddressSpace;
import forthscope.linux.abi.Pages;
import forthscope.machine.UnusableFileException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** A statically linked ELF program for i386 or x86-64, checked and ready to load. */
public final class Executable {
    private static final byte[] MAGIC = {0x7f, 'E', 'L', 'F'};

    private final Abi abi;
    private final byte[] file;
    private final long entry;
    private final long relocation;
    private final List<Segment> segments;
    private final OptionalInt stackPermissions;

    Executable(
            Abi abi, byte[] file, long entry, long relocation, List<Segment> segments, OptionalInt stackPermissions) {
        this.relocation = relocation;
        this.abi = abi;
        this.file = file.clone();
        this.entry = entry;
        this.segments = List.copyOf(segments);
        this.stackPermissions = stackPermissions;
    }

    /** Whether a file starts as every ELF file does. */
    public static boolean isElf(byte[] bytes) {
        return Arrays.equals(bytes, 0, Math.min(bytes.length, MAGIC.length), MAGIC, 0, MAGIC.length);
    }

    /**
     * Reads a program.
     *
     * @param name what to call the file in an error
     * @throws UnusableFileException if it is not a whole, static x86 executable that fits in memory
     */
    public static Executable parse(String name, byte[] bytes) throws UnusableFileException {
        return new ElfReader(name, bytes).read();
    }

    public Abi abi() {
        return abi;
    }

    /** The address at which the byte at an offset of the file is loaded. */
    public OptionalLong addressOf(long offset) {
        return segments.stream()
                .filter(segment -> offset >= segment.offset() && offset < segment.offset() + segment.fileSize())
                .mapToLong(segment -> segment.address() + offset - segment.offset())
                .findFirst();
    }

    /** Whether an address is in one of the program's pages, or just past its last byte. */
    public boolean covers(long address) {
        return segments.stream().anyMatch(segment -> segment.covers(address) || segment.end() == address);
    }

    /** What is added to the addresses in the file: nothing, unless the program is position-independent. */
    public long relocation() {
        return relocation;
    }

    public long entry() {
        return entry;
    }

    /** The first address past the program, where its heap will start. */
    public long end() {
        return Pages.ceiling(segments.stream().mapToLong(Segment::end).max().orElseThrow());
    }

    /** What the program asks for its stack. A 32-bit one that does not say predates non-executable memory. */
    public OptionalInt stackPermissions() {
        return stackPermissions;
    }

    /** Maps the segments. Where two share a page the later one has it, as in Linux. */
    public void load(AddressSpace space) {
        segments.forEach(segment -> segment.load(file, space));
    }
}
