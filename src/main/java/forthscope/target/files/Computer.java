package forthscope.target.files;

import java.io.File;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** The computer that Forthscope itself runs on. */
public final class Computer {
    private static final String SYSTEM = System.getProperty("os.name", "");

    private Computer() {}

    public static boolean isWindows() {
        return SYSTEM.startsWith("Windows");
    }

    public static boolean isMac() {
        return SYSTEM.startsWith("Mac");
    }

    public static boolean isX64Linux() {
        return SYSTEM.equals("Linux") && "amd64".equals(System.getProperty("os.arch"));
    }

    /** Forthscope's folder among this user's caches. It may not exist yet. */
    public static Path caches() {
        String told = System.getenv(isWindows() ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
        Path all = told != null && Path.of(told).isAbsolute()
                ? Path.of(told)
                : Path.of(System.getProperty("user.home"), isMac() ? "Library/Caches" : ".cache");
        return all.resolve("forthscope");
    }

    /** Whether a program is on the {@code PATH}. */
    public static boolean has(String tool) {
        return Stream.of(Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1))
                .map(folder -> new File(folder, isWindows() ? tool + ".exe" : tool))
                .anyMatch(file -> file.isFile() && file.canExecute());
    }
}
