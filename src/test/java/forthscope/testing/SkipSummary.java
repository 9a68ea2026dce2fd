package forthscope.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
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

    private final Map<String, Integer> reasons = new ConcurrentSkipListMap<>();

    @Override
    public void executionSkipped(TestIdentifier test, String reason) {
        reasons.merge(reason, 1, Integer::sum);
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        if (result.getStatus() == TestExecutionResult.Status.ABORTED) {
            executionSkipped(
                    test, result.getThrowable().map(Throwable::getMessage).orElse("no reason was given"));
        }
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        String file = System.getProperty("forthscope.skipped");
        try {
            if (file != null) {
                Files.writeString(Path.of(file), summary(reasons));
            }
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
