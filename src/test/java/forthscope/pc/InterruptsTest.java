package forthscope.pc;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import forthscope.machine.Behaviour;
import forthscope.machine.Checkpoint;
import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Screen;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import forthscope.testing.Nasm;
import forthscope.testing.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Guests that live by interrupts and ports. */
class InterruptsTest {
    private static final String SET_UP = "xor ax, ax; mov ds, ax; mov ss, ax; mov sp, 0x7c00;";
    private static final String END_OF_INTERRUPT = "mov al, 0x20; out 0x20, al; pop ax; iret";
    /** A handler that stirs the state of a hot loop 12,000 times a second, with stretches that keep it out. */
    private static final String STIRRED = SET_UP
            + "mov dword [8 * 4], beat; mov al, 0x34; out 0x43, al; mov al, 97; out 0x40, al; mov al, 0; out 0x40, al;"
            + "work: mov cx, 300; .hot: add bx, cx; rol bx, 1; loop .hot;"
            + " cli; mov cx, 70; .shut: xor dx, bx; loop .shut; sti;"
            + "test bl, 7; jnz work; hlt; jmp work; beat: push ax; add [0x9000], bx;"
            + " inc word [0x9002]; inc bx; mov ax, 0x0e2e; int 0x10;"
            + END_OF_INTERRUPT;

    @TempDir
    Path folder;

    private byte[] sector(String source) {
        return Disk.completed(Nasm.assemble(folder, 16, 0x7c00, source));
    }

    @Test
    void aTimerHandlerGivesTheSameDigestByEveryRoute() throws IOException {
        Path image = Files.write(folder.resolve("a.bin"), sector(STIRRED));
        int end = 300_000;
        Session straight = Session.of(Launch.of(image.toString()));
        JsonNode digest = straight.run("goto " + end, "state").get("digest");
        assertThat(straight.debugger.machine().memory().peek(0x9002, 2)).isGreaterThan(2000);

        Machine stepped = new Rig(sector(STIRRED)).machine;
        while (stepped.tick() < end) {
            stepped.run(1);
        }
        assertThat(stepped.digest()).isEqualTo(digest.asText());

        Session walker = Session.of(Launch.of(image.toString()));
        walker.run(
                "watch 0x9002",
                "continue",
                "continue",
                "reverse-continue",
                "delete",
                "break int 0x10",
                "continue",
                "delete");
        new Random(1).ints(20, 1, end).forEach(tick -> walker.run("goto " + tick, "stepi 3", "reverse-stepi"));
        assertThat(walker.run("goto " + end, "state").get("digest")).isEqualTo(digest);
        assertThat(walker.output()).isEqualTo(straight.output());

        walker.run("save " + folder.resolve("a.fscope"));
        assertThat(Session.of(Launch.of(folder.resolve("a.fscope").toString()))
                        .run("goto " + end, "state")
                        .get("digest"))
                .isEqualTo(digest);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mov dword [9 * 4], key; again: hlt; jmp again; key: push ax; in al, 0x60; mov ah, 14; int 0x10;"
                        + END_OF_INTERRUPT,
                "again: in al, 0x64; test al, 1; jz again; in al, 0x60; mov ah, 14; int 0x10; jmp again",
                "mov dx, 0x3f9; mov al, 1; out dx, al; dec dx; mov dword [12 * 4], byte_in;"
                        + " mov al, 0xe8; out 0x21, al; jmp $; byte_in: push ax; in al, dx; out dx, al;"
                        + END_OF_INTERRUPT,
                "again: mov dx, 0x3fd; in al, dx; test al, 1; jz again; mov dl, 0xf8; in al, dx; out dx, al; jmp again"
            })
    void aGuestThatReadsPortsPausesForInputAndReplaysAsItRan(String source) {
        Rig rig = new Rig(sector(SET_UP + source));
        Checkpoint start = rig.machine.checkpoint();
        for (String keys : List.of("a", "b")) {
            assertThat(rig.run()).isEqualTo(Stop.Paused.INPUT);
            rig.type(keys);
        }
        assertThat(rig.run()).isEqualTo(Stop.Paused.INPUT);
        rig.endInput();
        assertThat(rig.run()).isEqualTo(new Stop.Exited(0));
        assertThat(rig.output()).isEqualTo(source.contains("0x60") ? "\036₧0░" : "ab");
        List<Object> end = List.of(rig.machine.tick(), rig.machine.digest());
        rig.machine.restore(start);
        rig.run();
        assertThat(List.of(rig.machine.tick(), rig.machine.digest())).isEqualTo(end);
    }

    @Test
    void aWaitTakesItsTimeAndLetsTheGuestsHandlerRun() {
        Rig rig = new Rig(sector(SET_UP
                + "mov dword [0x1c * 4], beat; mov ah, 0x86; mov cx, 15;"
                + " mov dx, 16960; int 0x15; cli; hlt; beat: inc si; iret"));
        assertThat(rig.run()).isEqualTo(new Stop.Exited(0));
        assertThat(rig.get("si")).as("beats in a second").isEqualTo(18);
        assertThat(rig.carry()).isFalse();
    }

    @Test
    void noInterruptComesBetweenLoadingSsAndTheNextInstruction() {
        Rig rig = new Rig(sector(SET_UP
                + "mov dword [8 * 4], beat; cli; mov cx, -1; slow: nop;"
                + " loop slow; sti; mov ss, ax; mov sp, 0x6000; jmp $; beat: hlt"));
        rig.run();
        assertThat(rig.get("sp")).isEqualTo(0x6000 - 6);
    }

    @Test
    void anExceptionStopsTheRunUnlessTheGuestHooksIt() {
        assertThat(new Rig(sector("div ah")).run()).isInstanceOf(Stop.Fault.class);
        Rig hooked = new Rig(sector(SET_UP + "mov dword [0], caught; div ah; caught: pop si; hlt"));
        hooked.machine.setTraps(Traps.FAULTS);
        assertThat(hooked.run()).isEqualTo(Stop.Paused.TRAP);
        long divide = hooked.machine.pc();
        assertThat(hooked.run()).isEqualTo(new Stop.Exited(0));
        assertThat(hooked.get("si")).isEqualTo(divide);
    }

    @Test
    void theCursorsPortsMoveItOnANarrowScreen() {
        Rig rig = new Rig(sector("mov ax, 1; int 0x10; mov dx, 0x3d4; mov ax, 0x2b0f; out dx, ax; int 0x18"));
        assertThat(rig.run()).isEqualTo(new Stop.Exited(0));
        assertThat(rig.screen().cursor()).isEqualTo(new Screen.Cursor(1, 3, true));
        assertThat(rig.screen().address(1, 3)).isEqualTo(0xb8000 + 2 * 43);
        assertThat(rig.journal.notesAt(rig.machine.tick()))
                .singleElement()
                .asString()
                .contains("int 18h");
    }

    @Test
    void graphicsAndUnknownDevicesAreRefusedByName() {
        assertThat(new Rig(sector("mov dx, 0x3c4; out dx, al")).run())
                .asString()
                .contains("port 3C4h serves graphics");
        assertThat(new Rig(sector("mov dx, 0x1f7; in al, dx")).run()).asString().contains("port 1F7h is not supported");
    }

    @Test
    void aRunOfTheFirstBehaviourHasNoInterruptsOrPorts() throws UnusableFileException {
        Journal journal = new Journal(new InputTape(List.of(), false), Behaviour.FIRST);
        Machine machine = Pc.boot(
                Disk.parse("a.bin", sector(SET_UP + "mov dword [0x1c * 4], 0; hlt; hlt; in al, 0x60")), journal);
        assertThat(machine.run(100)).asString().contains("in al, 0x60", "not supported");
        assertThat(machine.tick()).isEqualTo(7);
    }
}
