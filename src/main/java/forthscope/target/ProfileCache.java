package forthscope.target;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.UnusableFileException;
import forthscope.target.files.Computer;
import forthscope.target.files.UserFiles;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Keeps the profiles that have been worked out, each under a hash of all that it depends on. Losing it costs time only.
 */
final class ProfileCache {
    /** Raised whenever drafts get better, so that older ones are made again. */
    private static final int EDITION = 3;

    /** The oldest go when there are more. One who is writing a kernel makes a new image every minute. */
    private static final int MOST_FILES = 200;

    private final Optional<Path> folder;

    ProfileCache(Optional<Path> folder) {
        this.folder = folder;
    }

    /**
     * The one in the platform's folder for caches, or where the property {@code forthscope.cache} says; none if that is
     * empty.
     */
    static ProfileCache ofThisUser() {
        String told = System.getProperty("forthscope.cache");
        if (told != null) {
            return new ProfileCache(
                    Optional.of(told).filter(name -> !name.isEmpty()).map(Path::of));
        }
        return new ProfileCache(Optional.of(Computer.caches().resolve("profiles")));
    }

    /** A file's name for a profile that is a function of these. */
    static String key(Stream<byte[]> parts) {
        try {
            MessageDigest hash = MessageDigest.getInstance("SHA-256");
            parts.forEach(part -> {
                hash.update(
                        ByteBuffer.allocate(Integer.BYTES).putInt(part.length).array());
                hash.update(part);
            });
            return EDITION + "-" + HexFormat.of().formatHex(hash.digest(), 0, 16) + ".toml";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    Optional<String> read(String key) {
        try {
            return folder.isEmpty()
                    ? Optional.empty()
                    : Optional.of(Files.readString(folder.get().resolve(key)));
        } catch (IOException missing) {
            return Optional.empty();
        }
    }

    void write(String key, String toml) {
        if (folder.isEmpty()) {
            return;
        }
        try {
            Files.createDirectories(folder.get());
            UserFiles.write(folder.get().resolve(key).toString(), toml.getBytes(UTF_8));
            File[] kept = folder.get().toFile().listFiles((in, name) -> name.matches("[0-9]+-[0-9a-f]{32}[.]toml"));
            for (File old : Stream.ofNullable(kept)
                    .flatMap(Stream::of)
                    .sorted(Comparator.comparingLong(File::lastModified).reversed())
                    .skip(MOST_FILES)
                    .toList()) {
                Files.deleteIfExists(old.toPath());
            }
        } catch (IOException | UnusableFileException unwritable) {
            // The profile is worked out again the next time.
        }
    }
}
