package forthscope.debug;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.target.Launch;
import forthscope.testing.Session;
import forthscope.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The bundled sector with an edit to its assembly, ready to read its bootstrap. */
final class Sector {
    private Sector() {}

    /** Its source without comments, and with one blank between words. */
    static String source() throws IOException {
        return Files.readString(Path.of("bootstrap/sector/sector.asm"))
                .replaceAll("(?m)(^|\\s+);.*$", "")
                .replaceAll("[ \\t]+", " ");
    }

    static Session edited(String pattern, String replacement) throws IOException {
        String edited = source().replaceFirst(pattern, replacement);
        assertThat(edited).isNotEqualTo(source());
        return of(edited);
    }

    static Session of(String source) {
        Tools.require("nasm");
        return Session.of(Launch.of("mine.asm", "bootstrap/sector/bootstrap.fs").withText("mine.asm", source));
    }
}
