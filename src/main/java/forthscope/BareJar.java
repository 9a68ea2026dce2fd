package forthscope;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.target.files.Computer;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/**
 * A guest runs at half speed without the launcher's options for Java, and neither a manifest nor a running program can
 * set those. So a jar that was started by itself starts Java again, with its own copy of them.
 */
final class BareJar {
    /** Among the options, so it says that they have been given. */
    private static final String TUNED = "forthscope.tuned";

    private static final String STARTED_AGAIN = "forthscope.child";

    /** The shell takes Ctrl-C as a request to pause, where the first process would end. The others run no guest. */
    private static final Set<String> LEFT_ALONE = Set.of("shell", "completion", "export", "--version", "--help");

    /** Their options are among Java's arguments already. */
    private static final List<String> VARIABLES = List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private static final int HANGUP_STATUS = 129;

    private BareJar() {}

    /** The exit status, if the command line has been carried out by another process. */
    static OptionalInt rerunIfNeeded(String[] words) {
        if (Boolean.getBoolean(STARTED_AGAIN)) {
            endWithParent();
        }
        String jar = System.getProperty("java.class.path", "");
        if (System.getProperty(TUNED) != null
                || !jar.endsWith(".jar")
                || jar.contains(File.pathSeparator)
                || Computer.isWindows()
                || !canPassOn(words)
                || ModuleLayer.boot().findModule("java.management").isEmpty()) {
            return OptionalInt.empty();
        }
        List<String> given = ManagementFactory.getRuntimeMXBean().getInputArguments();
        try (InputStream options = BareJar.class.getResourceAsStream("/config/jvm.options")) {
            if (options == null || !canRepeat(given)) {
                return OptionalInt.empty();
            }
            List<String> java = new ArrayList<>();
            java.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
            java.addAll(List.of(new String(options.readAllBytes(), UTF_8).split("\n")));
            return OptionalInt.of(rerun(java, given, new File(jar).getAbsoluteFile(), words));
        } catch (IOException cannot) {
            return OptionalInt.empty();
        }
    }

    private static int rerun(List<String> java, List<String> given, File jar, String[] words) throws IOException {
        ClassArchive archive = new ClassArchive(jar, words.length == 0 ? "" : words[0]);
        List<String> command = new ArrayList<>(java);
        command.add(archive.option());
        command.addAll(given);
        command.addAll(List.of("-D" + STARTED_AGAIN + "=true", "-jar", jar.getPath()));
        command.addAll(List.of(words));
        ProcessBuilder again = new ProcessBuilder(command);
        for (String variable : VARIABLES) {
            again.environment().remove(variable);
        }
        int status = Child.run(again);
        archive.finish(java, status == 0);
        return status;
    }

    /** A child has only the three standard streams, so not the pipe that a shell makes for {@code <(command)}. */
    private static boolean canPassOn(String[] words) {
        for (String word : words) {
            if (word.contains("/fd/") || word.contains("\ufffd")) {
                return false;
            }
        }
        return words.length == 0 || !LEFT_ALONE.contains(words[0]);
    }

    /** An agent, a log or a recording would be there twice, and whoever asks for one means this process. */
    private static boolean canRepeat(List<String> options) {
        for (String option : options) {
            if (!option.matches("-D(?!com\\.sun\\.management).*|-X(mx|ms|ss).*|-XX:\\+Use\\w+GC|-XX:\\w+RAM.*")) {
                return false;
            }
        }
        return true;
    }

    /** Whoever kills the first process means this one too. */
    private static void endWithParent() {
        Thread watcher = new Thread(() -> ProcessHandle.current().parent().ifPresent(parent -> {
            parent.onExit().join();
            System.exit(HANGUP_STATUS);
        }));
        watcher.setDaemon(true);
        watcher.start();
    }
}
