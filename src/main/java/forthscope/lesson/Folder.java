package forthscope.lesson;

import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Pattern;

/** The files that a lesson may name. It may be anyone's, so it gets none outside its own folder. */
final class Folder {
    private static final Pattern PLAIN_NAME = Pattern.compile("(?!.*\\.\\.)[^/\\\\:][^\\\\:]*");
    private static final int LARGEST_IMAGE = 8 << 20;

    private final String lesson;

    Folder(String lesson) {
        this.lesson = lesson;
    }

    static boolean isPlain(String name) {
        return PLAIN_NAME.matcher(name).matches();
    }

    /** The path of a file beside the lesson; empty if there is none. */
    Optional<String> find(String name) throws UnusableFileException {
        if (!isPlain(name)) {
            throw outside(name);
        }
        try {
            Path path = Path.of(lesson).resolveSibling(name);
            if (!path.toRealPath()
                    .startsWith(
                            Path.of(lesson).toAbsolutePath().resolveSibling("").toRealPath())) {
                throw outside(name);
            }
            return Optional.of(path.toString());
        } catch (IOException | InvalidPathException missing) {
            return Optional.empty();
        }
    }

    Lesson.Image image(String name) throws UnusableFileException {
        Optional<String> path = find(name);
        if (path.isEmpty()) {
            path = find(name.replace("%20", " "));
        }
        File file = new File(path.orElseThrow(() -> new UnusableFileException(name, "no such file beside the lesson")));
        if (!file.isFile() || file.length() > LARGEST_IMAGE) {
            throw new UnusableFileException(name, "is not a file of at most " + (LARGEST_IMAGE >> 20) + " MiB");
        }
        byte[] bytes = UserFiles.read(file.getPath());
        String start = new String(bytes, 0, Math.min(bytes.length, 4), StandardCharsets.ISO_8859_1);
        String type = start.equals("\u0089PNG")
                ? "png"
                : start.equals("GIF8") ? "gif" : start.startsWith("\u00ff\u00d8") ? "jpeg" : "";
        if (type.isEmpty()) {
            throw new UnusableFileException(name, "is not a PNG, JPEG or GIF");
        }
        return new Lesson.Image(
                "data:image/" + type + ";base64," + Base64.getEncoder().encodeToString(bytes));
    }

    private static UnusableFileException outside(String name) {
        return new UnusableFileException(name, "is outside the lesson's folder");
    }
}
