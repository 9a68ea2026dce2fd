package forthscope.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.debug.inferior.DebugException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Commands from a pipe or a file, each taken as it arrives. */
public final class Script implements Shell.Input {
    private static final int MARK_BYTES = 2;

    private final BufferedInputStream in;
    private @Nullable BufferedReader reader;

    public Script(InputStream in) {
        this.in = new BufferedInputStream(in);
    }

    @Override
    public Optional<String> next() {
        try {
            if (reader == null) {
                reader = new BufferedReader(new InputStreamReader(in, charset()));
            }
            return Optional.ofNullable(reader.readLine()).map(line -> line.replaceFirst("^\\x{feff}", ""));
        } catch (IOException e) {
            throw new DebugException("standard input cannot be read: " + e.getMessage());
        }
    }

    @Override
    public boolean isTyped() {
        return false;
    }

    /** Windows PowerShell writes its files in UTF-16. */
    private Charset charset() throws IOException {
        in.mark(MARK_BYTES);
        String start = HexFormat.of().formatHex(in.readNBytes(MARK_BYTES));
        in.reset();
        return start.equals("fffe") || start.equals("feff") ? StandardCharsets.UTF_16 : UTF_8;
    }
}
