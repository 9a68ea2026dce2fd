package forthscope.lesson.exercise;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.UnusableFileException;
import forthscope.target.assembly.Builder;
import forthscope.target.files.Resources;
import forthscope.target.files.UserFiles;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Keeps a stranger's edit of the sector's source from reading files as it is assembled. NASM's preprocessor can spell
 * any directive out of pieces, so the only lines that may use it are those of the bundled source.
 */
public final class AssemblyGuard {
    /** The one source in assembly that a lesson can have edited. */
    public static final String KERNEL = "sector.asm";

    static final String SOURCE = "bootstrap/sector/" + KERNEL;
    private static final Pattern REACHING = Pattern.compile("(?i)%|incbin");

    private AssemblyGuard() {}

    /** Refuses a text, at its line, if it is assembly that could reach beyond itself. */
    public static void admit(String file, String text) throws UnusableFileException {
        if (!UserFiles.hasSuffix(file, Builder.SUFFIXES)) {
            return;
        }
        Set<String> bundled = new String(Resources.read(SOURCE).orElseThrow(), UTF_8)
                .lines()
                .map(AssemblyGuard::code)
                .collect(Collectors.toSet());
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String code = code(lines.get(i));
            if (lines.get(i).contains("\u001a")
                    || lines.get(i).stripTrailing().endsWith("\\")
                    || (REACHING.matcher(code).find() && !bundled.contains(code))) {
                String cause = "in a lesson, new lines of assembly may not use % or incbin, or end in a backslash";
                throw new UnusableFileException(
                        file,
                        "line " + (i + 1) + ": " + cause,
                        List.of(new UnusableFileException.Mistake(i + 1, cause)));
            }
        }
    }

    /** A line without its comment, unless a quotation mark leaves in doubt where that starts. */
    private static String code(String line) {
        return line.replaceFirst("^([^;'\"`]*);.*", "$1").strip();
    }
}
