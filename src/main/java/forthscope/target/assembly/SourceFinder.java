package forthscope.target.assembly;

import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import forthscope.target.records.SourceFile;
import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the files that records name, although the program may have been built in another folder or on another day. */
public final class SourceFinder implements Function<String, SourceFile> {
    /** A binary may come from anyone, and name any file. It gets to show only what looks like source. */
    private static final String SOURCE_SUFFIXES = Builder.SUFFIXES + "|inc|mac|i|h|c|cc|cpp|hpp|rs|zig|ash|def";

    private static final int MOST_FILES = 1000;
    private static final int MOST_FOLDERS_DROPPED = 16;

    private final List<String> folders;
    private final Map<String, String> edited;
    private final Map<String, SourceFile> recorded = new HashMap<>();
    private final Map<String, SourceFile> shown = new HashMap<>();

    public SourceFinder(List<String> folders, Map<String, String> edited) {
        this.folders = folders;
        this.edited = edited;
    }

    public static String folderOf(String file) {
        return Objects.requireNonNullElse(new File(file).getParent(), "");
    }

    public static String joined(String folder, String name) {
        return folder.isEmpty() || new File(name).isAbsolute() ? name : new File(folder, name).getPath();
    }

    @Override
    public SourceFile apply(String name) {
        return recorded.computeIfAbsent(
                name,
                unused -> recorded.size() < MOST_FILES && UserFiles.hasSuffix(name, SOURCE_SUFFIXES)
                        ? find(name).map(this::read).orElseGet(() -> SourceFile.missing(name))
                        : SourceFile.missing(name));
    }

    /** A file with as much of the end of a path as can be found. */
    public Optional<String> find(String name) {
        return Stream.iterate(
                        name,
                        rest -> !rest.isEmpty(),
                        rest -> rest.contains("/") ? rest.substring(rest.indexOf('/') + 1) : "")
                .limit(MOST_FOLDERS_DROPPED)
                .flatMap(rest -> folders.stream().map(folder -> joined(folder, rest.replaceFirst("^(\\./)+", ""))))
                .filter(path -> new File(path).isFile())
                .findFirst();
    }

    /** The file of exactly this name, as edited. */
    public SourceFile read(String name) {
        return shown.computeIfAbsent(name, unused -> {
            try {
                String text = edited.get(name);
                return text != null
                        ? SourceFile.of(name, text)
                        : new File(name).isFile()
                                ? SourceFile.of(name, UserFiles.readText(name))
                                : SourceFile.missing(name);
            } catch (UnusableFileException unreadable) {
                return SourceFile.missing(name);
            }
        });
    }
}
