package forthscope;

import forthscope.target.files.Computer;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * The archive of shared classes for a {@link BareJar}, as the launcher keeps one for itself. It is made in the
 * background, from the classes that the first good run of a command has loaded. Losing it costs time only.
 */
final class ClassArchive {
    /** Each has some tens of megabytes. */
    private static final int MOST_FILES = 8;

    /** A failure leaves an empty archive, which is not tried again for this long. */
    private static final long RETRY_MILLIS = 3_600_000;

    /** The archive is moved into place when it is whole, since another process may want it at any time. */
    private static final String SCRIPT = """
            list=$1 archive=$2; shift 2; trap '' HUP INT
            nice "$@" -Xshare:dump "-XX:SharedClassListFile=$list" "-XX:SharedArchiveFile=$list.jsa" &&
              mv -f "$list.jsa" "$archive" || [ -s "$archive" ] || : >"$archive"
            rm -f "$list" "$list.jsa"
            """;

    private final File folder = Computer.caches().resolve("classes").toFile();
    private final File jar;
    private final File archive;
    private final File list;

    ClassArchive(File jar, String command) {
        this.jar = jar;
        int key = Objects.hash(
                jar.getPath(),
                jar.lastModified(),
                jar.length(),
                System.getProperty("java.home"),
                System.getProperty("java.vm.version"),
                command);
        this.archive = new File(folder, Integer.toHexString(key) + ".jsa");
        this.list = new File(folder, ProcessHandle.current().pid() + ".classes");
    }

    /** The option that uses the archive, or lists the classes for it. */
    String option() {
        if (archive.length() > 0) {
            return "-XX:SharedArchiveFile=" + archive;
        }
        boolean wanted = !"".equals(System.getProperty("forthscope.cache"))
                && System.currentTimeMillis() - archive.lastModified() > RETRY_MILLIS
                && (folder.mkdirs() || folder.canWrite());
        return wanted ? "-XX:DumpLoadedClassList=" + list : "-Xshare:auto";
    }

    /** Starts to make the archive, if the run has listed its classes and went well. Takes Java and its options. */
    void finish(List<String> java, boolean wentWell) {
        if (!list.exists() || (!wentWell && list.delete())) {
            return;
        }
        File[] files = Objects.requireNonNullElse(folder.listFiles(), new File[0]);
        Arrays.stream(files)
                .sorted(Comparator.comparingLong(File::lastModified).reversed())
                .skip(MOST_FILES)
                .forEach(File::delete);
        List<String> command =
                new ArrayList<>(List.of("/bin/sh", "-c", SCRIPT, "sh", list.getPath(), archive.getPath()));
        command.addAll(java);
        command.addAll(List.of("-cp", jar.getPath()));
        try {
            new ProcessBuilder(command)
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
        } catch (IOException noShell) {
            // The next start is as slow as this one.
        }
    }
}
