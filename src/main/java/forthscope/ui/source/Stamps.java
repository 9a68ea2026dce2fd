package forthscope.ui.source;

import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How some files stood on the disk when they were last read or written. */
public final class Stamps {
    private record Stamp(long modified, long length) {
        static Stamp of(String file) {
            return new Stamp(new File(file).lastModified(), new File(file).length());
        }
    }

    private final Map<String, Stamp> known = new LinkedHashMap<>();

    /** Takes a file as it stands now. */
    public void note(String file) {
        known.put(file, Stamp.of(file));
    }

    boolean has(String file) {
        return known.containsKey(file);
    }

    /** Those that something else has written since. One that is missing may be in the middle of a build. */
    public List<String> changed() {
        return known.keySet().stream()
                .filter(file -> new File(file).isFile() && !Stamp.of(file).equals(known.get(file)))
                .toList();
    }
}
