package forthscope;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.Set;

/**
 * In the C locale, or one that is not installed, Java on Linux can neither read an accented argument nor open such a
 * file, and that cannot be changed once it has started. The launcher sees to it. Without one, Java is started again.
 */
final class Utf8Locale {
    private static final String LOCALE = "C.UTF-8";

    /** These are given names of files later on. */
    private static final Set<String> OPENING_MORE = Set.of("debug", "lesson", "dap");

    private Utf8Locale() {}

    /** The exit status, if the command line had to be carried out by another process. */
    static OptionalInt rerunIfNeeded(String[] words) {
        if (!"ANSI_X3.4-1968".equals(System.getProperty("sun.jnu.encoding"))
                || LOCALE.equals(System.getenv("LC_ALL"))) {
            return OptionalInt.empty();
        }
        boolean plain = (String.join("", words) + System.getProperty("user.dir"))
                .chars()
                .allMatch(c -> c <= Byte.MAX_VALUE);
        if (plain && words.length > 0 && !OPENING_MORE.contains(words[0])) {
            return OptionalInt.empty();
        }
        try {
            ProcessBuilder again =
                    new ProcessBuilder("/bin/sh", "-c", script(Files.readAllBytes(Path.of("/proc/self/cmdline"))));
            again.environment().put("LC_ALL", LOCALE);
            // With this set, the application's own launcher would take its arguments for Java's.
            again.environment().remove("_JPACKAGE_LAUNCHER");
            return OptionalInt.of(Child.run(again));
        } catch (IOException cannot) {
            return OptionalInt.empty();
        }
    }

    /** Java can pass on only ASCII, so each byte of each word is written in octal for printf. */
    private static String script(byte[] commandLine) {
        StringBuilder script = new StringBuilder("exec");
        StringBuilder word = new StringBuilder();
        for (byte each : commandLine) {
            if (each == 0) {
                script.append(" \"$(printf '").append(word).append("')\"");
                word.setLength(0);
            } else {
                word.append("\\%03o".formatted(each));
            }
        }
        return script.toString();
    }
}
