package forthscope.forth;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import forthscope.testing.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A slip in one header of a known kernel must not cost the Forth view. */
class DamagedHeaderTest {
    @TempDir
    Path folder;

    /** Each edit is at some distance from a name: its length is just before it, and the link before that. */
    @ParameterizedTest
    @CsvSource({"nand, -1, -1, nan", "nand, -1, 1, emit", "emit, -3, 1, nand", "emit, -3, -2, nand", "exit, -2, 1, nand"
    })
    void theProfileStillFits(String name, int distance, int change, String kept)
            throws IOException, UnusableFileException {
        byte[] image = Launch.of("sector").start().image();
        image[new String(image, ISO_8859_1).indexOf(name) + distance] += (byte) change;
        Session session = Session.of(
                Launch.of(Files.write(folder.resolve("edited.img"), image).toString()));
        assertThat(session.debugger.forth().orElseThrow().profile().name()).isEqualTo("sectorforth");
        assertThat(Session.field(session.run("words").get("words"), "name"))
                .hasSize(17)
                .contains("@", kept, "key", ";");
    }
}
