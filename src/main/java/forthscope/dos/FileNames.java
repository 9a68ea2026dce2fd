package forthscope.dos;

import forthscope.dos.DosException.Cause;
import forthscope.linux.abi.Errno;
import forthscope.linux.abi.ErrnoException;
import forthscope.linux.files.GuestFiles;
import forthscope.machine.Memory;
import forthscope.pc.keys.CodePage;
import forthscope.pc.memory.FarAddress;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Turns DOS's names into those below the root, which is drive C and its current folder. */
final class FileNames {
    private static final int LONGEST = 128;

    private final Memory memory;
    private final GuestFiles files;

    FileNames(Memory memory, GuestFiles files) {
        this.memory = memory;
        this.files = files;
    }

    /** The name at an address, without its drive, and with the host's slashes. */
    String read(FarAddress at) throws DosException {
        int length = Buffers.length(memory, at, 0).orElse(LONGEST);
        Cause.NO_PATH.unless(length < LONGEST);
        String name = CodePage.decode(Buffers.read(memory, at, length))
                .strip()
                .replace('\\', '/')
                .replaceFirst("^([cC]:)?/*", "");
        Cause.NO_PATH.unless(!name.contains(":"));
        Cause.NO_FILE.unless(!name.contains("*") && !name.contains("?"));
        return name;
    }

    /** The device that a name stands for, in any folder and with any extension. */
    static OptionalInt device(String name) {
        return switch (name.replaceAll("(?s).*/|\\.[^/]*$", "").toUpperCase(Locale.ROOT)) {
            case "CON" -> OptionalInt.of(Handles.CONSOLE);
            case "NUL", "AUX", "PRN" -> OptionalInt.of(Handles.NOTHING);
            default -> OptionalInt.empty();
        };
    }

    /**
     * DOS knows no case, so this is the first spelling that is there. A new file gets one that the others would find,
     * in a folder that is there.
     */
    String spelled(String name) throws DosException {
        int cut = name.lastIndexOf('/') + 1;
        String folder = cut == 0
                ? ""
                : existing(name.substring(0, cut - 1)).orElseThrow(() -> new DosException(Cause.NO_PATH)) + "/";
        String last = name.substring(cut);
        return spellings(last)
                .map(spelling -> folder + spelling)
                .filter(this::isThere)
                .findFirst()
                .orElse(folder + (last.equals(last.toLowerCase(Locale.ROOT)) ? last : last.toUpperCase(Locale.ROOT)));
    }

    private Optional<String> existing(String name) {
        return spellings(name).filter(this::isThere).findFirst();
    }

    private static Stream<String> spellings(String name) {
        return Stream.of(name, name.toUpperCase(Locale.ROOT), name.toLowerCase(Locale.ROOT))
                .distinct();
    }

    /** What is refused counts too, so that the refusal is what the program hears. */
    boolean isThere(String name) {
        try {
            files.status(name);
            return true;
        } catch (ErrnoException e) {
            return e.errno() != Errno.ENOENT;
        }
    }
}
