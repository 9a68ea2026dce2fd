package forthscope.dos;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import forthscope.machine.Area;
import forthscope.machine.Memory;
import forthscope.machine.UnusableFileException;
import forthscope.pc.memory.FarAddress;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A DOS program that is loaded as it is, at offset 100h of one segment. */
public final class ComFile {
    static final int ORIGIN = 0x100;
    /** The segment also holds the prefix, and a return address on the stack. */
    private static final int LARGEST = 0x10000 - ORIGIN - Short.BYTES;

    private final String name;
    private final byte[] bytes;

    private ComFile(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes.clone();
    }

    /** Checks a program; {@code name} is for messages, and for the program itself. */
    public static ComFile parse(String name, byte[] bytes) throws UnusableFileException {
        if (bytes.length == 0) {
            throw new UnusableFileException(name, "is empty");
        }
        if (isExe(bytes)) {
            throw new UnusableFileException(name, "is an .EXE program, and of DOS programs only .COM files run here");
        }
        if (bytes.length > LARGEST) {
            throw new UnusableFileException(
                    name, "has %d bytes, and a .COM file has room for %d".formatted(bytes.length, LARGEST));
        }
        return new ComFile(name, bytes);
    }

    /** DOS goes by the first two bytes, whatever the name says. */
    public static boolean isExe(byte[] bytes) {
        return bytes.length >= 2 && Set.of("MZ", "ZM").contains(new String(bytes, 0, 2, ISO_8859_1));
    }

    /** Refuses arguments that DOS could not pass. */
    public void admit(List<String> arguments) throws UnusableFileException {
        int length = Prefix.tail(arguments).length;
        if (length > Prefix.LONGEST_TAIL) {
            throw new UnusableFileException(
                    name,
                    "its arguments take %d characters, and DOS has room for %d".formatted(length, Prefix.LONGEST_TAIL));
        }
    }

    /** Where it is in memory. */
    public Area area() {
        long start = new FarAddress(Prefix.SEGMENT, ORIGIN).linear();
        return new Area("program", start, start + bytes.length);
    }

    /** The name that it would have on drive C. */
    String path() {
        return "C:\\"
                + name.replaceAll("(?s).*[/\\\\]|\\.[^./\\\\]*$", "")
                        .replaceFirst("(?s)(.{8}).*", "$1")
                        .toUpperCase(Locale.ROOT)
                + ".COM";
    }

    void load(Memory memory) {
        memory.poke(area().start(), bytes);
    }
}
