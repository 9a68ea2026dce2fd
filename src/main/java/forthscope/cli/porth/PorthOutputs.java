package forthscope.cli.porth;

import forthscope.machine.UnusableFileException;
import forthscope.porth.Compilation;
import forthscope.target.files.UserFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The files that {@code porth com} writes.
 *
 * @param executable a path that no tool takes for an option, and no shell for a command's name
 */
record PorthOutputs(String source, String executable) {
    /** Beside the source and named after it, unless a file or a folder is asked for. */
    static PorthOutputs of(String source, Optional<String> asked) {
        String stem = new File(source).getName().replaceFirst("(?<=.)\\.[^.]*\\z", "");
        File path = asked.map(name ->
                        name.endsWith("/") || new File(name).isDirectory() ? new File(name, stem) : new File(name))
                .orElse(new File(new File(source).getParentFile(), stem));
        boolean plain = path.getParent() != null && !path.getPath().matches("(?s)[-@].*");
        return new PorthOutputs(source, (plain ? path : new File(".", path.getPath())).getPath());
    }

    String assembly() {
        return executable + ".asm";
    }

    String object() {
        return executable + ".o";
    }

    /** Fails, before anything is written, if the source or another's file would be lost. */
    void requireReplaceable(boolean withObject, boolean force) throws UnusableFileException {
        for (String file : withObject ? List.of(executable, assembly(), object()) : List.of(executable, assembly())) {
            File existing = new File(file);
            if (!existing.exists()) {
                continue;
            }
            if (!existing.isFile()) {
                throw new UnusableFileException(file, "is in the way, and is not a plain file; name another with -o");
            }
            if (isSource(existing)) {
                throw new UnusableFileException(file, "is the source, and would be overwritten; name another with -o");
            }
            if (!force && existing.length() > 0 && !Compilation.produced(UserFiles.read(file))) {
                throw new UnusableFileException(
                        file, "was not written by porth com; name another with -o, or replace it with --force");
            }
        }
    }

    private boolean isSource(File file) throws UnusableFileException {
        try {
            return new File(source).exists() && Files.isSameFile(file.toPath(), Path.of(source));
        } catch (IOException e) {
            throw UserFiles.unwritable(file.getPath(), e);
        }
    }
}
