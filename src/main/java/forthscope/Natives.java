package forthscope;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Optional;

/** Knows from JavaFX's native libraries which platform a jar is for. Platforms are named as the downloads are. */
final class Natives {
    /** Where an ELF file gives its processor, and how it says ARM. */
    private static final int ELF_MACHINE = 18;

    private static final byte ELF_ARM = (byte) 0xb7;

    /** The same for Mach-O. */
    private static final int MACH_CPU = 4;

    private static final byte MACH_ARM = 12;

    private Natives() {}

    /** Why the window cannot open on this computer, if that is for want of the right download. */
    static Optional<String> mismatch() {
        // A Java that has its own JavaFX does not use the jar's.
        return ModuleLayer.boot().findModule("javafx.graphics").isPresent()
                ? Optional.empty()
                : mismatch(
                        Natives.class.getClassLoader(),
                        System.getProperty("os.name", ""),
                        System.getProperty("os.arch", ""));
    }

    static Optional<String> mismatch(ClassLoader jar, String system, String processor) {
        String here = (system.startsWith("Mac")
                        ? "macos"
                        : system.replaceFirst(" .*", "").toLowerCase(Locale.ROOT)) + "-"
                + switch (processor) {
                    case "amd64", "x86_64" -> "x64";
                    case "aarch64" -> "arm64";
                    default -> processor;
                };
        return platformOf(jar)
                .filter(held -> !held.equals(here))
                .map(held ->
                        "this copy's window is for " + held + ", and this Java is for " + here + "; " + remedy(here));
    }

    private static String remedy(String platform) {
        if (platform.matches("(linux|macos)-(x64|arm64)|windows-x64")) {
            return "get forthscope-" + platform + ".zip";
        }
        return platform.startsWith("windows")
                ? "use a Java for x64, with forthscope-windows-x64.zip"
                : "JavaFX is not made for that";
    }

    private static Optional<String> platformOf(ClassLoader jar) {
        return head(jar, "glass.dll")
                .map(pe -> "windows-x64")
                .or(() ->
                        head(jar, "libglass.so").map(elf -> elf[ELF_MACHINE] == ELF_ARM ? "linux-arm64" : "linux-x64"))
                .or(() -> head(jar, "libglass.dylib")
                        .map(mach -> mach[MACH_CPU] == MACH_ARM ? "macos-arm64" : "macos-x64"));
    }

    private static Optional<byte[]> head(ClassLoader jar, String library) {
        try (InputStream in = jar.getResourceAsStream(library)) {
            return in == null ? Optional.empty() : Optional.of(in.readNBytes(ELF_MACHINE + 1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
