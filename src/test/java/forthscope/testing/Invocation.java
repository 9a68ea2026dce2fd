package forthscope.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import forthscope.cli.Cli;
import forthscope.cli.Window;
import forthscope.cli.terminal.Terminal;
import forthscope.lesson.Lesson;
import forthscope.target.Launch;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a command line did. */
public record Invocation(int status, String out, String err) {
    public static final Window NO_WINDOW = new Window() {
        @Override
        public int open(Optional<Launch> launch, List<String> commands) {
            throw new AssertionError("the window was opened");
        }

        @Override
        public int teach(Lesson lesson) {
            throw new AssertionError("the window was opened");
        }
    };

    public static Invocation of(String... words) {
        return withInput("", words);
    }

    public static Invocation withInput(String input, String... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal =
                new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, Optional.empty(), false);
        Cli cli = new Cli(terminal, NO_WINDOW);
        int status = cli.run(words);
        return new Invocation(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Each line of the output, as JSON. */
    public List<JsonNode> json() {
        ObjectMapper mapper = new ObjectMapper();
        List<JsonNode> objects = new ArrayList<>();
        for (String line : out.lines().toList()) {
            try {
                objects.add(mapper.readTree(line));
            } catch (IOException e) {
                throw new AssertionError("not JSON: " + line, e);
            }
        }
        return objects;
    }
}
