package forthscope.linux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import forthscope.target.Launch;
import forthscope.testing.Program;
import forthscope.testing.Session;
import forthscope.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What sforth does beyond one program in one run: included files, RESET, and saving itself. */
class SforthLibraryTest {
    @TempDir
    private Path folder;

    private Tools.Result boot(String program) throws IOException {
        return run(
                Path.of("bootstrap/sforth/kernel.elf"),
                Files.readString(Path.of("bootstrap/sforth/bootstrap.fs")) + program);
    }

    private Tools.Result run(Path executable, String input) throws IOException {
        return new Program(64, Files.readAllBytes(executable)).run(folder, input.getBytes(UTF_8));
    }

    private Tools.Result natively(String name, String input) {
        Tools.requireX64Linux();
        return Tools.run(folder, input.getBytes(UTF_8), "env", "./" + name);
    }

    private static Tools.Result printing(String output) {
        return new Tools.Result(0, output, "");
    }

    @Test
    void aSavedSystemKeepsItsDictionaryAndHeapAndCanSaveItselfAgain() throws IOException {
        assertThat(boot("""
            200000 BUFFER: BIG   7 BIG 199999 + C!
            20000000 ALLOCATE THROW CONSTANT FREED   FREED FREE THROW
            100000 ALLOCATE THROW CONSTANT HEAP   S" hi" HEAP SWAP CMOVE
            : MAIN  BIG 199999 + C@ .  HEAP 2 TYPE  DEPTH .  20000000 ALLOCATE THROW DUP FREE THROW FREED - . ;
            1 2 ' MAIN S" one" SAVE-ELF   ' QUIT S" forth" SAVE-ELF
            """)).isEqualTo(printing(""));
        assertThat(Files.size(folder.resolve("one"))).isLessThan(1 << 20);
        assertThat(run(folder.resolve("one"), "")).isEqualTo(printing("7 hi0 0 "));
        assertThat(natively("one", "BYE")).isEqualTo(printing("7 hi0 0 "));
        assertThat(natively("forth", ": MORE MAIN 5 . ; ' MORE S\" forth\" SAVE-ELF"))
                .isEqualTo(printing(""));
        assertThat(natively("forth", "")).isEqualTo(printing("7 hi0 0 5 "));
    }

    @Test
    void anErrorEndsASavedProgramAndOneBeforeTheSavingDoesNot() throws IOException {
        assertThat(boot("""
            :NONAME 1 . 0 @ ; S" bad" SAVE-ELF
            ' CR S" no/folder" SAVE-ELF
            5 S" five" SAVE-ELF
            HERE 20 - S" five" SAVE-ELF
            ' CR S" good" SAVE-ELF
            """))
                .isEqualTo(new Tools.Result(
                        1, "", "**NO SUCH FILE** no/folder\n" + "**WRONG KIND OF WORD** SAVE-ELF\n".repeat(2)));
        assertThat(run(folder.resolve("bad"), "2 .")).isEqualTo(new Tools.Result(1, "1 ", "**INVALID ADDRESS**\n"));
        assertThat(run(folder.resolve("good"), "")).isEqualTo(printing("\n"));
        assertThat(folder.resolve("five")).doesNotExist();
    }

    @Test
    void aSavedProgramOpensWithItsWordsAsForth() throws IOException {
        boot(": SQ DUP * ;  : MAIN 7 SQ . RESET ;  ' MAIN S\" prog\" SAVE-ELF");
        Session session = Session.of(Launch.of(folder.resolve("prog").toString()));
        assertThat(Session.field(session.run("words").get("words"), "name"))
                .startsWith("MAIN", "SQ")
                .contains("CMOVE", "DUP", "LATEST");
        assertThat(session.see("MAIN")).containsExactly("7", "SQ", ".", "RESET", "EXIT");
        assertThat(session.runTo("SQ").data()).containsExactly(7L);
        assertThat(session.backtrace()).startsWith("SQ", "MAIN");
        session.run("continue");
        assertThat(session.run("words SQ").get("words").get(0).get("forgotten").asBoolean())
                .isTrue();
    }

    @Test
    void resetForgetsAllButWhereTheInputIs() throws IOException {
        Files.writeString(folder.resolve("a.fs"), "1 .");
        Files.writeString(folder.resolve("reset.fs"), ": GONE RESET ;  1 2 HEX GONE 10 .\n");
        String state = "HERE . LATEST @ . DEPTH . BASE ? 8 ALLOCATE . . REQUIRE a.fs"
                + " S\" %x%\" PAD 9 SUBSTITUTE . TYPE S\" a.fs\" R/O OPEN-FILE . . CR\n";
        String[] lines = boot(state + "S\" y\" S\" x\" REPLACES INCLUDE reset.fs CR " + state)
                .output()
                .split("\n", -1);
        assertThat(lines).containsExactly(lines[0], "10 ", lines[0], "");
        assertThat(lines[0]).contains(" 1 0 %x%0 ");
    }

    @Test
    void aFileIsFoundBesideItsIncluderAndAnErrorInItIsPlaced() throws IOException {
        Files.createDirectory(folder.resolve("lib"));
        Files.writeString(folder.resolve("top.fs"), "\uFEFF1 .");
        Files.writeString(folder.resolve("lib/a.fs"), "REQUIRE ../top.fs  INCLUDE b.fs  3 .");
        Files.writeString(folder.resolve("lib/b.fs"), "REQUIRE top.fs 2 .\r\n: X oops ;\r\n");
        assertThat(boot("INCLUDE lib/a.fs 4 .\nINCLUDE lib\n5 ."))
                .isEqualTo(new Tools.Result(1, "1 2 5 ", "**NOT FOUND** oops at lib/b.fs:2\n**IS A FOLDER** lib\n"));
    }

    @Test
    void tokensInIncludedFilesHaveTheirPositionsBothWays() throws IOException {
        Files.writeString(
                folder.resolve("a.fs"),
                "( two\r\n lines ) S\" CR\" EVALUATE\r\nCR\n" + " ".repeat(300) + "INCLUDE b.fs 2");
        Files.writeString(folder.resolve("b.fs"), "1\n\n");
        Session session = Session.of(Launch.of("sforth", "p.fs")
                .withText("p.fs", "1 ( also\ntwo ) INCLUDE a.fs 3\n")
                .withOptions(Launch.Options.DEFAULT.withRoot(folder)));
        session.run("break p.fs:1", "continue");
        List<String> tokens = List.of(
                "p.fs:2 INCLUDE",
                "p.fs:2 a.fs",
                "a.fs:2 S\"",
                "a.fs:2 EVALUATE",
                "a.fs:3 CR",
                "a.fs:4 INCLUDE",
                "a.fs:4 b.fs",
                "b.fs:1 1",
                "a.fs:4 2",
                "p.fs:2 3");
        assertThat(tokens.stream().map(unused -> place(session.run("token")))).isEqualTo(tokens);
        assertThat(place(session.run("break a.fs:3", "reverse-continue"))).isEqualTo("a.fs:3 CR");
    }

    private static String place(JsonNode state) {
        JsonNode source = state.get("source");
        return source.get("file").asText() + ":" + source.get("line") + " "
                + source.get("token").asText();
    }

    @Test
    void programsWrittenBeforeTheLibraryKeepTheirMeaning() throws IOException {
        assertThat(boot("""
            : compare 1 . ;  COMPARE  ' COMPARE EXECUTE
            36 BASE ! BIN DECIMAL .
            ( never closed
            : TWO ( -- ) 2 . ;  TWO
            ( nor this
            KEY EMIT
            !""")).isEqualTo(printing("1 1 14927 2 !"));
    }

    @Test
    void everyDefinitionOfTheBootstrapHasAStackCommentAndADescription() throws IOException {
        assertThat(Files.readString(Path.of("bootstrap/sforth/bootstrap.fs"))
                        .lines()
                        .filter(line -> line.matches("(:|CODE|CREATE|VARIABLE) .*")))
                .hasSizeGreaterThan(500)
                .allMatch(line -> line.matches(".* \\( .*-- .*\\).* \\\\ \\S.*"));
    }
}
