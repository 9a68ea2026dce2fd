package forthscope.porth;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.debug.Debuggee;
import forthscope.machine.Stop;
import forthscope.machine.Symbols;
import forthscope.porth.text.Op;
import forthscope.target.Launch;
import forthscope.testing.Invocation;
import forthscope.testing.Session;
import forthscope.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The simulator and the compiled code, held to the reference and to each other. */
class AgreementTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 2 dup dump dump dump                                    | 2 2 1
            1 2 2dup dump dump dump dump                              | 2 1 2 1
            1 2 swap dump dump  3 4 drop dump                         | 1 2 3
            7 3 - dump  7 3 + dump  12 10 bor dump  12 10 band dump   | 4 10 14 8
            +5 dump 007 dump 1_000 dump -0 dump ٤٢ dump               | 5 7 1000 0 42
            9223372036854775807 1 + dump                              | -9223372036854775808
            -1 0 < dump  -1 0 > dump  3 3 = dump  3 4 = dump          | 1 0 1 0
            -1 60 shr dump  1 63 shl dump                             | 15 -9223372036854775808
            -1 64 shr dump  1 64 shl dump  1 -1 shl dump              | 0 0 0
            mem 511 . mem , dump  mem 639999 + , dump  mem dump       | 255 0 16777216
            -2 if 1 dump else 2 dump end  0 if 3 dump else 4 dump end | 1 4
            0 if 1 dump end  1 if else end  2 dump//3 dump            | 2
            3 while dup do dup dump 1 - end  while 0 do end dump      | 3 2 1 0
            1 dump  1 3 syscall1  2 dump                              | 1
            0x2a dump 0xffffffffffffffff dump 'a' dump '\\n' dump     | 42 -1 97 10
            "a // b" , dump dump  "" drop dump  '"' dump//'           | 97 6 0 34
            mem -2 .64  mem ,64 dump  mem 1 + , dump                  | -2 255
            "7\\n" 1 1 call3 dump  0 0 99 3 call3 dump                | 7 2 -9
            macro b 0 swap 0 swap 12 call3 end 0 b dup 8 + b drop dup 5 .64 ,64 dump | 5
            macro a if 1 else 2 end end  macro b a dump end  0 b 7 b  | 2 1
            macro n end  macro idle 1 dump end  n 3 dump n            | 3
            1 2 3 = dump  mem 1 1 syscall2  dump                      | 0 1
            """)
    void eachWordMeansWhatTheManualSays(String text, String numbers) {
        Runs.Outcome expected = new Runs.Outcome(numbers.replace(' ', '\n') + "\n", new Stop.Exited(0));
        assertThat(Runs.finish(text, false)).isEqualTo(expected);
        assertThat(Runs.finish(text, true)).isEqualTo(expected);
    }

    @Test
    void anEmptyProgramExitsBothWays() {
        assertThat(List.of(Runs.finish("", false), Runs.finish("// nothing", true)))
                .containsOnly(new Runs.Outcome("", new Stop.Exited(0)));
    }

    @Test
    void randomProgramsDoTheSameSimulatedAndCompiled() {
        Set<Op> used = EnumSet.noneOf(Op.class);
        for (int seed = 0; seed < 300; seed++) {
            String text = RandomProgram.of(seed);
            Runs.Outcome simulated = Runs.finish(text, false);
            assertThat(simulated.stop()).as(text).isInstanceOf(Stop.Exited.class);
            assertThat(Runs.finish(text, true)).as(text).isEqualTo(simulated);
            used.addAll(List.of(Runs.program(text).ops));
        }
        assertThat(EnumSet.complementOf(EnumSet.copyOf(used))).containsOnly(Op.SYSCALL2, Op.UNKNOWN, Op.MACRO, Op.NAME);
    }

    @Test
    void randomProgramsDoTheSameOnTheHostByBothRoutes() throws IOException {
        Tools.requireX64Linux();
        for (int seed = 0; seed < 12; seed++) {
            String text = "mem dump 16777216 dump " + RandomProgram.of(seed);
            Runs.Outcome simulated = Runs.finish(text, false);
            Tools.Result expected = new Tools.Result(((Stop.Exited) simulated.stop()).status(), simulated.output(), "");
            Compilation code = Runs.program(text).compile();
            assertThat(new forthscope.testing.Program(64, code.executable()).runOnPeer(folder, new byte[0]))
                    .as(text)
                    .isEqualTo(expected);
            Files.writeString(folder.resolve("p.asm"), code.assembly());
            assertThat(List.of(tool("nasm", "-felf64", "p.asm"), tool("ld", "-o", "p", "p.o")))
                    .containsOnly(new Tools.Result(0, "", ""));
            assertThat(tool("env", "./p")).as(text).isEqualTo(expected);
        }
    }

    private Tools.Result tool(String... command) {
        return Tools.run(folder, new byte[0], command);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyTokenHasCodeOfItsOwnThatStartsWhereTheLastEnded(boolean compiled) {
        Debuggee debuggee = Session.debuggee(Runs.launch("while 0 do end\n  1 if mem drop else end", compiled));
        assertThat(debuggee.symbols().lines())
                .extracting(line -> line.number() + ":" + line.column() + " " + line.text())
                .containsExactly(
                        "1:1 while",
                        "1:7 0",
                        "1:9 do",
                        "1:12 end",
                        "2:3 1",
                        "2:5 if",
                        "2:8 mem",
                        "2:12 drop",
                        "2:17 else",
                        "2:22 end");
        long address = debuggee.machine().pc();
        for (Symbols.Line line : debuggee.symbols().lines()) {
            assertThat(line.address()).isEqualTo(address);
            assertThat(line.length()).isPositive();
            address += line.length();
        }
        assertThat(debuggee.symbols().address("mem")).contains(AddressMap.MEM);
    }

    @Test
    void aStringKeepsBytesThatAreNotUtf8AlsoInASavedSession() throws IOException {
        String text = "\"\u00ff\u0081\" 1 + , dump dump '\u00fe' dump\n";
        String file =
                Files.writeString(folder.resolve("a.porth"), text, ISO_8859_1).toString();
        String saved = folder.resolve("a.fscope").toString();
        Session.of(Launch.of(file)).run("save " + saved);
        for (Launch launch : List.of(
                Launch.of(saved),
                Launch.of(file).withText(file, text),
                Launch.of(file).withOptions(Launch.Options.DEFAULT.withCompiled(true)))) {
            Session session = Session.of(launch);
            session.run("continue");
            assertThat(session.output()).isEqualTo("129\n2\n254\n");
        }
        assertThat(Invocation.of("porth", "sim", file).out()).isEqualTo("129\n2\n254\n");
    }
}
