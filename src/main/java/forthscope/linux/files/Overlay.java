package forthscope.linux.files;

import forthscope.linux.abi.Errno;
import forthscope.linux.abi.ErrnoException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The files that the guest has written, by their path below the root. Immutable, so that checkpoints share it. */
public record Overlay(Map<String, FileContents> files) {
    static final Overlay EMPTY = new Overlay(Map.of());

    private static final int MOST_FILES = 1024;
    private static final long MOST_BYTES = 64 << 20;

    Optional<FileContents> get(String path) {
        return Optional.ofNullable(files.get(path));
    }

    Overlay with(String path, FileContents contents) throws ErrnoException {
        Map<String, FileContents> next = new HashMap<>(files);
        next.put(path, contents);
        long bytes = next.values().stream().mapToLong(FileContents::length).sum();
        Errno.ENOSPC.unless(next.size() <= MOST_FILES && bytes <= MOST_BYTES);
        return new Overlay(next);
    }

    /** Roughly the bytes of heap that this overlay holds and the other does not. */
    public long bytesBeyond(Overlay other) {
        long blocks = 0;
        for (Map.Entry<String, FileContents> file : files.entrySet()) {
            FileContents theirs = other.get(file.getKey()).orElse(FileContents.EMPTY);
            blocks += file.getValue().blocksChangedSince(theirs).length;
        }
        return blocks * FileContents.BLOCK_BYTES;
    }
}
