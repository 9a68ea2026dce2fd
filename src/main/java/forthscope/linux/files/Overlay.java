package forthscope.linux.files;

import forthscope.linux.abi.Errno;
import forthscope.linux.abi.ErrnoException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What the guest has done to the files, by their path below the root. Immutable, so that checkpoints share it.
 *
 * @param modes the permissions that it has given
 * @param removed the paths at which a file of the host's no longer shows
 */
public record Overlay(Map<String, FileContents> files, Map<String, Integer> modes, Set<String> removed) {
    static final Overlay EMPTY = new Overlay(Map.of(), Map.of(), Set.of());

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
        return new Overlay(next, modes, removed);
    }

    Overlay withMode(String path, int mode) {
        Map<String, Integer> next = new HashMap<>(modes);
        next.put(path, mode);
        return new Overlay(files, next, removed);
    }

    /** Forgets a path, so that whatever the host has there shows again. */
    Overlay without(String path) {
        Map<String, FileContents> otherFiles = new HashMap<>(files);
        Map<String, Integer> otherModes = new HashMap<>(modes);
        otherFiles.remove(path);
        otherModes.remove(path);
        return new Overlay(otherFiles, otherModes, removed);
    }

    Overlay hiding(String path) {
        Set<String> next = new HashSet<>(removed);
        next.add(path);
        return new Overlay(files, modes, next).without(path);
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
