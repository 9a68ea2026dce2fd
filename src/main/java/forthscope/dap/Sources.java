package forthscope.dap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import forthscope.debug.Debugger;
import forthscope.debug.front.CurrentLine;
import forthscope.debug.inferior.DebugException;
import forthscope.forth.source.SourceText;
import forthscope.machine.UnusableFileException;
import forthscope.target.BundledSystem;
import forthscope.target.files.UserFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.debug.Source;
import org.eclipse.lsp4j.debug.SourceArguments;
import org.eclipse.lsp4j.debug.SourceResponse;

/** Translates between the debugger's names for files and the editor's. A text that is not on disk gets a number. */
final class Sources {
    private final Debugger debugger;
    private final LaunchRequest request;
    private final Numbering numbering;
    private final List<String> numbered = new ArrayList<>();

    Sources(Debugger debugger, LaunchRequest request, Numbering numbering) {
        this.debugger = debugger;
        this.request = request;
        this.numbering = numbering;
    }

    Numbering numbering() {
        return numbering;
    }

    Source describe(String name) {
        Source source = new Source();
        source.setName(new File(name).getName());
        onDisk(name).ifPresentOrElse(path -> source.setPath(path.toString()), () -> {
            if (!numbered.contains(name)) {
                numbered.add(name);
            }
            source.setSourceReference(numbered.indexOf(name) + 1);
        });
        return source;
    }

    /** The debugger's name for a source; its path, if the guest has not opened it yet. */
    String nameOf(Source source) {
        Integer reference = source.getSourceReference();
        if (reference != null && reference > 0) {
            return named(reference);
        }
        String path =
                Optional.ofNullable(source.getPath()).orElseThrow(() -> new DebugException("the source has no path"));
        return debugger.inferior().sources().stream()
                .map(known -> known.name())
                .filter(name -> onDisk(name).filter(file -> isSame(file, path)).isPresent())
                .findFirst()
                .orElse(path);
    }

    SourceText text(String name) {
        return CurrentLine.textOf(debugger, name).orElseGet(() -> {
            try {
                return new SourceText(new forthscope.machine.Source(
                        name, UserFiles.readText(name).getBytes(UTF_8)));
            } catch (UnusableFileException e) {
                throw new DebugException(requireNonNull(e.getMessage()));
            }
        });
    }

    SourceResponse content(SourceArguments asked) {
        SourceResponse response = new SourceResponse();
        response.setContent(
                text(asked.getSource() != null ? nameOf(asked.getSource()) : named(asked.getSourceReference()))
                        .text());
        return response;
    }

    private String named(int reference) {
        if (reference < 1 || reference > numbered.size()) {
            throw new DebugException("there is no source " + reference);
        }
        return numbered.get(reference - 1);
    }

    /** A saved session has its own copies, and a file on disk may share a name with a bundled one and nothing else. */
    private Optional<Path> onDisk(String name) {
        boolean bundled = BundledSystem.named(request.launch().target()).isPresent()
                && (name.equals(BundledSystem.BOOTSTRAP_NAME)
                        || debugger.symbols()
                                .source()
                                .filter(own -> own.name().equals(name))
                                .isPresent());
        File file = new File(name).isAbsolute()
                ? new File(name)
                : new File(request.folder().toFile(), name);
        boolean typed =
                name.equals(debugger.machine().journal().input().console().name());
        return bundled || typed || debugger.debuggee().saved().isPresent() || !file.isFile()
                ? Optional.empty()
                : Optional.of(file.toPath().normalize());
    }

    private static boolean isSame(Path file, String other) {
        try {
            return Files.isSameFile(file, Path.of(other));
        } catch (IOException | InvalidPathException missing) {
            return false;
        }
    }
}
