package forthscope.ui.settings;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** {@code settings.json} in a folder. */
public final class SettingsFile {
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final Path folder;
    private final Path file;

    public SettingsFile(Path folder) {
        this.folder = folder;
        this.file = folder.resolve("settings.json");
    }

    /** The one in the platform's folder for settings. */
    public static SettingsFile ofThisUser() {
        return new SettingsFile(
                folderOn(System.getProperty("os.name"), System.getenv(), Path.of(System.getProperty("user.home"))));
    }

    static Path folderOn(String system, Map<String, String> environment, Path home) {
        Function<String, Optional<Path>> variable =
                name -> Optional.ofNullable(environment.get(name)).map(Path::of).filter(Path::isAbsolute);
        if (system.startsWith("Windows")) {
            return variable.apply("APPDATA")
                    .orElse(home.resolve("AppData/Roaming"))
                    .resolve("Forthscope");
        }
        if (system.startsWith("Mac")) {
            return home.resolve("Library/Application Support/Forthscope");
        }
        return variable.apply("XDG_CONFIG_HOME").orElse(home.resolve(".config")).resolve("forthscope");
    }

    /** Gives the defaults if the file is missing, damaged or of another version. */
    public Settings read() {
        try {
            return Objects.requireNonNullElse(JSON.readValue(file.toFile(), Settings.class), Settings.DEFAULT);
        } catch (IOException unusable) {
            return Settings.DEFAULT;
        }
    }

    /** Writes the file whole or not at all. */
    public void write(Settings settings) throws UnusableFileException {
        try {
            Files.createDirectories(folder);
            UserFiles.write(
                    file.toString(), JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(settings));
        } catch (IOException e) {
            throw UserFiles.unwritable(file.toString(), e);
        }
    }

    /** The record of lessons, which is a file of its own in the same folder. */
    public Progress progress() {
        return new Progress(folder);
    }
}
