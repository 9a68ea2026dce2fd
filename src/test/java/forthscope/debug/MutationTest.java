package forthscope.debug;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.debug.finding.Finding;
import forthscope.machine.Transcript;
import forthscope.testing.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Drops, doubles or swaps a token of a sample, or an instruction of the sector, and sees whether the first finding
 * names the damaged definition. {@code -Dforthscope.mutants=N} makes N of each, and prints every miss.
 */
class MutationTest {
    private static final int FEW = 4;
    private static final int MUTANTS = Integer.getInteger("forthscope.mutants", FEW);
    private static final long SEED = Long.getLong("forthscope.seed", 1);

    /** Several times what any sample needs, and enough to fill a stack. */
    private static final long TICKS = 25_000_000;

    private static final Pattern DEFINITION = Pattern.compile("(?ms)^: (\\S+)(.*?)\\s;(?=\\s)");
    private static final Pattern TOKEN = Pattern.compile("(\\( [^)]*\\)|\\\\ [^\\n]*)|\\S*\" [^\"]*\"|\\S+");
    private static final Pattern PRIMITIVE =
            Pattern.compile("(?s)header \"([^\"]+)\"[^\\n]*(.*?\\n jmp (next|result))");
    private static final Pattern INSTRUCTION = Pattern.compile("(?m)(^ (?:header|dw).*)|(?<=^ |: )[a-z].*");

    /** A token or an instruction, and the next one of its definition. */
    private record Piece(String word, int start, int end, int nextStart, int nextEnd) {
        String damage(String text, Random random, String gap) {
            String piece = text.substring(start, end);
            return switch (random.nextInt(nextEnd > end ? 3 : 2)) {
                case 0 -> text.substring(0, start) + text.substring(end);
                case 1 -> text.substring(0, end) + gap + piece + text.substring(end);
                default ->
                    text.substring(0, start)
                            + text.substring(nextStart, nextEnd)
                            + text.substring(end, nextStart)
                            + piece
                            + text.substring(nextEnd);
            };
        }
    }

    private record Result(String behaviour, Optional<Finding> first) {}

    /** A recursion that has lost its end takes seconds to fill its stack, so an ordinary build leaves those out. */
    static Stream<Arguments> samples() {
        return Stream.of("planck sieve", "sector fizzbuzz", "sforth extend", "planck fib", "sforth fib")
                .filter(sample -> MUTANTS > FEW || !sample.endsWith("fib"))
                .map(sample -> Arguments.of((Object[]) sample.split(" ")));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aDamagedDefinitionIsNamed(String system, String sample) throws IOException {
        String text =
                Files.readString(Path.of("samples", system, sample + ".fs")).replaceFirst("(?i)20( fib)", "9$1");
        score(
                system + " " + sample,
                text,
                pieces(text, DEFINITION, TOKEN),
                " ",
                program -> run(FindingsTest.typed(system, program), TICKS));
    }

    @Test
    void aDamagedPrimitiveIsNamed() throws IOException {
        String text = Sector.source();
        long ticks = Sector.of(text).run("continue").get("tick").asLong();
        score(
                "sector.asm",
                text,
                pieces(text, PRIMITIVE, INSTRUCTION),
                "\n ",
                source -> run(Sector.of(source), ticks + ticks / 8));
    }

    private static List<Piece> pieces(String text, Pattern definitions, Pattern parts) {
        List<Piece> pieces = new ArrayList<>();
        definitions.matcher(text).results().forEach(definition -> {
            List<MatchResult> found = parts.matcher(text)
                    .region(definition.start(2), definition.end(2))
                    .results()
                    .filter(part -> part.group(1) == null)
                    .toList();
            for (int i = 0; i < found.size(); i++) {
                MatchResult next = found.get(Math.min(i + 1, found.size() - 1));
                pieces.add(new Piece(
                        definition.group(1), found.get(i).start(), found.get(i).end(), next.start(), next.end()));
            }
        });
        return pieces;
    }

    private static Result run(Session session, long ticks) {
        long start = session.tick();
        Transcript output = session.debugger.machine().journal().output();
        Halt halt = session.debugger.goTo(start + ticks);
        String printed = new String(
                output.bytes(Math.max(output.start(), output.lengthAt(start)), output.lengthAt(session.tick())),
                ISO_8859_1);
        String stack = halt.kind() == Halt.Kind.INPUT
                ? session.run("state").get("program").toString()
                : "";
        return new Result(
                halt.kind() + printed + stack,
                new Diagnosis(session.debugger).explain().stream().findFirst());
    }

    private static void score(String title, String text, List<Piece> pieces, String gap, Function<String, Result> run) {
        Result whole = run.apply(text);
        assertThat(whole.first).isEmpty();
        Random random = new Random(SEED);
        int broken = 0;
        int found = 0;
        int named = 0;
        for (int i = 0; i < MUTANTS; i++) {
            Piece piece = pieces.get(random.nextInt(pieces.size()));
            String mutant = piece.damage(text, random, gap);
            Result result = run.apply(mutant);
            if (result.behaviour.equals(whole.behaviour) && result.first.isEmpty()) {
                continue;
            }
            boolean right = result.first
                    .flatMap(Finding::word)
                    .filter(piece.word::equalsIgnoreCase)
                    .isPresent();
            broken++;
            found += result.first.isPresent() ? 1 : 0;
            named += right ? 1 : 0;
            if (!right && MUTANTS > FEW) {
                String near = mutant.substring(Math.max(0, piece.start - 20), Math.min(mutant.length(), piece.end + 30))
                        .replaceAll("\\s+", " ");
                System.out.printf(
                        "  %s at %s: %s: %s%n",
                        piece.word,
                        text.substring(piece.start, piece.end),
                        near,
                        result.first.map(Finding::describe).orElse("none"));
            }
        }
        System.out.printf("%s: %d broken, %d with a finding, %d named%n", title, broken, found, named);
        assertThat(named).as(title).isPositive().isGreaterThanOrEqualTo(found / 2);
    }
}
