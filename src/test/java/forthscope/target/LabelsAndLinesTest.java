package forthscope.target;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.gdb.GdbServer;
import forthscope.machine.Source;
import forthscope.machine.Symbols;
import forthscope.testing.Invocation;
import forthscope.testing.Session;
import forthscope.testing.Sources;
import forthscope.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Labels and lines hold wherever the code ends up, and however the program was built. */
class LabelsAndLinesTest {
    private static final String LOAD = "mov ax, 0x0201|mov cx, 2|xor dh, dh|push %s|pop es|mov bx, %s|int 0x13|";
    private static final String GOAL = "|goal: mov ax, 0x0e41|int 0x10|jmp $";
    private static final String MAIN = "global _start|extern work|section .data|db 'unlabelled'|section"
            + " .text|_start: call work|again: mov eax, 60|syscall";
    private static final String WORK = "global work|section .text|work: nop|again: mov edi, 5|ret";

    @TempDir
    private Path folder;

    private Sources sources;

    @BeforeEach
    void start() {
        sources = new Sources(folder);
    }

    private static String place(Session session) {
        return session.debugger.symbols().locate(session.debugger.machine().pc());
    }

    static Stream<Arguments> loaders() {
        return Stream.of(
                Arguments.of(
                        0x612,
                        "org 0x600|xor ax, ax|mov si, 0x7c00|mov di, 0x600|mov cx, 256|rep movsw|jmp 0:goal" + GOAL
                                + Sources.SIGNATURE),
                Arguments.of(0x7c05, "jmp 0x7c0:goal" + GOAL + Sources.SIGNATURE),
                Arguments.of(0x7c01, "org 0x600|nop" + GOAL + Sources.SIGNATURE),
                Arguments.of(0x7e00, "org 0x7c00|" + LOAD.formatted(0, "goal") + "jmp goal" + Sources.SIGNATURE + GOAL),
                Arguments.of(0x9000, "org 0x7c00|" + LOAD.formatted(0, 0x9000) + "jmp bx" + Sources.SIGNATURE + GOAL),
                Arguments.of(
                        0x20000,
                        "org 0x7c00|" + LOAD.formatted(0x2000, 0) + "jmp 0x2000:goal" + Sources.SIGNATURE
                                + "|section second vstart=0" + GOAL));
    }

    @ParameterizedTest
    @MethodSource("loaders")
    void aBreakpointFiresWhereverASectorPutsItsCode(int address, String text) {
        String file = sources.write("a.asm", text);
        long line = text.substring(0, text.indexOf("goal:"))
                        .chars()
                        .filter(c -> c == '|')
                        .count()
                + 1;
        for (String place : List.of("goal", "a.asm:" + line)) {
            Session session = Session.of(Launch.of(file));
            session.run("break " + place, "continue");
            assertThat(session.debugger.machine().pc()).isEqualTo(address);
            assertThat(place(session)).startsWith("goal in ").endsWith("a.asm:" + line);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sectionsMacrosAndStructuresLoseNoLineWithOrWithoutTheSource(boolean fromListing) throws IOException {
        String file = sources.write(
                "a.asm",
                "global _start|%macro entry 1|[section .data]|db %str(%1)|__SECT__"
                        + "|%1: nop|%endmacro|struc node|.next: resq 1|endstruc"
                        + "|section .text|_start: mov edi, 5|entry two|%ifdef NEVER|section .data"
                        + "|%endif|mov eax, 60|syscall|section .data|text DB 'hi'");
        if (fromListing) {
            sources.run("nasm -f elf64 -l a.lst a.asm");
            sources.run("ld a.o -o a");
            Files.delete(Path.of(file));
        }
        Session session = Session.of(Launch.of(fromListing ? sources.path("a") : file));
        assertThat(place(session)).startsWith("_start in .text");
        assertThat(session.debugger.symbols().lines())
                .extracting(Symbols.Line::number)
                .containsExactly(12, 13, 17, 18, 13, 20);
    }

    @Test
    void aLineOfAMacroStopsInEachUseAndSoDoesItAfterASave() {
        String file =
                sources.write("a.asm", "%macro twice 0|inc ax|inc ax|%endmacro|twice|twice|jmp $" + Sources.SIGNATURE);
        Session.of(Launch.of(file)).run("save " + sources.path("s.fscope"));
        Session session = Session.of(Launch.of(sources.path("s.fscope")));
        session.run("break a.asm:3", "continue");
        assertThat(place(session)).endsWith(".text, " + file + ":5");
        assertThat(session.run("continue").get("pc").asLong()).isEqualTo(0x7c03);
    }

    @ParameterizedTest
    @CsvSource({"nasm, a.asm, 0", "nasm, a.asm, 300000", "yasm, a.yasm, 0"})
    void anIncludedFileHasBreakpointsAndTakesEdits(String tool, String name, int padding) {
        Tools.require(tool);
        String included = sources.write("lib/inc/say.asm", "; Says it.|say: mov ax, 0x0e41|int 0x10|ret");
        String file = sources.write(
                name,
                "org 0x7c00|call say|jmp $|%include \"inc/say.asm\"|last: nop" + Sources.SIGNATURE + "|times " + padding
                        + " db 0");
        Launch launch = Launch.of(file)
                .withOptions(Launch.Options.DEFAULT.withHints(
                        new Hints(Optional.empty(), List.of(sources.path("lib")), Optional.empty())));
        Session session = Session.of(launch.withText(included, "\nsay: mov ax, 0x0e42\nint 0x10\nret\n"));
        session.run("break inc/say.asm:3", "continue");
        assertThat(place(session)).isEqualTo("say +3 in .text, " + included + ":3");
        assertThat(session.debugger.symbols().locate(session.print("last"))).endsWith(name + ":5");
        assertThat(session.debugger.symbols().sources())
                .extracting(Source::name)
                .containsExactly(file, included);
        session.run("continue");
        assertThat(session.output()).isEqualTo("B");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " -pie --no-dynamic-linker"})
    void aBinaryOfSeveralObjectsFindsItsSources(String flags) {
        sources.write("src/main.asm", MAIN);
        sources.write("src/work.asm", WORK);
        sources.run("nasm -f elf64 src/main.asm -o main.o");
        sources.run("nasm -f elf64 src/work.asm -o work.o");
        sources.run("ld main.o work.o -o program" + flags);
        Session session = Session.of(Launch.of(sources.path("program")));
        session.run("break work", "break work.asm:5", "break main.asm:8", "continue");
        assertThat(place(session)).startsWith("work in .text").endsWith("work.asm:3");
        session.run("continue", "continue");
        assertThat(place(session)).endsWith("main.asm:8");

        sources.write("src/work.asm", WORK.replace("nop", "nop|nop"));
        assertThat(Invocation.of("batch", sources.path("program"), "-e", "state")
                        .err())
                .contains("work.asm: is not the source of this image");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--gdwarf-2", "--gdwarf-4 --compress-debug-sections", "--gdwarf-5"})
    void dwarfGivesTheLinesOfASourceThatCannotBeBuiltHere(String flags) {
        sources.write(
                "a.s",
                ".globl _start|_start: mov $STATUS, %edi|.fill 300, 1, 0x90" + "|".repeat(200)
                        + ".if STATUS|mov $60, %eax|.endif|syscall");
        sources.run("as --defsym STATUS=3 " + flags + " a.s -o a.o");
        sources.run("ld a.o -o a" + (flags.contains("compress") ? " --compress-debug-sections=zlib" : ""));
        Session session = Session.of(Launch.of(sources.path("a")));
        session.run("break a.s:204", "continue");
        assertThat(session.text("disassemble pc 1")).contains("mov eax, 0x3c", "a.s:204  mov $60, %eax");
    }

    @Test
    void aPatchedImageKeepsTheLinesOfTheSourceThatTheUserNames() throws IOException {
        String source = sources.write("elsewhere/b.asm", "org 0x7c00|nop|nop" + GOAL + Sources.SIGNATURE);
        sources.run("nasm elsewhere/b.asm -o disk.img");
        byte[] image = Arrays.copyOf(Files.readAllBytes(folder.resolve("disk.img")), 2048);
        image[446] = (byte) 0x80;
        Files.write(folder.resolve("disk.img"), image);
        Invocation batch = Invocation.of(
                "batch",
                sources.path("disk.img"),
                "--source",
                source,
                "-e",
                "break goal",
                "-e",
                "continue",
                "-e",
                "disassemble pc 1");
        assertThat(batch.out()).contains("0000:7C02", "b.asm:4");
        assertThat(batch.err()).contains("differs from its source at " + source + ":7");
        String other = sources.write("other.asm", "org 0x7c00" + GOAL + Sources.SIGNATURE);
        assertThat(Invocation.of("batch", sources.path("disk.img"), "--source", other, "-e", "state")
                        .err())
                .contains("is not the source of this image");
    }

    @Test
    void aFaultNamesTheSectionsAndLabelsOfItsCodeAndItsData() {
        String file = sources.write(
                "a.asm",
                "global _start|section .rodata|table: dq 1, 2|section .text"
                        + "|_start: nop|mov byte [table + 8], 0|syscall");
        assertThat(Invocation.of("run", file).err())
                .contains("_start +1 in .text, " + file + ":6", "is table +8 in .rodata, " + file + ":3");
    }

    @Test
    void gdbIsToldHowFarAProgramWasMoved() throws Exception {
        Tools.require("gdb");
        sources.write("p.s", ".globl _start|_start: nop|work: mov $60, %eax|syscall");
        sources.run("as p.s -o p.o");
        sources.run("ld -pie --no-dynamic-linker p.o -o p");
        try (GdbServer server = new GdbServer(Session.of(Launch.of(sources.path("p"))).debugger, 0)) {
            CompletableFuture<Tools.Result> gdb = CompletableFuture.supplyAsync(() -> Tools.run(
                    folder,
                    new byte[0],
                    "gdb",
                    "-nx",
                    "-batch",
                    "p",
                    "-ex",
                    "target remote " + server.address(),
                    "-ex",
                    "break work",
                    "-ex",
                    "continue"));
            server.serve(taken -> Optional.empty());
            assertThat(gdb.get().output()).contains("Breakpoint 1, 0x0000555555555001 in work");
        }
    }

    @Test
    void theBiossOwnIretIsNoCopyOfAHandlers() {
        Session session = Session.of(Launch.of(sources.write(
                "a.asm",
                "org 0x7c00|mov word [0x70], beat|mov word [0x72], 0|hlt|cli|hlt|beat: inc word [cs:n]|iret|n: dw 0"
                        + Sources.SIGNATURE)));
        assertThat(session.print("n")).isEqualTo(0x7c15);
    }

    @Test
    void stagesThatShareAddressesKeepTheirOwnLabelsAndLinesAlsoAfterASave() {
        String file = sources.write(
                "a.asm",
                "org 0x600|one: xor ax, ax|mov si, 0x7c00|mov di, 0x600|mov cx, 256|rep movsw|jmp 0:load|load: "
                        + LOAD.formatted(0, 0x7c00) + "jmp 0:goal" + Sources.SIGNATURE + "|section two vstart=0x7c00"
                        + GOAL);
        Session first = Session.of(Launch.of(file));
        assertThat(place(first)).isEqualTo("one in .text, " + file + ":2");
        first.run("save " + sources.path("s.fscope"));
        for (String where : List.of("goal", "a.asm:19")) {
            Session session = Session.of(Launch.of(sources.path("s.fscope")));
            session.run("break a.asm:3", "break " + where, "continue");
            assertThat(session.tick()).isEqualTo(1);
            session.run("continue");
            assertThat(place(session)).isEqualTo("goal in two, " + file + ":19");
            assertThat(stops(session)).isZero();
        }
    }

    private static int stops(Session session) {
        int stops = 0;
        for (session.run("continue"); session.debugger.machine().exitStatus().isEmpty(); session.run("continue")) {
            stops++;
        }
        return stops;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            a.asm # global _start|_start: nop|%rep 3|add ebx, 9|%endrep|mov eax, 1|int 0x80 # 4
            a.asm # %macro m 0|nop|nop|%endmacro|global _start|_start: nop|%rep 3|m|%endrep|mov eax, 1|int 0x80 # 8
            a.asm # %macro m 0|%rep 3|nop|%endrep|%endmacro|global _start|_start: nop|m|mov eax, 1|int 0x80 # 3
            a.s   # .globl _start|_start: nop|.rept 3|add $9, %ebx|.endr|mov $1, %eax|int $0x80 # 4
            """)
    void aRepeatedLineStopsInEachTurn(String name, String text, int line) {
        Session session = Session.of(Launch.of(sources.write(name, text)));
        session.run("break " + name + ":" + line);
        assertThat(stops(session)).isEqualTo(3);
    }

    @Test
    void aLineThatCannotStopTheRunSaysWhy() {
        sources.write("m.inc", ".macro leave_now|mov $1, %eax|int $0x80|.endm");
        String file = sources.write("a.s", ".include \"m.inc\"|.globl _start|_start: leave_now");
        Session session = Session.of(Launch.of(file));
        assertThat(session.error("break b.s:3"))
                .startsWith("the program has no file b.s")
                .endsWith(file);
        assertThat(session.error("break m.inc:2"))
                .startsWith("m.inc is included")
                .endsWith(file);
        Session data = Session.of(Launch.of(
                sources.write("a.asm", "global _start|section .bss|n: resq 1|section .text|_start: syscall")));
        assertThat(data.text("break a.asm:3")).contains("that is data");
        assertThat(data.text("break a.asm:5")).doesNotContain("that is data");
    }

    @Test
    void aReturnFromMainIsExplainedAndAnotherWildReturnIsNot() {
        assertThat(Invocation.of("run", sources.write("a.asm", "global main|main: ret"))
                        .err())
                .contains("no C runtime");
        assertThat(Invocation.of("run", sources.write("b.asm", "global main|main: push 1|ret"))
                        .err())
                .contains("Segmentation fault")
                .doesNotContain("no C runtime");
    }
}
