package forthscope.pc;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Checkpoint;
import forthscope.machine.Hazard;
import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Stop;
import forthscope.machine.UnusableFileException;
import forthscope.pc.portability.Generation;
import forthscope.testing.Invocation;
import forthscope.testing.Nasm;
import forthscope.testing.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What works here and would not on some real machine; and what only looks like that. */
class PortabilityTest {
    @TempDir
    Path folder;

    private List<Hazard> hazards(String source, Generation oldest) throws UnusableFileException {
        Journal journal = new Journal(new InputTape(List.of(), false));
        Machine machine = Pc.boot(
                Disk.parse("a.bin", Disk.completed(Nasm.assemble(folder, 16, 0x7c00, source + "; cli; hlt"))),
                journal,
                oldest);
        Checkpoint start = machine.checkpoint();
        machine.run(100_000);
        machine.restore(start);
        assertThat(machine.run(100_000)).isEqualTo(new Stop.Exited(0));
        return journal.hazardsAt(machine.tick());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
nop; mov ax, [0]; mov bx, [2]                     | 2 | DS is used before it is set
cld; stosb                                        | 2 | ES is used before it is set
mov ax, 0x0201; mov cx, 1; mov bh, 0x90; int 0x13 | 4 | ES is used before it is set
mov ax, [cs:0]                                    | 1 | CS is used before it is set
push cs; pop ds; cld; mov si, m; lodsb; m:        | 5 | a segment that was copied from CS
mov ax, cs; mov es, ax; mov [es:0x70], ax         | 3 | a segment that was copied from CS
mov ds, ax; jmp [p]; p: dw t; t:                  | 2 | it goes to an absolute address
mov bx, t; jmp bx; t:                             | 2 | it goes to an absolute address
call next; next:                                  | 1 | the stack is used before it is set
mov sp, 0x7c00; push ax                           | 2 | the stack is used before SS is set
mov ds, ax; lodsb                                 | 2 | the direction flag is used before it is set
mov ds, ax; mov ah, 0x42; int 0x13                | 3 | LBA on a floppy
mov es, ax; mov ah, 2; mov dl, 0x80; int 0x13     | 4 | it asked for drive 80h, and was booted from 00h
""")
    void eachIsReportedOnceAtItsTick(String source, long tick, String message) throws UnusableFileException {
        assertThat(hazards(source, Generation.ANY)).singleElement().satisfies(hazard -> {
            assertThat(hazard.message()).contains(message);
            assertThat(hazard.tick()).isEqualTo(tick);
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jmp 0:next; next: mov ax, cs; mov ds, ax; mov es, ax;"
                        + " mov ss, ax; mov sp, 0x7c00; cld; push word [cs:0]; movsb",
                "lea ax, [bx]; mov ax, 0x0e41; int 0x10",
                "mov ds, ax; mov ah, 0x41; mov bx, 0x55aa; int 0x13; mov ah, 0x42; int 0x13",
                "push cs; push 0; pop es; pop ds; mov ax, [es:0]; mov ax, [0x9000]",
                "mov ax, cs; xor ax, ax; mov ds, ax; mov bx, [m]; m:",
                "jmp 0:t; t: push cs; pop ds; mov bx, [p]; jmp bx; p: dw m; m:",
                "mov ss, ax; mov sp, 0x7c00; push cs; pop ds; cld; call t; db 1; jmp m; t: pop si; lodsb; jmp si; m:",
                "mov ah, 8; mov dl, 0x81; int 0x13"
            })
    void aCarefulSectorHasNone(String source) throws UnusableFileException {
        assertThat(hazards(source, Generation.ANY)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
shl ax, 1; shl ax, cl; xlatb | 8086
push 0x1234                  | 186
shl ax, 4                    | 186
pusha                        | 186
imul ax, 3                   | 186
setz al                      | 386
jz near next; next:          | 386
xor eax, eax                 | 386
mov al, [ebx]                | 386
a32 lodsb                    | 386
mov ax, [fs:0]               | 386
movzx ax, bl                 | 386
""")
    void anInstructionIsReportedForEveryProcessorBeforeItsOwn(String instruction, String first)
            throws UnusableFileException {
        String source = "mov ds, ax; mov ss, ax; mov sp, 0x7c00; cld;" + instruction;
        for (Generation oldest : Generation.values()) {
            boolean lacks = oldest.compareTo(Generation.named(first).orElseThrow()) < 0;
            assertThat(hazards(source, oldest))
                    .as("%s", oldest)
                    .filteredOn(hazard -> hazard.message().contains("needs a " + first))
                    .hasSize(lacks ? 1 : 0);
        }
    }

    @Test
    void checkListsEveryHazardOfAnInstruction() {
        String file =
                new Sources(folder).write("a.asm", "mov ax, 0x0201|mov cx, 1|xor dx, dx|mov bx, 0x8000|int 0x13|jmp $");
        Invocation check = Invocation.of("check", file, "--as", "disk");
        assertThat(check.out())
                .hasLineCount(2)
                .contains("a.asm:5:1: portability: ES is used", "a.asm:5:1: portability: it asked for drive 00h");
        assertThat(check.status()).isEqualTo(1);
    }

    @Test
    void checkPlacesThemWithoutSourceAndListsThoseThatARunLeavesOut() throws IOException {
        String file = Files.write(folder.resolve("a.com"), HexFormat.of().parseHex("6a05".repeat(60) + "cd20"))
                .toString();
        assertThat(Invocation.of("run", file, "--cpu", "8086").err())
                .hasLineCount(51)
                .contains("there are more");
        assertThat(Invocation.of("check", file, "--cpu", "8086").out())
                .hasLineCount(60)
                .startsWith("portability: at 0x10100, push 5 needs a 186");
    }

    @Test
    void aRunShowsThemAsNotes() {
        Sources sources = new Sources(folder);
        String dos = sources.write("a.asm", "org 0x100|push 0x100|int 0x20");
        assertThat(Invocation.of("run", dos).err()).isEmpty();
        assertThat(Invocation.of("run", dos, "--cpu", "8088").err())
                .contains("portability: at 1000:0100, push 0x100 needs a 186 or later, and the 8086 lacks it");
        assertThat(Invocation.of("run", "planck", "--cpu", "286").err())
                .contains("--cpu is for boot sectors and DOS programs");
        sources.write("low.asm", "global _start|_start: mov eax, 1|int 0x80");
        sources.run("nasm -f elf32 low.asm");
        sources.run("ld -m elf_i386 -Ttext=0 -o low low.o");
        assertThat(Invocation.of("run", sources.path("low")).err()).contains("portability", "below address 4096");
    }
}
