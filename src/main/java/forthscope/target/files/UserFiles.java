package forthscope.target.files;

import forthscope.machine.UnusableFileException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;

/** Reads and writes the files that a user names, with a plain reason when that cannot be done. */
public final class UserFiles {
    /** The largest image or input file. */
    private static final int LARGEST = 64 << 20;

    private UserFiles() {}

    /** A file's bytes. A path like {@code samples/planck/fib.fs} that is not on disk gives the bundled file. */
    public static byte[] read(String file) throws UnusableFileException {
        try {
            Path path = Path.of(file);
            if (Files.isDirectory(path)) {
                throw new UnusableFileException(file, "is a folder, not a file");
            }
            try (InputStream in = Files.newInputStream(path)) {
                byte[] bytes = in.readNBytes(LARGEST + 1);
                if (bytes.length > LARGEST) {
                    throw new UnusableFileException(file, "is larger than " + (LARGEST >> 20) + " MiB, the limit");
                }
                return bytes;
            }
        } catch (NoSuchFileException e) {
            return Resources.read(file).orElseThrow(() -> new UnusableFileException(file, "no such file"));
        } catch (IOException | InvalidPathException e) {
            throw new UnusableFileException(file, "cannot be read: " + reason(e));
        }
    }

    /** A text file's contents, whatever its encoding and line ends. */
    public static String readText(String file) throws UnusableFileException {
        return Text.decode(file, read(file));
    }

    /**
     * Writes an edited text. A file that had one byte to a character keeps that, since its strings are a program's
     * data.
     */
    public static void writeText(String file, String text) throws UnusableFileException {
        write(file, Text.encodeLike(new File(file).isFile() ? read(file) : new byte[0], text));
    }

    /** Writes a file whole or not at all. A file that is there keeps its permissions, and a link stays a link. */
    public static void write(String file, byte[] bytes) throws UnusableFileException {
        try {
            Path path = Path.of(file).toAbsolutePath();
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                Files.write(path, bytes);
            } else {
                replace(Files.exists(path) ? path.toRealPath() : path, bytes);
            }
        } catch (IOException | InvalidPathException e) {
            throw unwritable(file, e);
        }
    }

    /** Writes a program, and lets everyone run it. */
    public static void writeExecutable(String file, byte[] bytes) throws UnusableFileException {
        write(file, bytes);
        File written = new File(file);
        if (written.isFile() && !written.setExecutable(true, false)) {
            throw new UnusableFileException(file, "was written, but cannot be made executable");
        }
    }

    /** The error for a file that could not be written. */
    public static UnusableFileException unwritable(String file, Exception cause) {
        return new UnusableFileException(file, "cannot be written: " + reason(cause));
    }

    private static void replace(Path path, byte[] bytes) throws IOException {
        Path draft = path.resolveSibling(
                "." + path.getFileName() + "." + ProcessHandle.current().pid());
        try {
            if (Files.exists(path)) {
                Files.copy(path, draft, StandardCopyOption.COPY_ATTRIBUTES);
            }
            Files.write(draft, bytes);
            Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static String reason(Exception e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof NoSuchFileException) {
            return "no such folder";
        }
        String reason = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
        return reason == null ? "input or output failed" : reason.toLowerCase(Locale.ROOT);
    }

    /** Whether a name ends in one of some suffixes, which are parted by bars. */
    public static boolean hasSuffix(String file, String suffixes) {
        return file.matches("(?is).*\\.(" + suffixes + ")");
    }

    public static String withSuffix(String file, String suffix) {
        return file.replaceFirst("\\.\\w+$", "") + "." + suffix;
    }
}
