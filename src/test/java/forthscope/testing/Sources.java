package forthscope.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Source files in a test's folder. A bar separates lines in them. */
public record Sources(Path folder) {
    public static final String SIGNATURE = "|times 510 - ($ - $$) db 0|dw 0xaa55";

    /** Writes a file, one byte to a character, and gives its path. */
    public String write(String name, String text) {
        Tools.require("nasm");
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.writeString(folder.resolve(name), text.replace('|', '\n') + "\n", ISO_8859_1)
                    .toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a tool there, which must succeed. */
    public void run(String command) {
        Tools.Result result = Tools.run(folder, new byte[0], command.split(" ", -1));
        assertThat(result.status()).as(result.errors()).isZero();
    }

    public String path(String name) {
        return folder.resolve(name).toString();
    }
}
