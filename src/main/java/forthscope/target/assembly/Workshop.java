package forthscope.target.assembly;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import forthscope.machine.UnusableFileException;
import forthscope.target.files.Text;
import forthscope.target.files.UserFiles;
import forthscope.target.records.SourceFile;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/** A scratch folder in which tools are run on a copy of the source, and the way back from their names for files. */
final class Workshop implements AutoCloseable {
    // Tools look for included files in this folder too, so the names here are ones that no program will use.
    static final String SOURCE = "forthscope.source";
    static final String OBJECT = "forthscope.o";
    static final String IMAGE = "forthscope.image";

    private static final String LOG = "forthscope.log";
    private static final int PATIENCE_SECONDS = 30;
    private static final int LARGEST = 64 << 20;

    private final Job job;
    private final SourceFile main;
    private final SourceFinder finder;
    private final ScratchFolder scratch;
    private final Path bench;
    private final byte[] source;
    private final Map<String, SourceFile> named = new HashMap<>();

    /** The folders that the tools search, each with the name that the user knows it by. */
    private final Map<String, String> folders = new LinkedHashMap<>();

    Workshop(Job job) throws IOException, UnusableFileException {
        String edited = job.edited().get(job.file());
        byte[] bytes = edited != null ? Text.encodeLike(job.contents(), edited) : job.contents();
        this.job = job;
        this.main = SourceFile.of(job.file(), Text.decode(job.file(), bytes));
        this.finder = new SourceFinder(job.folders(), job.edited());
        this.source = Text.forAssembler(job.file(), bytes);
        this.scratch = new ScratchFolder();
        // Deep enough that an include of "../x" does not find a stranger's file among the temporary ones.
        this.bench = scratch.path().resolve("a/b/c/d");
    }

    /** Lays out the source. Before each folder of includes comes one with those of its files that have been edited. */
    void prepare() throws IOException, UnusableFileException {
        Files.write(Files.createDirectories(bench).resolve(SOURCE), source);
        for (String folder : job.folders()) {
            Path real = Path.of(folder).toAbsolutePath();
            Path drafts = bench.resolve("forthscope.edited" + folders.size());
            for (Map.Entry<String, String> draft : job.edited().entrySet()) {
                Path file = Path.of(draft.getKey()).toAbsolutePath().normalize();
                if (file.startsWith(real.normalize()) && Files.isRegularFile(file)) {
                    Path copy = drafts.resolve(real.normalize().relativize(file));
                    Files.createDirectories(requireNonNull(copy.getParent()));
                    Files.write(copy, Text.encodeLike(UserFiles.read(draft.getKey()), draft.getValue()));
                    folders.put(drafts + File.separator, folder);
                }
            }
            folders.putIfAbsent(real + File.separator, folder);
        }
    }

    Job job() {
        return job;
    }

    SourceFile main() {
        return main;
    }

    /** The file that a tool means by a name. */
    SourceFile file(String name) {
        return named.computeIfAbsent(name, this::find);
    }

    /** A tool's message, without the scratch folder. */
    String withUsersNames(String message) {
        return message.replace(bench + File.separator, "").replace(SOURCE, main.name());
    }

    private SourceFile find(String name) {
        if (name.endsWith(SOURCE)) {
            return main;
        }
        String local = name.startsWith(bench + File.separator) && !name.contains("forthscope.edited")
                ? name.substring(bench.toString().length() + 1)
                : name;
        return finder.read(folders.entrySet().stream()
                .filter(folder -> local.startsWith(folder.getKey()))
                .findFirst()
                .map(folder -> SourceFinder.joined(
                        folder.getValue(),
                        local.substring(folder.getKey().length()).replaceFirst("^/+", "")))
                .or(() -> finder.find(local))
                .orElse(local));
    }

    /** Runs a tool that takes {@code -I} for each folder of includes. */
    void runIncluding(String tool, String... arguments) throws IOException, ToolFailure {
        run(Stream.of(Stream.of(tool), folders.keySet().stream().map(folder -> "-I" + folder), Stream.of(arguments))
                .flatMap(Function.identity())
                .toArray(String[]::new));
    }

    void run(String... command) throws IOException, ToolFailure {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(bench.toFile())
                .redirectErrorStream(true)
                .redirectOutput(bench.resolve(LOG).toFile());
        builder.environment().put("LC_ALL", "C");
        builder.environment()
                .merge("INCLUDE", String.join(";", folders.keySet()), (theirs, ours) -> ours + ";" + theirs);
        Process process;
        builder.command().set(0, Binutils.program(command[0]).orElseThrow(() -> new ToolFailure(command[0], "", true)));
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new ToolFailure(command[0], "", true);
        }
        try {
            process.getOutputStream().close();
            if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw new IOException(command[0] + " did not finish in " + PATIENCE_SECONDS + " seconds");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("it was interrupted", e);
        } finally {
            process.destroyForcibly();
        }
        if (process.exitValue() != 0) {
            throw new ToolFailure(command[0], text(LOG), false);
        }
    }

    void write(String name, String text) throws IOException {
        Files.createDirectories(requireNonNull(bench.resolve(name).getParent()));
        Files.writeString(bench.resolve(name), text);
    }

    /** Nothing, if a tool has not written it. */
    byte[] read(String name) throws IOException {
        Path file = bench.resolve(name);
        if (Files.exists(file) && Files.size(file) > LARGEST) {
            throw new IOException("the output is larger than " + (LARGEST >> 20) + " MiB, the limit");
        }
        return Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
    }

    String text(String name) throws IOException {
        return new String(read(name), UTF_8);
    }

    BufferedReader open(String name) throws IOException {
        return new BufferedReader(new InputStreamReader(Files.newInputStream(bench.resolve(name)), UTF_8));
    }

    @Override
    public void close() throws IOException {
        scratch.close();
    }
}
