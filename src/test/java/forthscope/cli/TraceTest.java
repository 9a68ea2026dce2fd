package forthscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import forthscope.testing.Invocation;
import forthscope.testing.Session;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TraceTest {
    /** Defines a word on the bare sector, and runs it twice from another. */
    private static final String PROGRAM = ": dup sp@ @ ;\n: twice dup dup ;\nhere twice\n";

    private static Invocation trace(String... options) {
        return Invocation.withInput(
                PROGRAM,
                Stream.concat(Stream.of("trace", "sector", "--bare"), Stream.of(options))
                        .toArray(String[]::new));
    }

    @Test
    void textIsIndentedByDepthAndShowsTheStackBeforeAndAfter() {
        List<String> lines = trace("--word", "dup")
                .out()
                .lines()
                .map(line -> line.substring(13).replaceAll(" +\\(", " (").replaceAll("\\d{5}", "x"))
                .toList();
        assertThat(lines)
                .hasSize(8)
                .startsWith("dup ( x -- x )", "  sp@ ( x -- x -4 )", "  @ ( x -4 -- x x )", "  exit ( x x -- x x )");
    }

    @Test
    void jsonLinesCanBeLimitedByDepthAndByTicks() {
        List<JsonNode> steps =
                trace("--format", "jsonl", "--word", "twice", "--depth", "1").json();
        assertThat(steps).extracting(step -> step.get("word").asText()).containsExactly("twice", "dup", "dup", "exit");
        String from = steps.get(1).get("tick").asText();
        String to = steps.get(2).get("tick").asText();
        assertThat(trace("--format", "jsonl", "--from", from, "--to", to).json())
                .extracting(step -> step.get("word").asText())
                .containsExactly("dup", "sp@", "@", "exit");
    }

    @Test
    void anInstructionTraceHasALineForEveryTick() {
        assertThat(trace("--level", "instruction", "--to", "50").out().lines()).hasSize(50);
    }

    @Test
    void aTokenTraceHasEveryToken() {
        assertThat(trace("--level", "token", "--format", "jsonl").json())
                .extracting(step -> step.get("token").asText())
                .containsExactly(PROGRAM.split("\\s"));
    }

    @Test
    void perfettoSlicesNestAsTheCallsDo() throws IOException {
        JsonNode events = new ObjectMapper()
                .readTree(trace("--format", "perfetto", "--word", "twice").out())
                .get("traceEvents");
        String shape = Session.list(events, event -> switch (event.get("ph").asText()) {
                    case "B" -> "(" + event.get("name").asText();
                    case "E" -> " " + event.get("name").asText() + ")";
                    default -> "";
                })
                .stream()
                .collect(Collectors.joining());
        assertThat(shape).isEqualTo("(twice" + "(dup(sp@ sp@)(@ @)(exit exit) dup)".repeat(2) + "(exit exit) twice)");
        assertThat(Session.list(events, event -> event.get("ts").asLong())).isSorted();
    }

    @Test
    void foldedStacksNameEachPathOnceAndKeepTheSemicolonOutOfNames() {
        assertThat(trace("--format", "folded", "--word", "twice")
                        .out()
                        .lines()
                        .map(line -> line.replaceFirst(" \\d+$", "")))
                .containsExactly("twice", "twice;dup", "twice;dup;sp@", "twice;dup;@", "twice;dup;exit", "twice;exit");
        assertThat(trace("--format", "folded").out()).contains("(semicolon) ");
    }

    @Test
    void theProfileCountsEachCallOnceAndEachTickOnceUnderRecursion() {
        Session session = Session.atPrompt(
                        "planck", ": fib dup 2 < if exit then dup 1 - recurse swap 2 - recurse + ; 10 fib")
                .runTo("fib");
        long from = session.tick();
        JsonNode rows = session.run("next", "profile " + from).get("profile");
        JsonNode fib = Session.list(rows, row -> row).stream()
                .filter(row -> row.get("name").asText().equals("fib"))
                .findFirst()
                .orElseThrow();
        assertThat(fib.get("calls").asInt()).isEqualTo(177);
        assertThat(fib.get("total").asLong()).isEqualTo(session.tick() - from);
    }

    @Test
    void theStepsAroundNowIncludeThePresentAndDoNotMoveIt() {
        Session session = Session.bare("sector", PROGRAM).runTo("twice");
        long now = session.tick();
        assertThat(Session.field(session.run("trace 2").get("steps"), "text")).containsExactly(";", "here", "twice");
        session.run("continue", "goto " + now);
        assertThat(Session.field(session.run("trace 2").get("steps"), "text"))
                .containsExactly(";", "here", "twice", "dup");
        assertThat(session.tick()).isEqualTo(now);
    }
}
