package forthscope.lesson;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forthscope.lesson.exercise.AssemblyGuard;
import forthscope.lesson.exercise.Examiner;
import forthscope.lesson.exercise.Exercise;
import forthscope.lesson.exercise.Mark;
import forthscope.lesson.exercise.Verdict;
import forthscope.testing.Invocation;
import forthscope.testing.Session;
import forthscope.testing.Tools;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GradeTest {
    private static final String LESSON = """
            # Squares
            ## Read this first
            | a | b |
            |---|---|
            | 1 | 2 |
            ## Do it
            ```forth square.fs
            : square ;
            ```
            ```forthscope
            open SYSTEM
            exercise square.fs
            limit 5,000,000
            try 3 square -> 9
            try 2 square -4 square -> 4 16
            try 5 square . prints "25"
            try 1 square drop ->
            ```
            """;

    private static final String RIGHT = ": square dup * ;\n";

    @TempDir
    private Path folder;

    private String write(String name, byte[] bytes) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.write(file, bytes).toString();
    }

    private String write(String name, String text) throws IOException {
        return write(name, text.getBytes(UTF_8));
    }

    private Examiner examiner(String lesson) throws Exception {
        return new Examiner(Lesson.read(write("l.md", lesson)).pages().stream()
                .flatMap(page -> page.exercise().stream())
                .findFirst()
                .orElseThrow());
    }

    private static List<String> failures(List<Verdict> verdicts) {
        return verdicts.stream().flatMap(verdict -> verdict.failure().stream()).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"planck-vm", "sector", "sforth"})
    void noSubmissionSpoilsTheNext(String system) throws Exception {
        Examiner examiner = examiner(LESSON.replace("SYSTEM", system));

        assertThat(failures(examiner.mark(": square dup + ;")))
                .containsExactly("it left 6", "it left 4 -8", "it printed \"10\"");
        assertThat(failures(examiner.mark(": square begin again ;")))
                .hasSize(4)
                .allMatch(why -> why.startsWith("it was still running"));
        assertThat(failures(examiner.mark(": square dup *")))
                .hasSize(4)
                .allMatch(why -> why.endsWith("never finishes the definition of square"));
        assertThat(failures(examiner.mark("\n: square dupe * ;"))).hasSize(4).allMatch(why -> why.contains("line 2: "));
        assertThat(failures(examiner.mark(": square 0 >r ; : * + ; : drop ;"))).hasSize(4);
        assertThat(failures(examiner.mark(": square dup * key drop ;")))
                .hasSize(4)
                .contains("it waits for input, in square");
        assertThat(failures(examiner.mark(": square dup * swap swap ;")))
                .contains("its answer is right, but only by luck");
        assertThat(failures(examiner.mark(RIGHT + "7"))).contains("it left 7 9; the program itself had left 7");
        assertThat(failures(examiner.mark(RIGHT))).isEmpty();
    }

    @Test
    void aFolderIsMarkedWhateverIsInIt() throws Exception {
        String lesson = write("l.md", LESSON.replace("SYSTEM", "planck-vm"));
        write("in/=1+1", RIGHT);
        write("in/a, \"b\".fs", ("\ufeff" + RIGHT.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE));
        write("in/binary.fs", new byte[] {1, 0, 0, 0, 2});
        write("in/bye.fs", RIGHT + "bye");
        write("in/copy/cat.fs", "include src/test/resources/solutions/1a-words.fs");
        write("in/.DS_Store", "");

        Invocation json = Invocation.of("grade", lesson, folder.resolve("in").toString(), "absent.fs", "--json");

        assertThat(json.status()).isEqualTo(1);
        assertThat(json.json()).extracting(mark -> mark.get("passed").asInt()).containsExactly(4, 4, 0, 0, 0, 0);
        assertThat(json.out()).contains("is not text", "ended the run", "cannot open file", "no such file");
        assertThat(Invocation.of("grade", lesson, "absent.fs", "--page", "1").err())
                .contains("no exercise on page 1; give --page with one of 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            ann.fs    | ann.fs
            =1+1      | "'=1+1"
            @x.fs     | "'@x.fs"
            007       | "'007"
            3-4       | "'3-4"
            a, "b".fs | "a, ""b"".fs"
            """)
    void aNameStaysTextInASpreadsheet(String name, String field) {
        assertThat(new Mark(name, List.of()).csv()).isEqualTo(field + ",0,0,");
    }

    @Test
    void aTryIsAddedToTheEndOfAPorthProgram() throws Exception {
        Examiner examiner = examiner("""
                # P
                ## Do it
                ```porth p.porth
                ```
                ```forthscope
                open p.porth
                exercise p.porth
                limit 100000
                try prints "1"
                try 3 twice -> 6
                try 4 twice dump prints "8"
                ```
                """);

        assertThat(failures(examiner.mark("macro twice dup + end 1 dump"))).isEmpty();
        assertThat(failures(examiner.mark("macro twice end 2 dump")))
                .containsExactly("it printed \"2\"", "it left 3", "it printed \"4\"");
        assertThat(failures(examiner.mark("1 dump"))).hasSize(2).allMatch(why -> why.contains("twice"));
        assertThat(failures(examiner.mark("while 1 do end"))).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"incbin 'l.md'", "%include 'l.md'", "db ';', %1", "inc\\\nbin 'l.md'"})
    void anEditedKernelCannotReadFiles(String line) {
        assertThatThrownBy(() -> AssemblyGuard.admit("sector.asm", "nop ; 100%\n" + line))
                .hasMessageContaining("line 2");
    }

    @Test
    void aFailureCarriesItsFindingAndItsReplayStopsThere() throws Exception {
        Exercise exercise = Lesson.read(write("l.md", LESSON.replace("SYSTEM", "planck-vm")))
                .pages()
                .get(1)
                .exercise()
                .orElseThrow();
        String text = "\n: square * ;";
        Verdict verdict = new Examiner(exercise).mark(text).get(0);
        assertThat(verdict.finding().orElseThrow()).startsWith("line 2: `*` in `square` needs 2 cells");
        Examiner.Replay replay = Examiner.replay(exercise, text, verdict);
        Session session = Session.of(replay.launch());
        session.run(replay.commands().toArray(String[]::new));
        assertThat(session.run("state").at("/running/token").asText()).isEqualTo("*");
    }

    static List<String> bundled() {
        return Lesson.BUNDLED;
    }

    @ParameterizedTest
    @MethodSource("bundled")
    void aBundledLessonEndsWithAnExerciseThatItsSolutionPassesAndItsStarterDoesNot(String file) throws Exception {
        List<LessonPage> pages = Lesson.read(file).pages();
        Exercise exercise = pages.get(pages.size() - 1).exercise().orElseThrow();
        String solution = Files.readString(Path.of(
                "src/test/resources/solutions",
                Path.of(file)
                        .getFileName()
                        .toString()
                        .replace(".md", exercise.file().replaceFirst(".*\\.", "."))));
        if (exercise.file().equals(AssemblyGuard.KERNEL)) {
            Tools.require("nasm");
            solution = exercise.starter().replace("        header \"key\"", solution + "        header \"key\"");
        }
        Examiner examiner = new Examiner(exercise);
        assertThat(failures(examiner.mark(exercise.starter()))).isNotEmpty();
        assertThat(failures(examiner.mark(solution))).isEmpty();
    }
}
