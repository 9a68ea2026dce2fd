package forthscope.dap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import forthscope.testing.Session;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Plays an editor's part, in plain JSON so that it shares no code with the adapter. */
final class Editor implements AutoCloseable {
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
            .build();
    private static final int PATIENCE_SECONDS = 120;

    final JsonNode capabilities;
    private final OutputStream requests;
    private final BlockingQueue<JsonNode> inbox = new LinkedBlockingQueue<>();
    private final List<JsonNode> events = new ArrayList<>();
    private final StringBuilder printed = new StringBuilder();
    private final Path folder;
    private int sequence;

    Editor(Path folder) throws IOException {
        this(folder, "{adapterID: 'forthscope'}");
    }

    Editor(Path folder, String initialize) throws IOException {
        this.folder = folder;
        Pipe there = Pipe.open();
        Pipe back = Pipe.open();
        requests = Channels.newOutputStream(there.sink());
        new Thread(() -> serve(there, back)).start();
        new Thread(() -> listen(new DataInputStream(Channels.newInputStream(back.source())))).start();
        capabilities = ask("initialize", initialize);
        event("initialized");
    }

    /** Writes a file, and gives the JSON that names it as a source. */
    String source(String name, String text) throws IOException {
        return JSON.createObjectNode()
                .put("path", Files.writeString(folder.resolve(name), text).toString())
                .toString();
    }

    void launch(String fields) {
        ask("launch", "{cwd: %s, %s}".formatted(JSON.valueToTree(folder.toString()), fields));
    }

    /** The body of the response to a request that must succeed. */
    JsonNode ask(String command, String arguments) {
        JsonNode response = send(command, arguments);
        assertThat(response.get("success").asBoolean()).as("%s", response).isTrue();
        return response.path("body");
    }

    /** The message of a request that must fail. */
    String refusal(String command, String arguments) {
        JsonNode response = send(command, arguments);
        assertThat(response.get("success").asBoolean()).as("%s", response).isFalse();
        assertThat(response.has("body")).isTrue();
        return response.get("message").asText();
    }

    JsonNode event(String name) {
        while (true) {
            Optional<JsonNode> found = events.stream()
                    .filter(event -> event.get("event").asText().equals(name))
                    .findFirst();
            if (found.isPresent()) {
                events.remove(found.get());
                return found.get().path("body");
            }
            receive();
        }
    }

    /** Starts the run, and gives the reason for its first stop. */
    String begin() {
        ask("configurationDone", "{}");
        return event("stopped").get("reason").asText();
    }

    /** Makes a move, and gives the reason for the stop. */
    String move(String command) {
        return move(command, "statement");
    }

    String move(String command, String granularity) {
        ask(command, "{threadId: 1, granularity: '%s'}".formatted(granularity));
        return event("stopped").get("reason").asText();
    }

    JsonNode frames() {
        return ask("stackTrace", "{threadId: 1}").get("stackFrames");
    }

    /** The frames that are not subtle, each as {@code name line:column}. */
    List<String> calls() {
        return Session.list(frames(), frame -> frame).stream()
                .filter(frame -> !frame.get("presentationHint").asText().equals("subtle"))
                .map(frame -> frame.get("name").asText() + " " + frame.get("line") + ":" + frame.get("column"))
                .toList();
    }

    int scope(String name) {
        return Session.list(ask("scopes", "{frameId: 1}").get("scopes"), scope -> scope).stream()
                .filter(scope -> scope.get("name").asText().equals(name))
                .findFirst()
                .orElseThrow()
                .get("variablesReference")
                .asInt();
    }

    JsonNode variables(int reference) {
        return ask("variables", "{variablesReference: %d}".formatted(reference)).get("variables");
    }

    /** The data stack, top first. */
    List<String> stack() {
        return Session.field(variables(scope("Data stack")), "value");
    }

    String evaluate(String context, String text) {
        return ask("evaluate", "{context: '%s', expression: %s}".formatted(context, JSON.valueToTree(text)))
                .get("result")
                .asText();
    }

    void awaitOutput(String text) {
        while (printed.indexOf(text) < 0) {
            receive();
        }
    }

    /** What the guest has printed, as far as its events have been read. */
    String printed() {
        return printed.toString();
    }

    @Override
    public void close() throws IOException {
        requests.close();
    }

    private JsonNode send(String command, String arguments) {
        try {
            ObjectNode request = JSON.createObjectNode()
                    .put("seq", ++sequence)
                    .put("type", "request")
                    .put("command", command);
            byte[] body = JSON.writeValueAsBytes(request.set("arguments", JSON.readTree(arguments)));
            requests.write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
            requests.write(body);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        JsonNode message = receive();
        while (message.path("request_seq").asInt() != sequence) {
            message = receive();
        }
        return message;
    }

    private JsonNode receive() {
        try {
            JsonNode message = inbox.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
            assertThat(message).as("the adapter fell silent after %s", events).isNotNull();

            if (message.at("/body/category").asText().equals("stdout")) {
                printed.append(message.at("/body/output").asText());
            } else if (message.has("event")) {
                events.add(message);
            }
            return message;
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void serve(Pipe there, Pipe back) {
        try (OutputStream out = Channels.newOutputStream(back.sink())) {
            DapServer.serve(Channels.newInputStream(there.source()), out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void listen(DataInputStream in) {
        try (in) {
            StringBuilder header = new StringBuilder();
            for (int next = in.read(); next >= 0; next = in.read()) {
                if (header.append((char) next).toString().endsWith("\r\n\r\n")) {
                    inbox.add(JSON.readTree(
                            in.readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", "")))));
                    header.setLength(0);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
