package forthscope.dos;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Checkpoint;
import forthscope.machine.Machine;
import forthscope.machine.Stop;
import forthscope.target.Launch;
import forthscope.testing.Invocation;
import forthscope.testing.Session;
import forthscope.testing.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What DOSBox cannot be asked: typing at the console, confinement, refusals and replays. */
class DosTest {
    private static final String READ_LINE = "org 0x100|mov dx, line|mov byte [line], 6|mov ah, 10|"
            + "int 0x21|mov al, [line + 1]|mov ah, 0x4c|int 0x21|line:";
    private static final String COPY = "org 0x100|again: mov ah, 0x3f|mov bx, 0|mov cx, 4|mov dx, text|int 0x21|"
            + "xchg ax, cx|jcxz done|mov ah, 0x40|inc bx|int 0x21|jmp again|done: ret|text:";

    @TempDir
    private Path folder;

    private Sources sources;

    @BeforeEach
    void start() {
        sources = new Sources(folder);
    }

    private Session atConsole(String program) {
        return Session.of(
                Launch.of(sources.write("a.asm", program)).withOptions(Launch.Options.DEFAULT.withTerminal(true)));
    }

    private static Stop type(Machine machine, String keys) {
        machine.journal().input().type(machine.tick(), keys.getBytes(UTF_8));
        return machine.run(1000);
    }

    @Test
    void aLineIsShownAsItIsTypedAndEditedAndReplaysTheSame() {
        Machine machine = atConsole(READ_LINE).debugger.machine();
        Checkpoint start = machine.checkpoint();
        assertThat(type(machine, "ab")).isEqualTo(Stop.Paused.INPUT);
        assertThat(machine.screen().orElseThrow().text()).isEqualTo("ab");
        assertThat(type(machine, "\bcdefgh")).isEqualTo(Stop.Paused.INPUT);
        assertThat(type(machine, "\n")).isEqualTo(new Stop.Exited(5));
        assertThat(machine.screen().orElseThrow().text()).isEqualTo("acdef");
        long end = machine.tick();
        String digest = machine.digest();
        machine.restore(start);
        machine.run(1000);
        assertThat(List.of(machine.tick(), machine.digest())).containsExactly(end, digest);
    }

    @Test
    void handle0ShowsWhatAPersonTypesButNotWhatAPipeBrings() {
        Machine machine = atConsole(COPY).debugger.machine();
        assertThat(type(machine, "hello\n\032\n")).isEqualTo(new Stop.Exited(0));
        assertThat(machine.screen().orElseThrow().text()).startsWith("hello\nhello\n");
        assertThat(Invocation.withInput("hello\nlast", "run", sources.path("a.asm"))
                        .out())
                .isEqualTo("hello\r\nlast");
    }

    @Test
    void aKeyWithoutACharacterComesInTwoHalves() {
        Machine machine = atConsole("org 0x100|mov ah, 8|int 0x21|mov bl, al|int 0x21|add al, bl|mov ah, 0x4c|int 0x21")
                .debugger
                .machine();
        assertThat(type(machine, "\033[A")).isEqualTo(new Stop.Exited(0x48));
    }

    @Test
    void keysGoThroughTheProgramsOwnHandlerInOrder() {
        String program =
                "org 0x100|mov ax, 0x3509|int 0x21|mov [old], bx|mov [old + 2], es|mov ax, 0x2509|mov dx, key|int 0x21"
                        + "|again: mov ah, 1|int 0x21|cmp al, 13|jne again|mov al, [count]|mov ah, 0x4c|"
                        + "int 0x21|key: inc byte [cs:count]|jmp far [cs:old]|old: dd 0|count: db 0";
        Invocation run = Invocation.withInput("aB\n", "run", sources.write("a.asm", program));
        assertThat(run.out()).isEqualTo("aB\r");
        assertThat(run.status()).as("bytes up to the press of Enter").isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource({
        "..\\secret.txt, 5",
        "link.txt, 5",
        "\\..\\secret.txt, 5",
        "D:\\a.txt, 3",
        "/dev/null, 3",
        "*.txt, 2",
        "sub, 5",
        "SUB\\Mine.TXT, 0"
    })
    void filesAreConfinedToTheRoot(String name, int error) throws IOException {
        sources.write("root/sub/mine.txt", "x");
        Files.createSymbolicLink(folder.resolve("root/link.txt"), Path.of(sources.write("secret.txt", "x")));
        String file = sources.write(
                "a.asm",
                "org 0x100|mov ax, 0x3d00|mov dx, name|int 0x21|jc bad|ret|bad: mov ah, 0x4c|int 0x21|name: db '" + name
                        + "', 0");
        assertThat(Invocation.of("run", file, "--root", sources.path("root")).status())
                .isEqualTo(error);
    }

    @Test
    void writesReachTheDiskOnlyIfAllowed() {
        String file = sources.write(
                "a.asm",
                "org 0x100|mov ah, 0x3c|mov dx, name|int 0x21|xchg ax, bx|"
                        + "mov ah, 0x40|mov cx, 3|int 0x21|int 0x20|name: db 'out.txt', 0");
        assertThat(Invocation.of("run", file, "--root", folder.toString()).err())
                .contains("--allow-write");
        assertThat(folder.resolve("out.txt")).doesNotExist();
        Invocation.of("run", file, "--root", folder.toString(), "--allow-write");
        assertThat(folder.resolve("out.txt")).hasContent("out");
    }

    @Test
    void aBinaryFindsItsSourceAndItsSessionOpensAgain() {
        sources.write(
                "a.asm",
                "org 0x100|mov ah, 0x2a|int 0x21|work: mov ah, 9|mov dx, text|int 0x21|ret|text: db 'a', 9, 'b$'");
        sources.run("nasm -o A.COM a.asm");
        sources.run("cp a.asm A.ASM");
        Session session = Session.of(Launch.of(sources.path("A.COM")));
        session.run("break work", "continue");
        assertThat(List.of(session.print("ip"), session.print("cx"), session.print("dx")))
                .containsExactly(0x104L, 2000L, 0x101L);
        session.run("continue", "save " + sources.path("a.fscope"));
        assertThat(session.output()).isEqualTo("a\tb");
        assertThat(session.debugger.machine().screen().orElseThrow().text()).isEqualTo("a       b");
        assertThat(Session.of(Launch.of(sources.path("a.fscope")))
                        .run("goto " + session.tick(), "state")
                        .get("digest"))
                .isEqualTo(session.run("state").get("digest"));
    }

    @Test
    void whatCannotRunIsRefusedWithItsCause() {
        assertThat(Invocation.of("run", sources.write("a.exe", "MZ")).err()).contains("an .EXE program");
        assertThat(Invocation.of("run", sources.write("a.com", "x".repeat(0xff00)))
                        .err())
                .contains("has room for 65278");
        assertThat(Invocation.of("run", sources.write("b.com", "x"), "--", "x".repeat(126))
                        .err())
                .contains("DOS has room for 126");
        assertThat(Invocation.of("run", sources.write("a.asm", "org 0x100|mov ah, 0x4b|int 0x21"))
                        .err())
                .contains("int 21h, AH=4Bh: running another program is not supported");
    }
}
