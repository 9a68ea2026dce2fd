package forthscope.pc;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Checkpoint;
import forthscope.machine.Source;
import forthscope.machine.Stop;
import forthscope.pc.device.Time;
import forthscope.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The bundled sector Forth, on the PC alone. */
class SectorTest {
    private static final Path HOME = Path.of("bootstrap/sector");

    @Test
    void theCommittedImageAndListingAreWhatTheSourceAssemblesTo(@TempDir Path folder) throws IOException {
        Files.copy(HOME.resolve("sector.asm"), folder.resolve("sector.asm"));
        Tools.Result nasm =
                Tools.run(folder, new byte[0], "nasm -f bin -l sector.lst -o sector.bin sector.asm".split(" ", -1));
        assertThat(nasm.errors()).isEmpty();
        assertThat(folder.resolve("sector.bin")).hasSize(512).hasSameBinaryContentAs(HOME.resolve("sector.bin"));
        assertThat(folder.resolve("sector.lst")).hasSameTextualContentAs(HOME.resolve("sector.lst"));
    }

    @Test
    void aRunReplaysTheSameHoweverItIsDivided() throws IOException {
        String lines = ": dup sp@ @ ;\n" + ": echo key dup emit emit ;\necho\n*oops\n".repeat(200);
        Rig rig = new Rig(Files.readAllBytes(HOME.resolve("sector.bin")), new Source("a.fs", lines.getBytes(US_ASCII)));
        rig.endInput();
        Checkpoint start = rig.machine.checkpoint();
        assertThat(rig.run()).isEqualTo(new Stop.Exited(0));
        long end = rig.machine.tick();
        String digest = rig.machine.digest();
        String output = rig.output();
        assertThat(end).isGreaterThan(3 * Time.CYCLES_PER_BEAT);
        assertThat(rig.screen().text()).contains("**", "!!");

        rig.machine.restore(start);
        Random random = new Random(1);
        while (rig.machine.exitStatus().isEmpty()) {
            Checkpoint here = rig.machine.checkpoint();
            rig.machine.run(1 + random.nextInt(20_000));
            if (random.nextBoolean()) {
                rig.machine.restore(here);
            }
        }
        assertThat(rig.machine.tick()).isEqualTo(end);
        assertThat(rig.machine.digest()).isEqualTo(digest);
        assertThat(rig.output()).isEqualTo(output);
    }
}
