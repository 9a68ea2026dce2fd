package forthscope.target;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProfileCacheTest {
    @TempDir
    Path folder;

    private static String key(String... parts) {
        return ProfileCache.key(Stream.of(parts).map(part -> part.getBytes(UTF_8)));
    }

    @Test
    void aProfileIsFoundOnlyUnderWhatItWasMadeFrom() {
        new ProfileCache(Optional.of(folder.resolve("new"))).write(key("ab", "c"), "kept");
        ProfileCache later = new ProfileCache(Optional.of(folder.resolve("new")));
        assertThat(later.read(key("ab", "c"))).contains("kept");
        assertThat(later.read(key("a", "bc"))).isEmpty();
    }

    @Test
    void theOldestGoAndOtherFilesStay() throws IOException {
        Path mine = Files.writeString(folder.resolve("mine.toml"), "by hand");
        for (int i = 0; i < 200; i++) {
            Files.setLastModifiedTime(Files.createFile(folder.resolve(key("old" + i))), FileTime.fromMillis(1000L * i));
        }
        ProfileCache cache = new ProfileCache(Optional.of(folder));
        cache.write(key("new"), "kept");
        assertThat(cache.read(key("old0"))).isEmpty();
        assertThat(cache.read(key("old1"))).isPresent();
        assertThat(mine).exists();
    }

    @Test
    void aFolderThatCannotBeMadeCostsOnlyTime() throws IOException {
        ProfileCache cache = new ProfileCache(Optional.of(Files.createFile(folder.resolve("file"))));
        cache.write(key("a"), "lost");
        assertThat(cache.read(key("a"))).isEmpty();
    }
}
