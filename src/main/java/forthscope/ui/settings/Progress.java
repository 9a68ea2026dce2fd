package forthscope.ui.settings;

import com.fasterxml.jackson.databind.ObjectMapper;
import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How far the user has come in each lesson, with their answers to its exercises. It is {@code progress.json}. */
public final class Progress {
    /**
     * One lesson. Its exercises go by their pages' titles, so that an author may add pages.
     *
     * @param page counted from 0
     * @param ended whether its last page has been reached
     */
    public record Standing(int page, boolean ended, Set<String> solved, Map<String, String> drafts) {
        public static final Standing NEW = new Standing(0, false, Set.of(), Map.of());

        public Standing {
            solved = Set.copyOf(solved);
            drafts = Map.copyOf(drafts);
        }

        public Standing at(int reached, boolean last) {
            return new Standing(reached, ended || last, solved, drafts);
        }

        public Standing solving(String exercise) {
            return new Standing(
                    page,
                    ended,
                    Stream.concat(solved.stream(), Stream.of(exercise)).collect(Collectors.toSet()),
                    drafts);
        }

        public Standing drafting(String exercise, String text) {
            Map<String, String> all = new HashMap<>(drafts);
            all.put(exercise, text);
            return new Standing(page, ended, solved, all);
        }
    }

    private record Stored(int version, Map<String, Standing> lessons) {
        Stored {
            lessons = Map.copyOf(lessons);
        }
    }

    private static final int VERSION = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Path file;
    private final List<Runnable> watchers = new ArrayList<>();
    private Map<String, Standing> lessons;

    Progress(Path folder) {
        this.file = folder.resolve("progress.json");
        this.lessons = read().orElse(Map.of());
    }

    public Standing of(String lesson) {
        return lessons.getOrDefault(lesson, Standing.NEW);
    }

    /** Calls back now, and after each change. */
    public void watch(Runnable watcher) {
        watchers.add(watcher);
        watcher.run();
    }

    /** Changes one lesson and writes the file, with what another window has written to it meanwhile. */
    public void change(String lesson, UnaryOperator<Standing> change) throws UnusableFileException {
        Optional<Map<String, Standing>> stored = read();
        lessons = new TreeMap<>(stored.orElse(lessons));
        Standing old = of(lesson);
        lessons.put(lesson, change.apply(old));
        watchers.forEach(Runnable::run);
        try {
            if (stored.isEmpty() && Files.exists(file)) {
                // It may hold a student's work.
                Files.move(file, file.resolveSibling("progress.unreadable.json"), StandardCopyOption.REPLACE_EXISTING);
            }
            if (stored.isEmpty() || !old.equals(of(lesson))) {
                Files.createDirectories(file.resolveSibling(""));
                UserFiles.write(
                        file.toString(),
                        JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(new Stored(VERSION, lessons)));
            }
        } catch (IOException e) {
            throw UserFiles.unwritable(file.toString(), e);
        }
    }

    private Optional<Map<String, Standing>> read() {
        try {
            return Optional.ofNullable(JSON.readValue(file.toFile(), Stored.class))
                    .filter(stored -> stored.version == VERSION)
                    .map(Stored::lessons);
        } catch (IOException unusable) {
            return Optional.empty();
        }
    }
}
