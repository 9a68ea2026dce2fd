package forthscope.target.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.Source;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** A file that records refer to, and as much of its text as is known. */
public final class SourceFile {
    private final String name;
    private final Optional<Source> whole;
    private final Map<Integer, String> lines = new HashMap<>();

    private SourceFile(String name, Optional<Source> whole) {
        this.name = name;
        this.whole = whole;
    }

    public static SourceFile of(String name, String text) {
        SourceFile file = new SourceFile(name, Optional.of(new Source(name, text.getBytes(UTF_8))));
        text.lines().forEach(line -> file.lines.put(file.lines.size() + 1, line.strip()));
        return file;
    }

    /** A file that is not to hand. */
    public static SourceFile missing(String name) {
        return new SourceFile(name, Optional.empty());
    }

    public String name() {
        return name;
    }

    Optional<Source> whole() {
        return whole;
    }

    /** Empty if it is not known. */
    public String line(int number) {
        return lines.getOrDefault(number, "");
    }

    /** Takes what is to be shown for a line from a listing. */
    void quote(int number, String text) {
        lines.put(number, text.strip());
    }
}
