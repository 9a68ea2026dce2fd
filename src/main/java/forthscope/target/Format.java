package forthscope.target;

import static java.util.Objects.requireNonNull;

import forthscope.dos.ComFile;
import forthscope.dos.Dos;
import forthscope.linux.Linux;
import forthscope.linux.elf.Executable;
import forthscope.linux.files.Confinement;
import forthscope.machine.Area;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.UnusableFileException;
import forthscope.pc.Disk;
import forthscope.pc.Pc;
import forthscope.pc.portability.Generation;
import forthscope.planck.PlanckVm;
import forthscope.porth.Program;
import forthscope.porth.Syntax;
import forthscope.target.assembly.Builder;
import forthscope.target.assembly.Kind;
import forthscope.target.files.Text;
import forthscope.target.files.UserFiles;
import forthscope.target.records.Copies;
import forthscope.target.records.Placement;
import forthscope.target.records.Records;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;

/** A kind of image, and the machine that runs it. */
sealed interface Format {
    /** The format that the user asked for, or else the one that the bytes and the name suggest. */
    static Format of(String name, byte[] bytes, Optional<Kind> asked) throws UnusableFileException {
        if (asked.isPresent()) {
            return as(asked.get(), name, bytes);
        }
        if (Executable.isElf(bytes)) {
            return new Elf(Executable.parse(name, bytes));
        }
        if (UserFiles.hasSuffix(name, "com") || (ComFile.isExe(bytes) && !Disk.isBootable(bytes))) {
            return as(Kind.COM, name, bytes);
        }
        if (Disk.isBootable(bytes)
                || bytes.length % BootDisk.SECTOR == 0
                || UserFiles.hasSuffix(name, "bin|img|" + Builder.SUFFIXES)) {
            try {
                return as(Kind.BOOT, name, bytes);
            } catch (UnusableFileException e) {
                throw new UnusableFileException(
                        name, requireNonNull(e.getMessage()).substring(name.length() + 2) + "; --as says what it is");
            }
        }
        throw new UnusableFileException(
                name,
                "is not an ELF file, a boot sector or a disk image, and its name"
                        + " is not that of source, hex or a .COM file; --as says what it is");
    }

    private static Format as(Kind kind, String name, byte[] bytes) throws UnusableFileException {
        return switch (kind) {
            case BOOT -> new BootDisk(Disk.parse(name, bytes), "disk");
            case FLOPPY -> new BootDisk(Disk.parse(name, bytes).asFloppy(), "floppy");
            case DISK -> new BootDisk(Disk.parse(name, bytes).asHardDisk(), "hard-disk");
            case COM -> new Com(ComFile.parse(name, bytes));
            case ELF32, ELF64 -> {
                Executable executable = Executable.parse(name, bytes);
                if (executable.abi().wordBytes * Byte.SIZE != kind.bits()) {
                    throw new UnusableFileException(name, "is not a " + kind.bits() + "-bit program; leave out --as");
                }
                yield new Elf(executable);
            }
        };
    }

    /** The format of a saved session's image. */
    static Format ofKind(String kind, String name, byte[] bytes) throws UnusableFileException {
        return switch (kind) {
            case "elf" -> new Elf(Executable.parse(name, bytes));
            case "disk" -> as(Kind.BOOT, name, bytes);
            case "com" -> as(Kind.COM, name, bytes);
            case "floppy" -> as(Kind.FLOPPY, name, bytes);
            case "hard-disk" -> as(Kind.DISK, name, bytes);
            case "planck-vm" -> new Primitives();
            case "porth" ->
                new Porth(Syntax.parse(name, Text.decode(name, bytes), Text.encodingOf(bytes))
                        .program());
            default -> throw new UnusableFileException(name, "there is no kind of image called " + kind);
        };
    }

    /** What a saved session calls it. */
    String kind();

    /** Refuses arguments, or a processor to be held to, that it has no way to take. */
    default void admit(String name, List<String> arguments, Generation oldest) throws UnusableFileException {
        if (oldest != Generation.ANY) {
            throw new UnusableFileException(
                    name, "does not run in real mode; --cpu is for boot sectors and DOS programs");
        }
    }

    /** A machine at tick 0. */
    Machine boot(List<String> argv, Journal journal, Confinement confinement, Generation oldest);

    /** Where the places that records name are in memory. Takes the image's bytes, and a way to make a twin to watch. */
    default Placement placement(Records records, byte[] bytes, Supplier<Machine> twin) {
        return spot -> List.of();
    }

    /** How far the program is loaded from the addresses in its file. */
    default long relocation() {
        return 0;
    }

    /** A Linux program. */
    record Elf(Executable executable) implements Format {
        @Override
        public String kind() {
            return "elf";
        }

        @Override
        public Machine boot(List<String> argv, Journal journal, Confinement confinement, Generation oldest) {
            return Linux.start(executable, argv, journal, confinement);
        }

        /** A label's address is what counts. A hand-made file may have been assembled for another, and hex for none. */
        @Override
        public Placement placement(Records records, byte[] bytes, Supplier<Machine> twin) {
            return spot -> {
                long address = spot.address() + relocation();
                OptionalLong loaded =
                        executable.covers(address) && !records.sections().isEmpty()
                                ? OptionalLong.empty()
                                : executable.addressOf(spot.offset());
                return loaded.isPresent()
                        ? List.of(loaded.getAsLong())
                        : executable.covers(address) ? List.of(address) : List.of();
            };
        }

        @Override
        public long relocation() {
            return executable.relocation();
        }
    }

    /** Planck's primitives, interpreted. Nothing is loaded. */
    record Primitives() implements Format {
        @Override
        public String kind() {
            return "planck-vm";
        }

        @Override
        public Machine boot(List<String> argv, Journal journal, Confinement confinement, Generation oldest) {
            return PlanckVm.start(argv, journal, confinement);
        }
    }

    /** A Porth program in the simulator. */
    record Porth(Program program) implements Format {
        @Override
        public String kind() {
            return "porth";
        }

        @Override
        public Machine boot(List<String> argv, Journal journal, Confinement confinement, Generation oldest) {
            return program.simulate(journal, confinement);
        }
    }

    /** A disk for the PC. */
    record BootDisk(Disk disk, String kind) implements Format {
        private static final int SECTOR = 512;
        private static final long LOAD_ADDRESS = 0x7c00;

        @Override
        public Machine boot(List<String> argv, Journal journal, Confinement confinement, Generation oldest) {
            return Pc.boot(disk, journal, oldest);
        }

        @Override
        public void admit(String name, List<String> arguments, Generation oldest) {}

        @Override
        public Placement placement(Records records, byte[] bytes, Supplier<Machine> twin) {
            return new Copies(records, bytes, twin.get(), new Area("boot sector", LOAD_ADDRESS, LOAD_ADDRESS + SECTOR));
        }
    }

    /** A DOS program. */
    record Com(ComFile program) implements Format {
        @Override
        public String kind() {
            return "com";
        }

        @Override
        public void admit(String name, List<String> arguments, Generation oldest) throws UnusableFileException {
            program.admit(arguments);
        }

        @Override
        public Machine boot(List<String> argv, Journal journal, Confinement confinement, Generation oldest) {
            return Dos.start(program, argv.subList(1, argv.size()), journal, confinement, oldest);
        }

        @Override
        public Placement placement(Records records, byte[] bytes, Supplier<Machine> twin) {
            return new Copies(records, bytes, twin.get(), program.area());
        }
    }
}
