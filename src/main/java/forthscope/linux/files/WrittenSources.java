package forthscope.linux.files;

import forthscope.machine.Source;
import java.util.HashMap;
import java.util.Map;

/** Gives each version of a written file one {@link Source}, so that a replay reads from the same object. */
final class WrittenSources {
    /** A guest that writes and reads by turns makes versions without end. Past this the older ones are let go. */
    private static final long MOST_BYTES = 64 << 20;

    private record Version(String name, FileContents contents) {}

    private final Map<Version, Source> sources = new HashMap<>();
    private long bytes;

    Source of(String name, FileContents contents) {
        if (bytes > MOST_BYTES) {
            sources.clear();
            bytes = 0;
        }
        return sources.computeIfAbsent(new Version(name, contents), version -> {
            bytes += 2L * contents.length() + FileContents.BLOCK_BYTES;
            return new Source(name, contents.bytes());
        });
    }
}
