package forthscope.target;

import forthscope.linux.Linux;
import forthscope.linux.elf.ElfSymbols;
import forthscope.linux.elf.Executable;
import forthscope.linux.files.Confinement;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.UnusableFileException;
import forthscope.pc.Disk;
import forthscope.pc.Pc;
import forthscope.planck.PlanckVm;
import forthscope.porth.Program;
import forthscope.porth.Syntax;
import forthscope.target.files.Text;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** A kind of image, and the machine that runs it. */
sealed interface Format {
    static Format of(String name, byte[] bytes) throws UnusableFileException {
        if (Executable.isElf(bytes)) {
            return new Elf(Executable.parse(name, bytes), ElfSymbols.of(bytes));
        }
        if (Disk.isBootable(bytes) || bytes.length % BootDisk.SECTOR == 0 || name.matches("(?i).*\\.(bin|img|asm)")) {
            return new BootDisk(Disk.parse(name, bytes));
        }
        throw new UnusableFileException(
                name, "is not an ELF file, a boot sector or a disk image, and its name does not end in .xxd or .asm");
    }

    /** The format of a saved session's image. */
    static Format ofKind(String kind, String name, byte[] bytes) throws UnusableFileException {
        return switch (kind) {
            case "elf", "disk" -> of(name, bytes);
            case "planck-vm" -> new Primitives();
            case "porth" ->
                new Porth(Syntax.parse(name, Text.decode(name, bytes)).program());
            default -> throw new UnusableFileException(name, "there is no kind of image called " + kind);
        };
    }

    /** What a saved session calls it. */
    String kind();

    /** A machine at tick 0. */
    Machine boot(List<String> argv, Journal journal, Confinement confinement);

    /** Where the byte at an offset of the file is loaded. */
    OptionalLong addressOf(long offset);

    /** The labels that the file itself has. */
    default Map<String, Long> labels() {
        return Map.of();
    }

    /** A Linux program. */
    record Elf(Executable executable, Map<String, Long> labels) implements Format {
        @Override
        public String kind() {
            return "elf";
        }

        @Override
        public Machine boot(List<String> argv, Journal journal, Confinement confinement) {
            return Linux.start(executable, argv, journal, confinement);
        }

        @Override
        public OptionalLong addressOf(long offset) {
            return executable.addressOf(offset);
        }
    }

    /** Planck's primitives, interpreted. Nothing is loaded. */
    record Primitives() implements Format {
        @Override
        public String kind() {
            return "planck-vm";
        }

        @Override
        public Machine boot(List<String> argv, Journal journal, Confinement confinement) {
            return PlanckVm.start(argv, journal, confinement);
        }

        @Override
        public OptionalLong addressOf(long offset) {
            return OptionalLong.empty();
        }
    }

    /** A Porth program in the simulator. */
    record Porth(Program program) implements Format {
        @Override
        public String kind() {
            return "porth";
        }

        @Override
        public Machine boot(List<String> argv, Journal journal, Confinement confinement) {
            return program.simulate(journal, confinement);
        }

        @Override
        public OptionalLong addressOf(long offset) {
            return OptionalLong.empty();
        }
    }

    /** A disk for the PC. */
    record BootDisk(Disk disk) implements Format {
        private static final int SECTOR = 512;
        private static final long LOAD_ADDRESS = 0x7c00;

        @Override
        public String kind() {
            return "disk";
        }

        @Override
        public Machine boot(List<String> argv, Journal journal, Confinement confinement) {
            return Pc.boot(disk, journal);
        }

        @Override
        public OptionalLong addressOf(long offset) {
            return offset < SECTOR ? OptionalLong.of(LOAD_ADDRESS + offset) : OptionalLong.empty();
        }
    }
}
