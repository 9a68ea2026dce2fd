package forthscope.testing;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Writes down which tests did not run and what to install, for the last lines of {@code mvn verify}. */
public final class SkipSummary implements TestExecutionListener {
    private static final Pattern MISSING = Pattern.compile("(\\S+) is not installed");

    private final Queue<String> reasons = new ConcurrentLinkedQueue<>();

    @Override
    public void executionSkipped(TestIdentifier test, String reason) {
        reasons.add(reason.replace('\n', ' '));
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        if (result.getStatus() == TestExecutionResult.Status.ABORTED) {
            executionSkipped(
                    test, result.getThrowable().map(Throwable::getMessage).orElse("no reason was given"));
        }
    }

    /** Several JVMs run the tests, so each adds its reasons to one list, and sums that up. */
    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        String file = System.getProperty("forthscope.skipped");
        if (file == null) {
            return;
        }
        Path list = Path.of(file + ".reasons");
        try (FileChannel turn = FileChannel.open(Path.of(file + ".lock"), CREATE, WRITE)) {
            turn.lock();
            Files.write(list, reasons, CREATE, APPEND);
            reasons.clear();
            Map<String, Integer> counts = new TreeMap<>();
            Files.readAllLines(list).forEach(reason -> counts.merge(reason, 1, Integer::sum));
            Files.writeString(Path.of(file), summary(counts));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String summary(Map<String, Integer> reasons) {
        if (reasons.isEmpty()) {
            return "No test was skipped.\n";
        }
        StringBuilder text =
                new StringBuilder("SKIPPED, so this run did not check everything (a whole class counts as one):\n");
        reasons.forEach((reason, count) -> text.append("%5d  %s\n".formatted(count, reason)));
        String packages = reasons.keySet().stream()
                .map(MISSING::matcher)
                .filter(Matcher::matches)
                .map(tool -> debianPackage(tool.group(1)))
                .distinct()
                .sorted()
                .collect(Collectors.joining(" "));
        return text
                + (packages.isEmpty()
                        ? ""
                        : "On Debian: apt install " + packages
                                + "\nA test names only the first tool that it lacks. .ci/run installs them all.\n");
    }

    private static String debianPackage(String tool) {
        if (tool.startsWith("qemu-")) {
            return tool.startsWith("qemu-system") ? "qemu-system-x86" : "qemu-user";
        }
        return tool.matches("as|ld|objcopy|objdump|readelf|strip") ? "binutils" : tool;
    }
}
