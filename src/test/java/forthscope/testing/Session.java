package forthscope.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import forthscope.debug.Debuggee;
import forthscope.debug.Debugger;
import forthscope.debug.command.Answer;
import forthscope.debug.command.Commands;
import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A debugger that tests drive through the command language. */
public final class Session {

    public final Debugger debugger;
    private final Commands commands;
    private long prompt;

    public Session(Debugger debugger) {
        this.debugger = debugger;
        this.commands = new Commands(debugger);
    }

    public static Session of(Launch launch) {
        return new Session(new Debugger(debuggee(launch)));
    }

    public static Debuggee debuggee(Launch launch) {
        try {
            return launch.start().debuggee();
        } catch (UnusableFileException e) {
            throw new AssertionError(e.getMessage(), e);
        }
    }

    /** A system's kernel alone at tick 0, with a program that is called {@code test.fs}. */
    public static Session bare(String system, String program) {
        return of(Launch.of(system, "test.fs")
                .withText("test.fs", program)
                .withOptions(Launch.Options.DEFAULT.withBare(true)));
    }

    /** A bootstrapped system at its prompt, with a program typed ahead. */
    public static Session atPrompt(String system, String program) {
        Session session = of(Launch.of(system));
        session.prompt = session.run("continue").get("tick").asLong();
        session.debugger.paste(program + "\n");
        return session;
    }

    /** The tick at which a session from {@link #atPrompt} started. */
    public long prompt() {
        return prompt;
    }

    /** Runs commands that must all succeed, and gives the last one's JSON. */
    public JsonNode run(String... lines) {
        JsonNode last = null;
        for (String line : lines) {
            Answer answer = commands.run(line);
            assertThat(answer.failed()).as("%s: %s", line, answer.text()).isFalse();
            last = answer.json();
        }
        return last;
    }

    public String text(String line) {
        Answer answer = commands.run(line);
        assertThat(answer.failed()).as("%s: %s", line, answer.text()).isFalse();
        return answer.text();
    }

    /** The message of a command that must fail. */
    public String error(String line) {
        Answer answer = commands.run(line);
        assertThat(answer.failed())
                .as("%s should fail, but: %s", line, answer.text())
                .isTrue();
        return answer.json().get("error").asText();
    }

    /** Runs on to the next entry of a word, and leaves no breakpoint. */
    public Session runTo(String word) {
        assertThat(run("break word " + word, "continue").get("stop").asText()).isEqualTo("breakpoint");
        run("delete");
        return this;
    }

    public long tick() {
        return debugger.machine().tick();
    }

    public long print(String expression) {
        return run("print " + expression).get("value").asLong();
    }

    public String word() {
        return run("state").get("word").asText();
    }

    public List<Long> data() {
        return list(run("state").get("data"), JsonNode::asLong);
    }

    /** The source position, as {@code line:column token}. */
    public String position() {
        JsonNode source = run("state").get("source");
        return source.get("line") + ":" + source.get("column") + " "
                + source.get("token").asText();
    }

    public String output() {
        return run("output").get("output").asText();
    }

    /** The names of the running words, innermost first. */
    public List<String> backtrace() {
        return field(run("backtrace").get("frames"), "word");
    }

    /** A word's operations. */
    public List<String> see(String word) {
        return field(run("see " + word).get("thread"), "text");
    }

    public static List<String> field(JsonNode array, String name) {
        return list(array, item -> item.get(name).asText());
    }

    public static <T> List<T> list(JsonNode array, Function<JsonNode, T> read) {
        List<T> items = new ArrayList<>();
        array.forEach(item -> items.add(read.apply(item)));
        return items;
    }
}
