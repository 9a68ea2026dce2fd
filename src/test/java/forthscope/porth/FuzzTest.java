package forthscope.porth;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.linux.files.Confinement;
import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Stop;
import forthscope.porth.text.Diagnostic;
import forthscope.porth.text.Op;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Feeds damaged programs to everything that reads them. {@code -Dfuzz.rounds=N} runs more than CI's share. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 500);
    private static final List<String> PIECES = Stream.concat(
                    Op.WORDS.keySet().stream().map(word -> " " + word + " "),
                    Stream.of(
                            "\n",
                            "\r",
                            "\t",
                            "/",
                            "//",
                            "_",
                            "-",
                            "9".repeat(30),
                            "\0",
                            "\u00a0",
                            "\u2028",
                            "\ud835",
                            "\ud835\udfd8",
                            "%s",
                            "\"",
                            "'",
                            " m0 ",
                            "\\"))
            .toList();

    @TempDir
    private Path folder;

    @Test
    void anyTextIsEitherReportedInPlaceOrRuns() {
        int sound = 0;
        for (int seed = 0; seed < ROUNDS; seed++) {
            String text = damaged(seed);
            Syntax syntax = Syntax.parse("f", text);
            Analysis analysis = Analysis.of(syntax);
            List<String> lines = text.lines().toList();
            for (Diagnostic finding : analysis.findings()) {
                assertThat(finding.column() - 1 + finding.length())
                        .as("seed %d", seed)
                        .isBetween(1, lines.get(finding.line() - 1).length());
            }
            assertThat(syntax.report(analysis.findings()).isEmpty())
                    .isEqualTo(analysis.findings().isEmpty());
            if (syntax.errors().isEmpty()) {
                sound++;
                runAgainst(analysis, Runs.program(text), seed);
            }
        }
        assertThat(sound).isBetween(ROUNDS / 10, ROUNDS * 9 / 10);
    }

    /** Wherever the check claims to know the depth, the simulator must find it so. */
    private void runAgainst(Analysis analysis, Program program, int seed) {
        assertThat(Compilation.produced(program.compile().executable())).isTrue();
        List<Analysis.Span> tokens = analysis.spans().stream()
                .filter(span -> span.kind() != Analysis.Kind.COMMENT)
                .toList();
        Machine machine =
                program.simulate(new Journal(new InputTape(List.of(), false)), new Confinement(folder, false));
        for (int tick = 0; tick < 300; tick++) {
            int index = (int) (machine.pc() - AddressMap.CODE);
            Stop stop = machine.run(1);
            if (stop != Stop.Paused.BUDGET) {
                boolean underflow =
                        stop instanceof Stop.Fault fault && fault.detail().contains("underflow");
                assertThat(underflow && analysis.findings().isEmpty())
                        .as("seed %d", seed)
                        .isFalse();
                return;
            }
            long depth = (AddressMap.STACK_END
                            - machine.register(machine.architecture().stackPointer()))
                    / Long.BYTES;
            // The depth after these is that of the text that follows, where control does not go next.
            if (!List.of(Op.ELSE, Op.END, Op.USE).contains(program.ops[index])) {
                assertThat(tokens.get(program.syntax.expansion.origin(index))
                                .depth()
                                .orElse((int) depth))
                        .as("seed %d", seed)
                        .isEqualTo(depth);
            }
        }
    }

    static String damaged(int seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(RandomProgram.of(seed));
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            at = random.nextInt(4) == 0 ? at : Math.max(0, text.indexOf(" ", at));
            if (random.nextInt(4) == 0) {
                text.delete(at, at + random.nextInt(6));
            } else {
                text.insert(at, PIECES.get(random.nextInt(PIECES.size())));
            }
        }
        return text.toString();
    }
}
