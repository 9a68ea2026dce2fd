package forthscope.linux.elf;

import static forthscope.linux.elf.ElfClass.E_ENTRY;
import static forthscope.linux.elf.ElfClass.E_MACHINE;
import static forthscope.linux.elf.ElfClass.E_TYPE;

import forthscope.linux.abi.Pages;
import forthscope.machine.Memory;
import forthscope.machine.UnusableFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Checks an ELF file and finds its segments. Like Linux it looks at few fields, since tiny programs keep code in the
 * others, let the headers overlap, and leave off trailing zeros.
 */
final class ElfReader {
    private static final int ET_EXEC = 2;
    private static final int ET_DYN = 3;
    private static final int EM_386 = 3;
    private static final int EM_X86_64 = 62;
    private static final int PT_LOAD = 1;
    private static final int PT_INTERP = 3;
    private static final int PT_GNU_STACK = 0x6474e551;
    private static final int MOST_PROGRAM_HEADERS = 128;

    /** Beyond every real address and size. Larger fields are read as this, so that sums of them cannot overflow. */
    private static final long HUGE = 1L << 60;

    /** This leaves the running guest room within its own limit. */
    private static final long MOST_FILE_BYTES = Memory.WRITTEN_LIMIT / 4;

    private static final Map<Long, String> MACHINES =
            Map.of(8L, "MIPS", 20L, "PowerPC", 40L, "ARM", 183L, "AArch64", 243L, "RISC-V");

    private final String name;
    private final byte[] file;
    private final ElfClass elf;

    ElfReader(String name, byte[] file) {
        this.name = name;
        this.file = file;
        this.elf = half(E_MACHINE) == EM_X86_64 ? ElfClass.ELF64 : ElfClass.ELF32;
    }

    Executable read() throws UnusableFileException {
        checkHeader();
        long base = half(E_TYPE) == ET_DYN ? elf.abi().relocatedBase : 0;
        long entry = base + word(E_ENTRY);
        ElfClass.ProgramHeader fields = elf.segment();
        List<Segment> segments = new ArrayList<>();
        OptionalInt stackPermissions = OptionalInt.empty();
        for (int i = 0; i < half(elf.header().phnum()); i++) {
            int at = (int) word(elf.header().phoff()) + i * fields.bytes();
            long type = field(at, Integer.BYTES);
            require(
                    type != PT_INTERP,
                    "dynamically linked; only static programs can run, so link it with -static or -static-pie");
            if (type == PT_GNU_STACK) {
                stackPermissions = OptionalInt.of(permissions(at));
            } else if (type == PT_LOAD && word(at + fields.memsz()) > 0) {
                long address = base + word(at + fields.vaddr());
                Segment segment = new Segment(
                        word(at + fields.offset()),
                        address,
                        word(at + fields.filesz()),
                        word(at + fields.memsz()),
                        permissions(at));
                checkPlace(segment, segments);
                checkContents(segment, entry);
                segments.add(segment);
            }
        }
        require(!segments.isEmpty(), "it has no segment to load");
        require(
                segments.stream().anyMatch(segment -> segment.covers(entry)),
                "the entry point 0x%08x is outside the segments",
                entry);
        return new Executable(elf.abi(), file, entry, base, segments, stackPermissions);
    }

    private void checkHeader() throws UnusableFileException {
        require(file.length > 0, "the file is empty");
        require(Executable.isElf(file), "not an ELF file");
        require(
                file.length > elf.header().phnum(),
                "truncated: the file ends inside the ELF header, after %d bytes",
                file.length);
        long machine = half(E_MACHINE);
        require(
                machine == EM_386 || machine == EM_X86_64,
                "built for %s, not for i386 or x86-64",
                MACHINES.getOrDefault(machine, "another processor"));
        require(half(E_TYPE) == ET_EXEC || half(E_TYPE) == ET_DYN, "not an executable (an object file needs linking)");
        require(
                half(elf.header().phentsize()) == elf.segment().bytes()
                        && half(elf.header().phnum()) <= MOST_PROGRAM_HEADERS,
                "the table of program headers is malformed: %d entries of %d bytes",
                half(elf.header().phnum()),
                half(elf.header().phentsize()));
        long tableEnd = word(elf.header().phoff())
                + half(elf.header().phnum()) * elf.segment().bytes();
        require(
                tableEnd <= file.length,
                "truncated: the program headers need %d bytes, and the file has %d",
                tableEnd,
                file.length);
    }

    private void checkPlace(Segment segment, List<Segment> earlier) throws UnusableFileException {
        long address = segment.address();

        require(segment.end() <= elf.abi().stackBottom(), "the segment at 0x%08x runs into the stack", address);
        for (Segment other : earlier) {
            boolean apart = segment.end() <= other.address() || other.end() <= address;
            require(apart, "the segments at 0x%08x and 0x%08x overlap", other.address(), address);
        }
        long loaded = Stream.concat(earlier.stream(), Stream.of(segment))
                .mapToLong(each -> Math.min(each.fileSize(), file.length))
                .sum();
        require(loaded <= MOST_FILE_BYTES, "too large: it loads more than %d MiB", MOST_FILE_BYTES >> 20);
    }

    private void checkContents(Segment segment, long entry) throws UnusableFileException {
        long address = segment.address();
        long needed = segment.offset() + segment.fileSize();
        require(
                segment.fileSize() <= segment.memorySize(),
                "the segment at 0x%08x is larger in the file than in memory",
                address);
        require(
                segment.fileSize() == 0 || Pages.isAligned(address - segment.offset()),
                "the segment at 0x%08x and its file offset 0x%x differ within a page",
                address,
                segment.offset());
        require(
                segment.fileSize() == 0 || needed <= file.length || isOverstated(segment, entry),
                "truncated: the segment at 0x%08x needs %d bytes, and the file has %d",
                address,
                needed,
                file.length);
    }

    /**
     * Whether a segment that runs past the end of the file was just given a generous size. Linux runs the program
     * either way, but a file that has lost its end is better refused. Hand-made headers give one size for both file and
     * memory, or a round one, and promise no sections.
     */
    private boolean isOverstated(Segment segment, long entry) {
        boolean generous = segment.fileSize() == segment.memorySize() || Pages.isAligned(segment.fileSize());
        boolean sectionsLost = half(elf.header().shentsize()) == elf.sectionHeaderBytes()
                && word(elf.header().shoff()) >= file.length;
        boolean entryLost = segment.covers(entry) && entry - segment.address() + segment.offset() >= file.length;
        return generous && !sectionsLost && !entryLost;
    }

    /** ELF has execute in the lowest bit and read in the third, and mmap the other way round. */
    private int permissions(int header) {
        return Integer.reverse((int) field(header + elf.segment().flags(), 1)) >>> (Integer.SIZE - 3);
    }

    private long half(int offset) {
        return field(offset, Short.BYTES);
    }

    /** An address, an offset or a size. */
    private long word(int offset) {
        long value = field(offset, elf.abi().wordBytes);
        return value < 0 ? HUGE : Math.min(value, HUGE);
    }

    private long field(int offset, int size) {
        long value = 0;
        for (int at = Math.min(offset + size, file.length) - 1; at >= offset; at--) {
            value = value << Byte.SIZE | Byte.toUnsignedLong(file[at]);
        }
        return value;
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
    private void require(boolean condition, String otherwise, Object... details) throws UnusableFileException {
        if (!condition) {
            throw new UnusableFileException(name, otherwise.formatted(details));
        }
    }
}
