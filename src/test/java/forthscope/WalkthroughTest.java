package forthscope;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.testing.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Types what the walkthroughs type. In their {@code console} blocks, a line that starts with {@code $} is a command
 * line, and one with the shell's prompt goes to the last shell that was started. The lines beneath either must appear
 * in its answer, in that order; {@code ...} stands for any text.
 */
class WalkthroughTest {
    private static final String PROGRAM = "$ ./forthscope ";
    private static final String PROMPT = "(forthscope) ";

    /** A command that changes nothing, and whose answer parts those of the others. */
    private static final String DIVIDER = "print 987654321";

    private record Exchange(String typed, List<String> shown) {}

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"learn-planck.md", "learn-sector.md", "learn-bug.md", "shell.md"})
    void everyCommandAnswersAsThePageShows(String page) throws IOException {
        Deque<Exchange> rest = exchanges(Files.readString(Path.of("docs", page)));
        assertThat(rest).hasSizeGreaterThan(3);
        while (!rest.isEmpty()) {
            Exchange start = rest.remove();
            assertThat(start.typed()).startsWith(PROGRAM);
            List<Exchange> commands = new ArrayList<>();
            while (!rest.isEmpty() && rest.element().typed().startsWith(PROMPT)) {
                commands.add(rest.remove());
            }
            play(start, commands);
        }
    }

    private void play(Exchange start, List<Exchange> commands) {
        String script = commands.stream()
                .map(command -> DIVIDER + "\n" + command.typed().substring(PROMPT.length()) + "\n")
                .collect(Collectors.joining());
        Invocation run = Invocation.withInput(script, words(start.typed().substring(PROGRAM.length())));
        assertThat(run.err()).as(start.typed()).isEmpty();
        String[] answers = run.out().split("(?m)^987654321 .*\n", -1);
        assertThat(answers).hasSize(commands.size() + 1);
        assertShows(start, answers[0]);
        for (int i = 0; i < commands.size(); i++) {
            assertShows(commands.get(i), answers[i + 1]);
        }
    }

    /** What a command would write goes to the scratch folder. */
    private String[] words(String line) {
        String[] words = line.split(" +");
        for (int i = 1; i < words.length; i++) {
            if (words[i - 1].equals("-o")) {
                words[i] = folder.resolve(words[i]).toString();
            }
        }
        return words;
    }

    private static void assertShows(Exchange exchange, String answer) {
        Iterator<String> lines = answer.lines().map(String::stripTrailing).iterator();
        for (String shown : exchange.shown()) {
            String pattern =
                    Stream.of(shown.split("\\.\\.\\.", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
            boolean found = false;
            while (!found && lines.hasNext()) {
                found = lines.next().matches(pattern);
            }
            assertThat(found)
                    .as("%s should show%n%s%nbut shows%n%s", exchange.typed(), shown, answer)
                    .isTrue();
        }
    }

    private static Deque<Exchange> exchanges(String page) {
        Deque<Exchange> exchanges = new ArrayDeque<>();
        ManualTest.blocks(page, "console").stream().flatMap(String::lines).forEach(line -> {
            if (line.startsWith("$ ") || line.startsWith(PROMPT)) {
                exchanges.add(new Exchange(line, new ArrayList<>()));
            } else {
                exchanges.getLast().shown().add(line);
            }
        });
        return exchanges;
    }
}
