package forthscope.dap;

import static java.util.Objects.requireNonNull;

import forthscope.debug.Debuggee;
import forthscope.debug.inferior.DebugException;
import forthscope.forth.model.Quoting;
import forthscope.machine.UnusableFileException;
import forthscope.target.BundledSystem;
import forthscope.target.Hints;
import forthscope.target.Launch;
import forthscope.target.assembly.Kind;
import forthscope.target.files.Resources;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of {@code launch}, which docs/editors.md lists. Every file is named by its whole path, since the editor
 * may have started this process anywhere.
 */
record LaunchRequest(
        Launch launch, Path folder, boolean stopOnEntry, boolean stopAtExit, boolean waitForInput, boolean noDebug) {
    static LaunchRequest of(@Nullable Map<String, Object> request) {
        Fields given = new Fields(request == null ? Map.of() : request);
        Path folder =
                path(Path.of(""), given.text("cwd").orElse("")).toAbsolutePath().normalize();
        if (!Files.isDirectory(folder)) {
            throw new DebugException("cwd: there is no folder " + folder);
        }
        String target = given.text("target")
                .orElseThrow(
                        () -> new DebugException("launch needs a target: a bundled system such as planck, or a file"));
        List<String> files =
                given.texts("files").stream().map(file -> locate(folder, file)).toList();
        List<String> arguments = given.texts("args");
        boolean waits = given.flag("waitForInput", arguments.isEmpty() && files.isEmpty());
        Launch.Options options = new Launch.Options(
                given.flag("bare", false),
                given.flag("raw", false),
                given.text("profile").map(file -> locate(folder, file)),
                given.text("listing").map(file -> locate(folder, file)),
                folder,
                given.flag("allowWrite", false),
                given.count("maxTicks", Long.MAX_VALUE),
                false,
                given.flag("compiled", false),
                new Hints(
                        given.text("as").map(LaunchRequest::kind),
                        given.texts("include").stream()
                                .map(file -> locate(folder, file))
                                .toList(),
                        given.text("source").map(file -> locate(folder, file)),
                        given.text("cpu").map(LaunchRequest::cpu).orElse(Hints.NONE.cpu())));
        return new LaunchRequest(
                new Launch(
                        BundledSystem.named(target).isPresent() ? target : locate(folder, target),
                        files,
                        arguments,
                        Map.of(),
                        options),
                folder,
                given.flag("stopOnEntry", false),
                given.flag("stopAtExit", false),
                waits,
                given.flag("noDebug", false));
    }

    Debuggee start() {
        try {
            return launch.start().debuggee();
        } catch (UnusableFileException e) {
            throw new DebugException(requireNonNull(e.getMessage()));
        }
    }

    private static Kind kind(String name) {
        return Stream.of(Kind.values())
                .filter(kind -> kind.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new DebugException("as must be one of " + List.of(Kind.values())));
    }

    private static Hints.Cpu cpu(String name) {
        return Hints.Cpu.named(name).orElseThrow(() -> new DebugException("cpu must be 8086, 186 or 286"));
    }

    /** A sample that is not on disk keeps the name by which the jar knows it. */
    private static String locate(Path folder, String file) {
        Path path = path(folder, file).normalize();
        return !Files.exists(path) && Resources.read(file).isPresent() ? file : path.toString();
    }

    private static Path path(Path folder, String file) {
        try {
            return folder.resolve(file);
        } catch (InvalidPathException e) {
            throw new DebugException(Quoting.quote(file, '"') + " is not a path: " + e.getReason());
        }
    }

    private record Fields(Map<String, Object> values) {
        Optional<String> text(String name) {
            return get(name, String.class, "a string");
        }

        boolean flag(String name, boolean otherwise) {
            return get(name, Boolean.class, "true or false").orElse(otherwise);
        }

        long count(String name, long otherwise) {
            long count =
                    get(name, Number.class, "a number").map(Number::longValue).orElse(otherwise);
            if (count < 0) {
                throw new DebugException(name + " cannot be negative");
            }
            return count;
        }

        List<String> texts(String name) {
            Object value = values.get(name);
            if (value instanceof List<?> items && items.stream().allMatch(String.class::isInstance)) {
                return items.stream().map(String.class::cast).toList();
            }
            // Lua cannot tell an empty list from an empty table.
            if (value == null || value.equals(Map.of())) {
                return List.of();
            }
            throw new DebugException(name + " must be a list of strings");
        }

        private <T> Optional<T> get(String name, Class<T> type, String expected) {
            Object value = values.get(name);
            if (value != null && !type.isInstance(value)) {
                throw new DebugException(name + " must be " + expected);
            }
            return Optional.ofNullable(value).map(type::cast);
        }
    }
}
