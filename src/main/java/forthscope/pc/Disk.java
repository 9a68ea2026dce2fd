package forthscope.pc;

import forthscope.machine.UnusableFileException;
import java.util.Arrays;

/**
 * An immutable disk to boot from. Its size says what it is: a single sector starts an otherwise blank 1.44 MB floppy, a
 * standard floppy's size is that floppy, and any other is a hard disk.
 */
public final class Disk {
    static final int SECTOR_BYTES = 512;

    private static final int FIRST_FLOPPY = 0x00;
    private static final int FIRST_HARD_DISK = 0x80;

    private final String name;
    private final byte[] bytes;
    private final Geometry geometry;

    private Disk(String name, byte[] bytes, Geometry geometry) {
        this.name = name;
        this.bytes = bytes.clone();
        this.geometry = geometry;
    }

    /** Reads a boot sector or a disk image; {@code name} is for messages. */
    public static Disk parse(String name, byte[] bytes) throws UnusableFileException {
        if (bytes.length < SECTOR_BYTES) {
            throw new UnusableFileException(
                    name, "too short to boot: a boot sector has 512 bytes, and this has " + bytes.length);
        }
        if (!isBootable(bytes)) {
            throw new UnusableFileException(
                    name,
                    "not bootable: the first sector ends in %02X %02X, not in the signature 55 AA"
                            .formatted(bytes[SECTOR_BYTES - 2], bytes[SECTOR_BYTES - 1]));
        }
        return new Disk(
                name,
                bytes,
                bytes.length == SECTOR_BYTES
                        ? Geometry.HIGH_DENSITY
                        : Geometry.ofFloppy(bytes.length).orElseGet(() -> Geometry.ofHardDisk(sectorsIn(bytes))));
    }

    /** Code that ends before the signature's place, as a whole boot sector. Anything longer stays as it is. */
    public static byte[] completed(byte[] code) {
        if (code.length > SECTOR_BYTES - 2) {
            return code;
        }
        byte[] sector = Arrays.copyOf(code, SECTOR_BYTES);
        sector[SECTOR_BYTES - 2] = 0x55;
        sector[SECTOR_BYTES - 1] = (byte) 0xaa;
        return sector;
    }

    /** A floppy whose boot sector gives up at once. */
    static Disk blank() {
        return new Disk("blank", completed(new byte[] {(byte) 0xcd, Bios.NO_SYSTEM}), Geometry.HIGH_DENSITY);
    }

    /** The same sectors in drive 00h: on the floppy of just their size, or else at the start of one of 1.44 MB. */
    public Disk asFloppy() throws UnusableFileException {
        return isFloppy() ? this : new Disk(name, floppyImage(), Geometry.HIGH_DENSITY);
    }

    /** The same sectors in drive 80h. */
    public Disk asHardDisk() {
        return new Disk(name, bytes, Geometry.ofHardDisk(sectorsIn(bytes)));
    }

    /** Whether {@link #parse} would accept these bytes. */
    public static boolean isBootable(byte[] bytes) {
        return bytes.length >= SECTOR_BYTES
                && bytes[SECTOR_BYTES - 2] == 0x55
                && bytes[SECTOR_BYTES - 1] == (byte) 0xaa;
    }

    /**
     * The image of a 1.44 MB floppy that starts with this disk's sectors.
     *
     * @throws UnusableFileException if there are too many of them
     */
    public byte[] floppyImage() throws UnusableFileException {
        int size = Geometry.HIGH_DENSITY.sectors() * SECTOR_BYTES;
        if (bytes.length > size) {
            throw new UnusableFileException(
                    name, "its " + bytes.length + " bytes do not fit on a 1.44 MB floppy, which holds " + size);
        }
        return Arrays.copyOf(bytes, size);
    }

    boolean isFloppy() {
        return geometry.floppyType() != 0;
    }

    int drive() {
        return isFloppy() ? FIRST_FLOPPY : FIRST_HARD_DISK;
    }

    Geometry geometry() {
        return geometry;
    }

    int sectors() {
        return isFloppy() ? geometry.sectors() : sectorsIn(bytes);
    }

    /** A copy of a sector. What the file lacks is zeros. */
    byte[] sector(int number) {
        int start = Math.min(number * SECTOR_BYTES, bytes.length);
        return Arrays.copyOfRange(bytes, start, start + SECTOR_BYTES);
    }

    private static int sectorsIn(byte[] bytes) {
        return (bytes.length - 1) / SECTOR_BYTES + 1;
    }
}
