package forthscope.target;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Machine;
import forthscope.machine.Stop;
import forthscope.machine.Symbols;
import forthscope.target.assembly.Kind;
import forthscope.target.files.UserFiles;
import forthscope.testing.Invocation;
import forthscope.testing.Session;
import forthscope.testing.Sources;
import forthscope.testing.Tools;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What kind of program a source is, and which bytes it becomes. */
class SourceKindsTest {
    private static final String EXIT_32 = "mov eax, 1|mov ebx, 7|int 0x80";
    private static final String PRINT =
            "org 0x7c00|mov si, text|next: lodsb|test al, al|jz $|mov ah, 14|int 0x10|jmp next|text: db '%s', 0"
                    + Sources.SIGNATURE;

    @TempDir
    private Path folder;

    private Sources sources;

    @BeforeEach
    void start() {
        sources = new Sources(folder);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "nasm ! a.asm ! i386 ! global x, _start|x: db 'RSP@ syscall', 15, 5|_start: " + EXIT_32,
                "nasm ! a.nas ! i386 ! %macro syscall 0|int 0x80|%endmacro"
                        + "|global _start|_start: mov eax, 1|mov ebx, 7|syscall",
                "nasm ! a.s ! x86-64 ! global _start|_start: mov eax, 60|mov edi, 7|syscall",
                "nasm ! a.asm ! x86-64 ! bits 64|global _start|_start: " + EXIT_32,
                "nasm ! a.asm ! x86-64 ! global start|start: push 7|pop r9|mov edi, r9d|mov eax, 60|syscall",
                "yasm ! a.yasm ! x86-64 ! global _start|_start: mov eax, 60|mov edi, 7|syscall",
                "as ! a.s ! i386 ! .globl _start|_start: mov $1, %eax|mov $7, %ebx|int $0x80",
                "as ! a.s ! x86-64 ! .intel_syntax noprefix|.globl _start|_start: mov edi, 7|mov rax, 60|syscall",
                "cpp ! a.S ! i386 ! #include <asm/unistd.h>|.globl _start"
                        + "|_start: mov $__NR_exit, %eax|mov $7, %ebx|int $0x80",
                "fasm ! a.asm ! x86-64 ! format ELF64 executable 3|segment"
                        + " executable|_start: mov eax, 60|mov edi, 7|syscall",
                "fasm ! a.fasm ! i386 ! format ELF|section '.text' executable|public _start|_start: " + EXIT_32
            })
    void theAssemblerDecidesTheProcessorAndTheEntryHasItsLine(String tool, String name, String processor, String text) {
        Tools.require(tool);
        String file = sources.write(name, text);
        Session session = Session.of(Launch.of(file));
        Machine machine = session.debugger.machine();
        assertThat(machine.architecture().name()).isEqualTo(processor);
        assertThat(session.debugger.symbols().labelAt(machine.pc()).orElseThrow())
                .endsWith("start");
        Symbols.Line line = session.debugger.symbols().lineAt(machine.pc()).orElseThrow();
        assertThat(line.file()).isEqualTo(file);
        assertThat(line.text()).contains("start:");
        assertThat(machine.run(99)).isEqualTo(new Stop.Exited(7));
    }

    @Test
    void theUserMayOverrideTheGuess() {
        String either = sources.write("a.asm", "global _start|_start: " + EXIT_32);
        assertThat(Invocation.of("batch", either, "--as", "elf64", "-e", "state")
                        .out())
                .contains("rax=");
        String drive = sources.write("drive.asm", "mov ax, 0x0e41|rol dl, 1|add al, dl|int 0x10|jmp $");
        assertThat(Invocation.of("run", drive).err()).contains("too short to boot", "--as");
        assertThat(Stream.of("boot", "floppy", "disk")
                        .map(kind -> Invocation.of("run", drive, "--as", kind).out()))
                .containsExactly("A", "A", "B");
        Session.of(Launch.of(drive)
                        .withOptions(Launch.Options.DEFAULT.withHints(
                                new Hints(Optional.of(Kind.DISK), List.of(), Optional.empty()))))
                .run("save " + sources.path("s.fscope"));
        assertThat(Invocation.of("run", sources.path("s.fscope")).out()).isEqualTo("B");
    }

    @Test
    void aGnuBootSectorIsLinkedWhereItIsLoaded() {
        String file = sources.write(
                "b.s",
                ".code16|.globl _start|_start: mov letter, %ax|int $0x10|jmp"
                        + " .|letter: .word 0x0e41|.org 510|.word 0xaa55");
        assertThat(Invocation.of("run", file).out()).isEqualTo("A");
        assertThat(Session.of(Launch.of(file)).print("letter")).isEqualTo(0x7c07);
    }

    @Test
    void aStringKeepsItsBytesThroughAnEditAndASave() throws Exception {
        String file = sources.write("box.asm", PRINT.formatted("\u00c9\u0081\u00bb"));
        assertThat(Invocation.of("run", file).out()).isEqualTo("╔ü╗");
        String edited = UserFiles.readText(file).replace("', 0", "!', 0");
        Session session = Session.of(Launch.of(file).withText(file, edited));
        session.run("continue");
        assertThat(session.output()).isEqualTo("╔ü╗!");
        UserFiles.writeText(file, edited);
        assertThat(Invocation.of("run", file).out()).isEqualTo("╔ü╗!");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE"})
    void aByteOrderMarkDoesNotReachTheAssembler(String charset) throws IOException {
        String text = "\uFEFF" + PRINT.formatted("hi").replace("|", "\r\n");
        Files.writeString(Path.of(sources.write("m.asm", "")), text, Charset.forName(charset));
        assertThat(Invocation.of("run", sources.path("m.asm")).out()).isEqualTo("hi");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-c8", "-c16", "-c5", "-c32 -g1", "-a -u", "-p"})
    void aDumpOfAnyWidthGivesItsBytes(String flags) throws Exception {
        sources.run(
                "xxd " + flags + " " + Path.of("bootstrap/sforth/kernel.elf").toAbsolutePath() + " k.xxd");
        assertThat(Launch.of(sources.path("k.xxd")).start().image())
                .isEqualTo(Files.readAllBytes(Path.of("bootstrap/sforth/kernel.elf")));
    }

    @Test
    void aDumpIsKnownByItsFirstLineUnderAnyName() throws Exception {
        Path sector = Path.of("bootstrap/sector/sector.bin").toAbsolutePath();
        sources.run("xxd " + sector + " sector.txt");
        assertThat(Launch.of(sources.path("sector.txt")).start().image()).isEqualTo(Files.readAllBytes(sector));
    }

    @Test
    void commentedHexHasItsRemarksAsLines() {
        String file = sources.write(
                "a.hex0", "# Says A.|B8 41 0E ; add a face|CD10 # print|eb fe|" + "00 ".repeat(503) + "55 aa");
        assertThat(Invocation.of("batch", file, "-e", "break a.hex0:3", "-e", "continue", "-e", "disassemble pc 1")
                        .out())
                .contains("int 0x10", "a.hex0:3  print");
        assertThat(Invocation.of("run", sources.write("b.hex", "b8 41|0e mov")).err())
                .contains("line 2: 'mov' is not pairs of hex digits");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "a.asm ! %include 'lost.inc' ! name its folder with -I",
                "a.asm ! extern helper|global _start|_start: call helper ! uses helper, which it does not define",
                "a.asm ! global _start|_start: mov rax, 60|mov rdi, 1|mvo rax, 1 ! a.asm:4: error:",
                "a.s ! .globl _start|_start: mov $1, %eax|mvo $1, %eax ! as stopped at",
                "a.s ! .code16|.globl _start|_start: mov $_start, %dx ! with --as boot or --as com",
                "a.s ! .globl _start|_start: .byte _start ! ld failed: ",
                "a.asm ! format ELF executable|entry $|mvo eax, 1 ! fasm stopped at"
            })
    void aFileThatCannotBeBuiltGetsOneLine(String name, String text, String cause) {
        Tools.require("fasm");
        Invocation run = Invocation.of("run", sources.write(name, text));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(cause).doesNotContain("a/b/c/d");
    }
}
