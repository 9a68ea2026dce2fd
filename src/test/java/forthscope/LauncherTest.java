package forthscope;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.testing.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the JVM's options name classes in text, where a rename would cost speed in silence. */
class LauncherTest {
    private static List<MatchResult> matches(String pattern, Path file) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(file))
                .results()
                .toList();
    }

    private static void assertHasMethod(String type, String method) throws ClassNotFoundException {
        assertThat(Class.forName(type).getDeclaredMethods())
                .as(type + "::" + method)
                .anyMatch(known -> method.equals("*") || known.getName().equals(method));
    }

    @Test
    void everyClassAndMethodThatTheJvmOptionsNameExists() throws Exception {
        List<MatchResult> named =
                matches("(forthscope[\\w.]+\\w)(?:\\$Compiled\\*)?::([\\w*]+)", Path.of("config/jvm.options"));
        assertThat(named).hasSizeGreaterThanOrEqualTo(7);
        for (MatchResult name : named) {
            assertHasMethod(name.group(1), name.group(2));
        }
    }

    @Test
    void everyMethodThatTheTemplatesCallByNameExists() throws Exception {
        Path templates = Path.of("src/main/java/forthscope/x86/jit/Templates.java");
        List<MatchResult> named = matches("(\\w+)\\.class, \"(\\w+)\"", templates);
        assertThat(named).isNotEmpty();
        for (MatchResult name : named) {
            assertHasMethod(
                    matches("import (\\S+\\." + name.group(1) + ");", templates)
                            .get(0)
                            .group(1),
                    name.group(2));
        }
    }

    @Test
    void theClassThatTheLauncherLooksForExists() throws Exception {
        String name = matches("grep -qs (\\S+)", Path.of("forthscope")).get(0).group(1);
        assertThat(Main.class.getResource(name + ".class")).as(name).isNotNull();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theLauncherRunsAGuestThroughALinkFromAnotherFolder(@TempDir Path home, @TempDir Path work) throws IOException {
        Files.copy(Path.of("forthscope"), home.resolve("forthscope"), StandardCopyOption.COPY_ATTRIBUTES);
        for (String folder : List.of("config", "target", "src/main", "bootstrap", "samples", "themes")) {
            Files.createDirectories(home.resolve(folder));
        }
        Files.copy(Path.of("config/jvm.options"), home.resolve("config/jvm.options"));
        Files.createFile(home.resolve("pom.xml"));
        writeJarOfTheClassPath(home.resolve("target/forthscope.jar"));
        Path link = Files.createSymbolicLink(work.resolve("scope"), home.resolve("forthscope"));
        // An empty archive is what an older launcher could leave. The collector is not the one that the options prefer.
        Files.createFile(home.resolve("target/headless.jsa"));
        assertThat(runAnAccentedFile(work, "env", "FORTHSCOPE_JAVA_OPTIONS=-XX:+UseG1GC", "sh", link.toString()))
                .isEqualTo("Hi");
        assertThat(home.resolve("target").toFile().list()).noneMatch(name -> name.contains("classes"));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theJarAloneOpensAnAccentedNameInALocaleThatIsNotInstalled(@TempDir Path work) throws IOException {
        writeJarOfTheClassPath(work.resolve("forthscope.jar"));
        assertThat(runAnAccentedFile(
                        work,
                        System.getProperty("java.home") + "/bin/java",
                        "-Dforthscope.cache=",
                        "-jar",
                        "forthscope.jar"))
                .isEqualTo("Hi");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theJarAloneRunsItsGuestWithTheLaunchersOptions(@TempDir Path work) throws IOException {
        writeJarOfTheClassPath(work.resolve("forthscope.jar"));
        Process first = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "-XX:+UseParallelGC",
                        "-Dforthscope.cache=",
                        "-jar",
                        work.resolve("forthscope.jar").toString(),
                        "run",
                        "planck",
                        "--bare")
                .start();
        try {
            first.getOutputStream().write("kHt".getBytes(UTF_8));
            first.getOutputStream().flush();
            assertThat(first.getInputStream().read()).isEqualTo('H');
            ProcessHandle second = first.children().findFirst().orElseThrow();
            assertThat(second.info().arguments().orElseThrow())
                    .containsAll(Files.readAllLines(Path.of("config/jvm.options")))
                    .contains("-XX:+UseParallelGC");
            first.destroy();
            assertThat(second.onExit()).succeedsWithin(Duration.ofSeconds(30));
        } finally {
            first.destroy();
        }
    }

    /** A shell makes the name, since this Java's own locale may not allow it. */
    private static String runAnAccentedFile(Path work, String... program) {
        String script = """
        name=$(printf 'mon caf\\303\\251.fs'); printf kHtkit >"$name"
        LC_ALL=xx_XX.UTF-8 "$@" run planck --bare "$name"; rm "$name"
        """;
        return Tools.run(
                        work,
                        new byte[0],
                        Stream.concat(Stream.of("sh", "-c", script, "sh"), Stream.of(program))
                                .toArray(String[]::new))
                .output();
    }

    /** The real jar is made only after the tests. */
    private static void writeJarOfTheClassPath(Path jar) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Main-Class", Main.class.getName());
        manifest.getMainAttributes()
                .putValue(
                        "Class-Path",
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .map(entry -> Path.of(entry).toUri().toString())
                                .collect(Collectors.joining(" ")));
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    }
}
