package forthscope.target;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forthscope.machine.UnusableFileException;
import forthscope.testing.Invocation;
import forthscope.testing.Session;
import forthscope.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AssemblyTest {
    private static final String SECTOR = """
            bits 16
            org 0x7c00
            %macro say 1
                    mov ax, 0x0e00 + %1
                    int 0x10
            %endmacro
            ; Greets, then rests.
            start:  say 'h'
                    say 'i'
            .rest:  hlt             ; for good
            times 510 - ($ - $$) db 0
            dw 0xaa55
            """;

    @TempDir
    private Path folder;

    private String write(String name, String text) throws IOException {
        Tools.require("nasm");
        return Files.writeString(folder.resolve(name), text).toString();
    }

    @Test
    void aSourceFileIsAssembledAndKeepsItsLabelsAndLines() throws IOException {
        Session session = Session.of(Launch.of(write("my sector é.asm", SECTOR)));
        session.run("break my sector é.asm:9", "continue");
        assertThat(session.output()).isEqualTo("h");
        session.run("break start.rest", "continue");
        assertThat(session.text("disassemble pc 1")).contains("start.rest:", ".asm:10", "; for good");
    }

    @Test
    void aGuestThatIsNoForthSaysWhyItHasNoWords() throws IOException {
        Session session = Session.of(Launch.of(write("a.asm", SECTOR)));
        assertThat(session.error("words")).contains("no profile recognises");
        assertThat(session.run("stepi 2", "reverse-stepi").get("word").isNull()).isTrue();
    }

    @Test
    void errorsAreShownAtTheirLines() throws IOException {
        String file = write("bad.asm", SECTOR.replace("hlt ", "hlt ax, "));
        assertThatThrownBy(() -> Launch.of(file).start())
                .hasMessageContaining(file + ":10: error:")
                .hasMessageContaining(".rest:  hlt ax,")
                .isInstanceOfSatisfying(
                        UnusableFileException.class,
                        e -> assertThat(e.mistakes())
                                .extracting(UnusableFileException.Mistake::line)
                                .containsOnly(10));
    }

    @Test
    void aLinkedProgramHasItsSymbolsAndItsLinesInEverySection() throws IOException {
        Tools.require("ld");
        Session session = Session.of(Launch.of(write("linked.asm", """
                section .data
                status: dd 3            ; what to exit with
                section .text
                global _start
                _start: mov ebx, [status]
                done:   mov eax, 1
                        int 0x80
                """)));
        assertThat(session.print("[status]")).isEqualTo(3);
        assertThat(session.debugger
                        .symbols()
                        .lineAt(session.print("status"))
                        .orElseThrow()
                        .number())
                .isEqualTo(2);
        assertThat(session.run("break linked.asm:6", "continue").get("pc").asLong())
                .isEqualTo(session.print("done"));
    }

    @Test
    void aListingBesideTheImageOutlivesAPatchButNotAChangeOfTheSource() throws IOException {
        byte[] image = Files.readAllBytes(Path.of("bootstrap/sector/sector.bin"));
        Files.copy(Path.of("bootstrap/sector/sector.lst"), folder.resolve("s.lst"));
        image[5] = (byte) 0x90;
        String file = Files.write(folder.resolve("s.bin"), image).toString();
        Invocation patched = Invocation.of("batch", file, "-e", "print setup");
        assertThat(patched.out()).contains("setup");
        assertThat(patched.err()).contains("as if it had been patched");

        System.arraycopy(image, 100, image, 101, 300);
        Files.write(folder.resolve("s.bin"), image);
        assertThat(Invocation.of("batch", file, "-e", "print setup").err())
                .contains("unknown name setup", "s.lst: is not the listing of this image");
    }

    @Test
    void theRemarksOfAnXxdListingAreItsSource() {
        assertThat(Session.bare("planck", "").text("see Q")).contains("planck.xxd:", "the exit status");
    }
}
