package forthscope.gdb;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.testing.Sources;
import forthscope.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scripted sessions of the real gdb, one or more for each processor mode. */
class RealGdbTest {
    @TempDir
    Path folder;

    @BeforeEach
    void needsGdb() {
        Tools.require("gdb");
    }

    /** What gdb prints for a script, with each run of blanks as one space. An error ends the script and the test. */
    private String gdb(Served server, String script) throws IOException {
        return gdb(server, "", script);
    }

    private String gdb(Served server, String first, String script) throws IOException {
        Path file = Files.writeString(
                folder.resolve("script"), first + "target remote " + server.address() + "\n" + script);
        Tools.Result result = Tools.run(folder, new byte[0], "gdb", "-nx", "-batch", "-x", file.toString());
        assertThat(result.status()).as("%s%s", result.output(), result.errors()).isZero();
        assertThat(result.errors().lines().filter(line -> line.startsWith("warning:")))
                .allMatch(line -> line.contains("No executable has been specified"));
        return (result.output() + result.errors()).replaceAll("\\s+", " ");
    }

    @Test
    void realModeDisassemblesBreaksAndStepsAfterTheFarJump() throws IOException {
        try (Served server = new Served("sector", "--bare")) {
            assertThat(gdb(server, """
                            x/i $pc
                            stepi
                            printf "at %x:%x\\n", $cs, $ip
                            x/i $pc
                            break *0x7c0d
                            hbreak *0x7c10
                            continue
                            x/i $pc
                            continue
                            printf "sp %x\\n", $esp
                            reverse-continue
                            reverse-continue
                            printf "at %x:%x\\n", $cs, $ip
                            """))
                    .containsSubsequence(
                            "=> 0x7c00: ljmp $0x50,$0x7705",
                            "at 50:7705",
                            "=> 0x7c05: mov %cs,%ax",
                            "Breakpoint 1, 0x00007c0d",
                            "=> 0x7c0d: mov $0xfffe,%sp",
                            "Breakpoint 2, 0x00007c10",
                            "sp fffe",
                            "Breakpoint 1, 0x00007c0d",
                            "No more reverse-execution history",
                            "at 0:7c00");
        }
    }

    @Test
    void aWatchpointMetOnTheWayBackUndoesItsInstruction() throws IOException {
        try (Served server = new Served("sector", "--bare")) {
            assertThat(gdb(server, """
                            set *(short *) 0x1500 = 7
                            watch *(short *) 0x1400
                            watch *(short *) 0x1500
                            continue
                            reverse-stepi
                            x/i $pc
                            delete
                            stepi 3
                            watch *(short *) 0x1500
                            reverse-continue
                            x/i $pc
                            """))
                    .containsSubsequence(
                            "Old value = 7 New value = 0 0x00007c1d",
                            "Old value = 0 New value = 7",
                            "=> 0x7c1b: rep stos",
                            "Old value = 0 New value = 7",
                            "=> 0x7c1b: rep stos");
        }
    }

    @Test
    void theSectorTakesStandardInputAndShowsItsOutput() throws IOException {
        try (Served server = new Served("sector")) {
            server.type("6 7 * .\n");
            server.endInput();
            assertThat(gdb(server, "continue\n")).contains("exited normally");
            assertThat(server.output()).contains("6 7 * . 42");
        }
    }

    @Test
    void planckStopsInAWordAndRunsOnWithItsArgumentChanged() throws IOException {
        try (Served server = new Served("planck", "--bare", "samples/planck/hello.fs")) {
            server.endInput();
            assertThat(gdb(server, """
                            show architecture
                            monitor break word t
                            continue
                            printf "argument %c\\n", *(int *) $esp
                            set *(int *) $esp = 'J'
                            monitor delete
                            continue
                            """))
                    .containsSubsequence("\"i386\"", "Program stopped", "argument H", "exited normally")
                    .contains("breakpoint 1: word t");
            assertThat(server.output()).startsWith("Jello");
        }
    }

    @Test
    void aFaultIsASignalAndCanBeSteppedBackFrom() throws IOException {
        try (Served server = new Served("planck", "--bare")) {
            assertThat(gdb(server, """
                            set $start = $pc
                            stepi
                            set $pc = 4
                            continue
                            reverse-stepi
                            printf "back %d\\n", $pc == $start
                            """))
                    .containsSubsequence("Program received signal SIGSEGV", "back 1")
                    .contains("execution of 0x00000004, which is not mapped");
        }
    }

    @Test
    void sforthHasSixtyFourBitRegistersAndWatchpointsOfEachKind() throws IOException {
        try (Served server = new Served("sforth", "--bare")) {
            server.type("\n");
            server.endInput();
            assertThat(gdb(server, """
                            show architecture
                            set $r15 = 0x1122334455667788
                            set $slot = (long *) $rsp - 1
                            watch -location *$slot
                            continue
                            printf "called %d\\n", $rsp == $slot
                            delete
                            rwatch -location *$slot
                            continue
                            printf "returned %d\\n", $pc == *$slot
                            delete
                            awatch -location *$slot
                            reverse-continue
                            x/i $pc
                            printf "r15 %lx\\n", $r15
                            delete
                            continue
                            """))
                    .containsSubsequence(
                            "\"i386:x86-64\"",
                            "called 1",
                            "returned 1",
                            "Hardware access (read/write) watchpoint",
                            ": ret",
                            "r15 1122334455667788",
                            "exited normally");
        }
    }

    @Test
    void theManualsHookKeepsGdbInStepWithMonitorCommands() throws IOException {
        String manual = Files.readString(Path.of("docs/gdb.md"));
        String hook =
                manual.substring(manual.indexOf("define hookpost-monitor")).split("```", 2)[0];
        try (Served server = new Served("sector", "--bare")) {
            assertThat(gdb(server, hook + "monitor stepi 2\nx/i $pc\n")).contains("=> 0x7c07: mov %ax,%ds");
        }
    }

    @Test
    void aPositionIndependentProgramsSymbolsFollowItToItsAddress() throws IOException {
        Sources sources = new Sources(folder);
        sources.write("a.s", ".globl _start|_start: call work|int3|work: ret");
        sources.run("as -o a.o a.s");
        sources.run("ld -pie --no-dynamic-linker -o a a.o");
        try (Served server = new Served(sources.path("a"))) {
            assertThat(gdb(server, "file a\n", "break work\ncontinue\n"))
                    .contains("Breakpoint 1, 0x0000555555555006 in work");
        }
    }
}
