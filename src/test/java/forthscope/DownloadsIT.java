package forthscope;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.testing.Tools;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Looks into what {@code mvn -Pdownloads verify} has packed. */
class DownloadsIT {
    @TempDir
    Path folder;

    private static Path zip(String platform) {
        return Path.of("target/downloads/forthscope-" + platform + ".zip").toAbsolutePath();
    }

    /** The format and the processor of a library, from its header. */
    private static String kindOf(byte[] library) {
        ByteBuffer header = ByteBuffer.wrap(library).order(ByteOrder.LITTLE_ENDIAN);
        return switch (header.getShort(0)) {
            case 0x457f -> "ELF %x".formatted(header.getShort(18));
            case 0x5a4d -> "PE %x".formatted(header.getShort(header.getInt(0x3c) + 4));
            default -> "%x %x".formatted(header.getInt(0), header.getInt(4));
        };
    }

    private Path jarOf(String platform, String launcher) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(zip(platform))) {
            assertThat(List.of(launcher, "LICENSE", "config/jvm.options"))
                    .allMatch(name -> Files.exists(zip.getPath("forthscope", name)));
            assertThat(Files.readString(zip.getPath("forthscope/notices/THIRD-PARTY.txt")))
                    .contains("javafx-graphics", "jline-reader", "iced-x86")
                    .doesNotContain("junit");
            return Files.copy(zip.getPath("forthscope/lib/forthscope.jar"), folder.resolve("forthscope.jar"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "linux-x64, forthscope, ELF 3e, gtk/Gtk, Linux/x86_64, Linux, amd64",
        "linux-arm64, forthscope, ELF b7, gtk/Gtk, Linux/arm64, Linux, aarch64",
        "windows-x64, forthscope.cmd, PE 8664, win/Win, Windows/x86_64, Windows 11, amd64",
        "macos-x64, forthscope, feedfacf 1000007, mac/Mac, Mac/x86_64, Mac OS X, x86_64",
        "macos-arm64, forthscope, feedfacf 100000c, mac/Mac, Mac/arm64, Mac OS X, aarch64"
    })
    void eachHoldsItsOwnNativeLibrariesAndNoOthers(
            String platform, String launcher, String kind, String glass, String jline, String system, String processor)
            throws IOException {
        Path path = jarOf(platform, launcher);
        try (JarFile jar = new JarFile(path.toFile());
                URLClassLoader loader =
                        new URLClassLoader(new URL[] {path.toUri().toURL()}, null)) {
            List<String> names = jar.stream().map(JarEntry::getName).toList();
            List<String> libraries = names.stream()
                    .filter(name -> name.matches("[^/]+\\.(so|dll|dylib)"))
                    .toList();
            assertThat(libraries).anyMatch(name -> name.contains("glass")).anyMatch(name -> name.contains("prism_sw"));
            for (String library : libraries) {
                assertThat(kindOf(jar.getInputStream(jar.getEntry(library)).readAllBytes()))
                        .as(library)
                        .isEqualTo(kind);
            }
            assertThat(names)
                    .filteredOn(name -> name.matches("com/sun/glass/ui/(gtk|win|mac)/\\w+Application.class"))
                    .containsExactly("com/sun/glass/ui/" + glass + "Application.class");
            assertThat(names).anyMatch(name -> name.matches("org/jline/nativ/" + jline + "/.+"));
            assertThat(jar.getManifest().getMainAttributes().getValue("Main-Class"))
                    .isEqualTo(Main.class.getName());
            assertThat(Natives.mismatch(loader, system, processor)).isEmpty();
            assertThat(Natives.mismatch(loader, "Windows 11", "aarch64").orElseThrow())
                    .contains("is for " + platform, "Java for x64");
        }
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
    void theWrongOneSaysWhichToGetAndStillRunsAGuest() {
        Tools.run(folder, new byte[0], "unzip", "-q", zip("macos-arm64").toString());
        String launcher = folder.resolve("forthscope/forthscope").toString();
        Tools.Result window = Tools.run(folder, new byte[0], launcher);
        assertThat(window.errors())
                .contains("is for macos-arm64", "get forthscope-linux-x64.zip")
                .hasLineCount(1);
        assertThat(window.status()).isEqualTo(2);
        assertThat(Tools.run(folder, new byte[0], launcher, "run", "planck", "samples/planck/fib.fs")
                        .output())
                .isEqualTo("6765 \n");
    }
}
