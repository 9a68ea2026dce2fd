package forthscope.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.debug.front.Suggestions;
import forthscope.target.Launch;
import forthscope.testing.Invocation;
import forthscope.testing.Session;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.DumbTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShellTest {
    private static final String PROGRAM = ": square\n\tdup * ;\n7 square .\n";

    @TempDir
    Path folder;

    private Invocation script(String commands) throws IOException {
        return Invocation.withInput(
                commands,
                "shell",
                "sforth",
                Files.writeString(folder.resolve("p.fs"), PROGRAM).toString());
    }

    private static Session session() {
        return Session.of(Launch.of("sforth", "p.fs").withText("p.fs", PROGRAM));
    }

    /** The answers to keys that are pressed at the prompt. */
    private List<String> typed(String keys) throws IOException {
        Session session = session();
        List<String> answers = new ArrayList<>();
        Shell.Output output = new Shell.Output() {
            @Override
            public void answer(String text) {
                answers.add(text);
            }

            @Override
            public void complain(String message) {
                answers.add(message);
            }
        };
        try (Terminal terminal = new DumbTerminal(
                "test",
                "xterm",
                new ByteArrayInputStream(keys.getBytes(UTF_8)),
                OutputStream.nullOutputStream(),
                UTF_8)) {
            terminal.setSize(new Size(80, 24));
            new Shell(session.debugger, output, () -> false)
                    .run(List.of(), new Prompt(terminal, session.debugger, folder.resolve("history")));
        }
        return answers;
    }

    @Test
    void aStopShowsItsLineWithTheTokenMarkedAndTheStack() throws IOException {
        Invocation run = script("break run p.fs:2\ncontinue\n\n# a remark\nover\n");
        assertThat(run.out()).endsWith("""
            2 |     dup * ;
              |         ^
        stack <2> 7 7
        """);
        assertThat(run.status()).isZero();
    }

    @Test
    void troubleIsFollowedByItsCauseAndTheWayThere() throws IOException {
        Path program = Files.writeString(folder.resolve("p.fs"), ": helper >r 1+ ;\n: m 5 6 helper . ;\nm\n");
        String marked = "    1 | : helper >r 1+ ;\n      |                ^\n";
        String out = Invocation.withInput("continue\n", "shell", "sforth", program.toString())
                .out();
        assertThat(out).containsOnlyOnce("first cause: ").containsSubsequence("bad-return", marked, "(goto ");
        assertThat(Invocation.withInput(
                                out.replaceFirst("(?s).*(goto \\d+).*", "$1"), "shell", "sforth", program.toString())
                        .out())
                .contains(marked);
    }

    @Test
    void aMistypedCommandCostsNothingButTheStatus() throws IOException {
        Invocation run = script("start\novr\nover 3\nover\nquit\nnonsense\n");
        assertThat(run.err()).contains("did you mean over?").doesNotContain("nonsense");
        assertThat(run.out()).contains("stack <1> 49", "\n49 \n");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void typeReachesTheGuestAndTheScriptDoesNot() throws IOException {
        assertThat(script("continue\ntype 12 square .\ncontinue\nend-input\ncontinue\n")
                        .out())
                .contains("144 ", "exited with status 0");
    }

    @Test
    void aScriptMayBeSavedAsWindowsDoes() {
        for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE)) {
            Script script = new Script(new ByteArrayInputStream("\ufeffstart\r\nover".getBytes(charset)));
            assertThat(List.of(script.next(), script.next(), script.next()))
                    .containsExactly(Optional.of("start"), Optional.of("over"), Optional.empty());
        }
    }

    @Test
    void tabCompletesAndEnterRepeatsTheLastMove() throws IOException {
        List<String> answers = typed("break word squ\t\rconti\t\rinto\rprint 1\r\r");
        assertThat(answers.get(0)).startsWith("breakpoint 1: word square ");
        assertThat(answers).hasSize(5).last().asString().contains("'*'").endsWith("stack <2> 7 7");
    }

    @Test
    void theHistoryOutlastsTheSessionAndForthsPunctuationMeansNothingToIt() throws IOException {
        typed("note !! ' \" \\\r");
        assertThat(typed("\u0010\u0001\u001bdbreak output\r"))
                .singleElement()
                .asString()
                .contains("!! ' \\\" \\\\");
    }

    @Test
    void filesAndRegistersAreSuggestedWhereTheyFit() {
        Session session = session();
        assertThat(Suggestions.after("break run", session.debugger)).contains("p.fs:");
        assertThat(Suggestions.after("print", session.debugger)).contains("rax").doesNotContain("p.fs:");
    }
}
