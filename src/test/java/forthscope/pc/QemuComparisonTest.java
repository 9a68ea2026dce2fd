package forthscope.pc;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Screen;
import forthscope.machine.Stop;
import forthscope.pc.memory.DataArea;
import forthscope.testing.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The same floppy and the same keys, here and on QEMU with its own BIOS. */
class QemuComparisonTest {
    private static final int SCREEN_BYTES = Screen.ROWS * Screen.COLUMNS * Screen.CELL_BYTES;

    @TempDir
    Path folder;

    private static byte[] floppy(byte[] bytes) throws Exception {
        return Disk.parse("test.bin", bytes).floppyImage();
    }

    private static void assertSame(Qemu qemu, Rig rig, long address, int length) {
        byte[] ours = rig.machine.memory().peekBytes(address, length);
        assertThat(ours).asHexString().isEqualTo(hex(qemu.settled(address, ours)));
    }

    private static String hex(byte[] bytes) {
        return HexFormat.of().withUpperCase().formatHex(bytes);
    }

    @Test
    void theSectorForthShowsTheSameTextColoursAndCursor() throws Exception {
        // The empty lines scroll QEMU's banner away. The long one wraps, and is rubbed out back across the edge.
        String keys = "\n".repeat(Screen.ROWS)
                + ": dup sp@ @ ;\n"
                + ": twice dup emit emix\bt ;\n"
                + "key twice\nZ"
                + "twcie\n"
                + "x".repeat(82) + "\b".repeat(82) + "key emit\n#"
                + "unfinished";
        byte[] floppy = floppy(Files.readAllBytes(Path.of("bootstrap/sector/sector.bin")));
        Rig rig = new Rig(floppy);
        rig.type(keys);
        assertThat(rig.run()).isEqualTo(Stop.Paused.INPUT);
        assertThat(rig.screen().text()).contains("emit emit ;", "ZZ", "!!", "#").doesNotContain("x");
        assertThat(rig.screen().cells()).containsSequence(new Screen.Cell('!', 4), new Screen.Cell('!', 4));

        try (Qemu qemu = new Qemu(folder, floppy)) {
            qemu.boot();
            qemu.type(keys);
            assertSame(qemu, rig, rig.screen().start(), SCREEN_BYTES);
            assertSame(qemu, rig, DataArea.CURSORS, 2);
        }
    }

    @Test
    void everyKeyHasTheSameCodes() throws Exception {
        byte[] floppy = floppy(Rig.image(512, """
                31 ff  68 00 09  07  fc   ; es:di = 0900:0000, upwards
                b4 10  cd 16  ab  eb f9   ; store each key there
                """));
        String text =
                IntStream.rangeClosed(' ', '~').mapToObj(Character::toString).collect(Collectors.joining()) + "\n\b\t";
        String[] chords = ("up down right left home end insert delete pgup pgdn"
                        + " f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 shift+tab")
                .split(" ", -1);
        String spellings = " [A [B [C [D [H [F [2~ [3~ [5~ [6~ OP OQ OR OS [15~ [17~ [18~ [19~ [20~ [21~ [23~ [24~ [Z";
        Rig rig = new Rig(floppy);
        rig.type(text + spellings.replace(' ', '\033') + "\003\033");
        assertThat(rig.run()).isEqualTo(Stop.Paused.INPUT);
        assertThat(rig.get("di")).isEqualTo(2 * (text.length() + chords.length + 2));

        try (Qemu qemu = new Qemu(folder, floppy)) {
            qemu.boot();
            qemu.type(text);
            for (String chord : chords) {
                qemu.press(chord);
            }
            qemu.press("ctrl+c");
            qemu.press("esc");
            assertSame(qemu, rig, 0x9000, rig.get("di"));
        }
    }

    @Test
    void videoAndDiskCallsLeaveTheSameRegistersAndMemory() throws Exception {
        byte[] floppy = assembled("services.asm");
        Rig rig = new Rig(floppy);
        assertThat(rig.run()).isEqualTo(new Stop.Exited(0));
        assertThat(rig.get("di")).as("the end of the log").isGreaterThan(0x9100);

        try (Qemu qemu = new Qemu(folder, floppy)) {
            qemu.boot();
            assertSame(qemu, rig, 0x9000, rig.get("di") - 0x9000);
            assertSame(qemu, rig, 0xa000, 2 * Disk.SECTOR_BYTES);
            assertSame(qemu, rig, 0xb8000, 0x8000);
            assertSame(qemu, rig, DataArea.VIDEO_MODE, (int) (DataArea.ACTIVE_PAGE + 1 - DataArea.VIDEO_MODE));
        }
    }

    @Test
    void devicesAndTheirInterruptsAnswerTheSame() throws Exception {
        byte[] floppy = assembled("devices.asm");
        Rig rig = new Rig(floppy);
        assertThat(rig.run()).isEqualTo(Stop.Paused.INPUT);
        rig.type("a!\n\033[A\003");
        assertThat(rig.run()).isEqualTo(Stop.Paused.INPUT);
        assertThat(rig.get("si")).as("the end of the keys").isEqualTo(0xa010);
        try (Qemu qemu = new Qemu(folder, floppy)) {
            qemu.boot();
            assertSame(qemu, rig, 0x9000, rig.get("di") - 0x9000);
            Stream.of("a", "shift+1", "ret", "up", "ctrl+c").forEach(qemu::send);
            assertSame(qemu, rig, 0xa000, 0x10);
        }
    }

    private byte[] assembled(String name) throws Exception {
        Path source = Path.of("src/test/resources/forthscope/pc", name).toAbsolutePath();
        Tools.Result nasm = Tools.run(folder, new byte[0], "nasm", "-f", "bin", "-o", "made.bin", source.toString());
        assertThat(nasm.errors()).isEmpty();
        return floppy(Files.readAllBytes(folder.resolve("made.bin")));
    }
}
