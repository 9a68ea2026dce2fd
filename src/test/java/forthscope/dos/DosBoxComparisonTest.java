package forthscope.dos;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.testing.Invocation;
import forthscope.testing.Sources;
import forthscope.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The same program, arguments, input and files, here and in DOSBox. */
class DosBoxComparisonTest {
    @TempDir
    Path folder;

    @Test
    void theStartTheConsoleFilesMemoryAndVectorsAnswerTheSame() throws IOException {
        Tools.require("dosbox");
        Sources sources = new Sources(folder);
        sources.write("lib/given.txt", "data");
        Files.writeString(folder.resolve("in.txt"), "abc\rhello!\r");
        sources.run("nasm -o calls.com "
                + Path.of("src/test/resources/forthscope/dos/calls.asm").toAbsolutePath());
        Invocation ours = Invocation.of(
                "run",
                sources.path("calls.com"),
                sources.path("in.txt"),
                "--raw",
                "--root",
                folder.toString(),
                "--",
                "one",
                "Two.txt");
        Tools.run(
                folder,
                new byte[0],
                "env",
                "HOME=" + folder,
                "SDL_VIDEODRIVER=dummy",
                "SDL_AUDIODRIVER=dummy",
                "dosbox",
                "-c",
                "mount c .",
                "-c",
                "c:",
                "-c",
                "calls.com one Two.txt <in.txt >out.txt",
                "-c",
                "exit");
        assertThat(ours.status()).isZero();
        assertThat(ours.out()).endsWith("- 1234 0000\r\n").isEqualTo(Files.readString(folder.resolve("OUT.TXT")));
    }
}
