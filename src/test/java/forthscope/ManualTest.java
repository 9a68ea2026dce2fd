package forthscope;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.debug.command.Commands;
import forthscope.forth.profile.Profile;
import forthscope.testing.Invocation;
import forthscope.testing.Session;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the manual true. */
class ManualTest {
    private static String page(String name) throws IOException {
        return Files.readString(Path.of("docs", name));
    }

    static List<String> blocks(String page, String language) {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(page)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    @Test
    void theApiExampleCompilesAndDoesWhatItSays(@TempDir Path folder) throws Exception {
        Path source = Files.writeString(
                folder.resolve("Example.java"), blocks(page("api.md"), "java").get(0));
        String classes = Path.of(Main.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classes, source.toString()))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, Main.class.getClassLoader())) {
            assertThat(loader.loadClass("Example").getMethod("run").invoke(null))
                    .isEqualTo("Hi true INPUT");
        }
    }

    @Test
    void theProfileThatTheManualBuildsIsValid() throws Exception {
        List<String> steps = blocks(page("profiles.md"), "toml");
        assertThat(Profile.parse("manual", steps.get(0) + steps.get(1), name -> Optional.empty())
                        .name())
                .isEqualTo("Tiny");
    }

    @Test
    void everyCommandIsInTheManual() throws IOException {
        String manual = page("commands.md");
        assertThat(new Commands(Session.bare("planck", "").debugger).synopses().keySet())
                .allMatch(name -> Pattern.compile("`" + name.replace("reverse-", "") + "[ `]")
                        .matcher(manual)
                        .find());
    }

    @Test
    void everyPageIsInTheReadmeAndEveryLinkLeadsSomewhere() throws IOException {
        String readme = Files.readString(Path.of("README.md"));
        try (Stream<Path> files = Files.list(Path.of("docs"))) {
            List<Path> pages =
                    files.filter(file -> file.toString().endsWith(".md")).toList();
            assertThat(pages).allMatch(page -> readme.contains("(docs/" + page.getFileName() + ")"));
            for (Path page : Stream.concat(pages.stream(), Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md")))
                    .toList()) {
                Pattern.compile("]\\(([\\w./-]+)[)#]")
                        .matcher(Files.readString(page))
                        .results()
                        .forEach(link ->
                                assertThat(page.resolveSibling(link.group(1))).exists());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "debug",
                "run",
                "batch",
                "check",
                "shell",
                "dap",
                "trace",
                "gdb",
                "export",
                "lesson",
                "profile",
                "porth",
                "completion"
            })
    void everySubcommandHasHelpWithAnExample(String command) {
        assertThat(Invocation.of(command, "--help").out()).containsPattern("(?s)Example:.*forthscope " + command);
    }
}
