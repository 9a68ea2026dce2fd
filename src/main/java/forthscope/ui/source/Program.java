package forthscope.ui.source;

import forthscope.machine.UnusableFileException;
import forthscope.target.BundledSystem;
import forthscope.target.Launch;
import forthscope.target.SourceKind;
import forthscope.target.files.UserFiles;
import java.io.File;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** What is being debugged, with the user's edits to its source and its input. An edit counts from the next launch. */
public final class Program {

    /** An edited file: what the editor holds, and what was last read or saved. */
    private record Draft(String text, String stored) {}

    private final Launch launch;
    private final Map<String, Draft> drafts = new LinkedHashMap<>();
    private final Map<String, String> savedAs = new HashMap<>();

    private final Stamps stamps = new Stamps();

    /** Edited files that have changed on the disk too, so that saving must not overwrite them unasked. */
    private final Set<String> contested = new HashSet<>();

    public Program(Launch launch) {
        this.launch = launch;
        Stream.of(
                        Stream.of(launch.target()).filter(target -> !isBundled()),
                        launch.files().stream(),
                        launch.options().profile().stream(),
                        launch.options().listing().stream())
                .flatMap(Function.identity())
                .forEach(stamps::note);
    }

    /** What opening a file runs: source on the present system, or on the first bundled one; anything else by itself. */
    public static Launch launchOf(String file, Optional<Program> present) {
        return SourceKind.of(file).filter(kind -> !kind.isBuilt()).isPresent()
                ? onSystemOf(present, file)
                : Launch.of(file);
    }

    /** An empty program for the present system. */
    public static Launch blank(Optional<Program> present) {
        Optional<SourceKind> alone = present.flatMap(Program::standalone);
        String file = alone.orElse(SourceKind.FORTH).untitled();
        return (alone.isPresent() ? Launch.of(file) : onSystemOf(present, file)).withText(file, "");
    }

    private static Launch onSystemOf(Optional<Program> present, String file) {
        Launch old = present.filter(program -> program.standalone().isEmpty())
                .map(program -> program.launch)
                .orElse(Launch.of(BundledSystem.ALL.get(0).name()));
        boolean bundled = BundledSystem.named(old.target()).isPresent();
        // Any other system has its bootstrap as its first file.
        List<String> files = Stream.concat(old.files().stream().limit(bundled ? 0 : 1), Stream.of(file))
                .distinct()
                .toList();
        return new Launch(
                old.target(), files, List.of(), Map.of(), old.options().withBare(false));
    }

    /** The launch with every edit in it. */
    public Launch launch() {
        Launch edited = launch;
        for (Map.Entry<String, Draft> draft : drafts.entrySet()) {
            edited = edited.withText(draft.getKey(), draft.getValue().text);
        }
        return edited;
    }

    /** The files that something else has written since they were read. */
    List<String> changedOnDisk() {
        return stamps.changed();
    }

    /** The launch with the files as they are on the disk now, but with every unsaved edit in it. */
    public Launch reread() {
        for (String file : stamps.changed()) {
            stamps.note(file);
            if (unsaved().contains(file)) {
                contested.add(file);
            } else {
                drafts.remove(file);
                savedAs.remove(file);
            }
        }
        return launch();
    }

    /** The text whose lines a failure names, if the user can mend it. */
    public Optional<String> textAtFault(UnusableFileException failure) {
        String file = failure.file();
        if (failure.mistakes().isEmpty() || !isEditable(file)) {
            return Optional.empty();
        }
        try {
            String edited = launch().edited().get(file);
            return Optional.of(edited != null ? edited : UserFiles.readText(file));
        } catch (UnusableFileException gone) {
            return Optional.empty();
        }
    }

    /** Such as {@code fib.fs on planck}. */
    public String title() {
        return lastFile().map(file -> shortName(file) + " on ").orElse("") + shortName(launch.target());
    }

    /** The launch's own source and input can be replaced; what the guest opens for itself comes from the disk. */
    boolean isEditable(String file) {
        boolean bootstrap = file.equals(BundledSystem.BOOTSTRAP_NAME) && isBundled();
        boolean code = SourceKind.of(file).filter(SourceKind::isBuilt).isPresent()
                && !launch.target().endsWith(".fscope");
        return code || (!launch.options().raw() && (bootstrap || launch.files().contains(file)));
    }

    /** Takes note of an edit; {@code running} is the text that the guest was given. */
    void edit(String file, String text, String running) {
        Draft old = drafts.get(file);
        drafts.put(file, new Draft(text, old == null ? running : old.stored));
    }

    Optional<String> draft(String file) {
        return Optional.ofNullable(drafts.get(file)).map(Draft::text);
    }

    public List<String> unsaved() {
        return drafts.entrySet().stream()
                .filter(draft -> !draft.getValue().text.equals(draft.getValue().stored))
                .map(Map.Entry::getKey)
                .toList();
    }

    /**
     * Where a file is saved without asking; empty for one that came from the jar or from nowhere, or that has changed
     * there.
     */
    Optional<String> home(String file) {
        return Optional.ofNullable(savedAs.get(file))
                .or(() -> Optional.of(file)
                        .filter(name ->
                                stamps.has(name) && !launch.edited().containsKey(name) && new File(name).isFile()))
                .filter(path -> !contested.contains(path) && !stamps.changed().contains(path));
    }

    void save(String file, String text, String path) throws UnusableFileException {
        UserFiles.writeText(path, text);
        drafts.put(file, new Draft(text, text));
        savedAs.put(file, path);
        contested.remove(path);
        if (stamps.has(path)) {
            stamps.note(path);
        }
    }

    private Optional<String> lastFile() {
        return launch.files().stream().reduce((earlier, later) -> later);
    }

    /** The user's own file. */
    String ownFile() {
        return lastFile().orElse(launch.target());
    }

    private boolean isBundled() {
        return BundledSystem.named(launch.target()).isPresent();
    }

    /** The kind of its source, if that is a whole program which runs on no system. */
    private Optional<SourceKind> standalone() {
        return SourceKind.of(launch.target()).filter(SourceKind::standsAlone);
    }

    public static String shortName(String file) {
        return new File(file).getName();
    }
}
