package forthscope.ui.handout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import forthscope.debug.Debugger;
import forthscope.debug.command.Commands;
import forthscope.lesson.LessonPage;
import forthscope.target.Launch;
import forthscope.testing.Invocation;
import forthscope.testing.Tools;
import forthscope.ui.Headless;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HandoutTest {
    private static final String HOSTILE = "</script><img src=x onerror=document.title=1>{{script}}";

    private static final String LESSON = """
            # Sums & <b>more</b>
            ## Words alone
            HOSTILE ![a dot](dot.png)

            | Word | Does |
            |---|---|
            | `+` | Adds |
            ## Two numbers
            ```porth sum.porth
            3 4 + dump // HOSTILE
            ```
            ```forthscope
            open sum.porth
            token 2
            show source data
            expect data 3 4
            predict What is left?
            answer 7
            token
            expect data 7
            ```
            Their sum.
            """.replace("HOSTILE", HOSTILE);

    /** Takes a handout through some steps in a frame as wide as a phone, and writes down what it shows after each. */
    private static final String HARNESS = """
            <iframe src="out.html" width="360" height="640" onload="drive(this.contentWindow)"></iframe>
            <pre id="seen"></pre>
            <script>
            function drive(page) {
              const all = (selector) => [...page.document.querySelectorAll(selector)];
              const text = (selector) => all(selector).map((each) => each.textContent).join("|");
              const press = (key) => page.dispatchEvent(new page.KeyboardEvent("keydown", { key }));
              const set = (selector, value) => all(selector).forEach((field) => {
                field.value = value;
                field.dispatchEvent(new page.Event("input"));
              });
              const seen = [%s].map((step) => (step(), {
                title: page.document.title, text: text("#text"), says: text("#says"), lit: text("#panes .token"),
                source: text("#panes [data-name=source] .rows"), data: text("#panes [data-name=data] .rows > div"),
                images: all("#text img").map((image) => image.src.slice(0, 14)).join(), paper: text("#paper"),
                tooWide: page.document.documentElement.scrollWidth > page.innerWidth,
              }));
              document.getElementById("seen").textContent = encodeURIComponent(JSON.stringify(seen));
            }
            </script>
            """;

    @TempDir
    private Path folder;

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private Invocation run(String output, String... words) {
        return Invocation.of(Stream.concat(
                        Stream.of(words), Stream.of("-o", folder.resolve(output).toString()))
                .toArray(String[]::new));
    }

    private JsonNode browse(String... steps) throws IOException {
        write(
                "harness.html",
                HARNESS.formatted(
                        Stream.of(steps).map(step -> "() => {" + step + "}").collect(Collectors.joining(","))));
        String page = Tools.run(
                        folder,
                        new byte[0],
                        "chromium",
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--no-first-run",
                        "--allow-file-access-from-files",
                        "--user-data-dir=" + folder.resolve("profile"),
                        "--dump-dom",
                        folder.resolve("harness.html").toUri().toString())
                .output();
        return new ObjectMapper()
                .readTree(java.net.URLDecoder.decode(
                        page.replaceFirst("(?s).*<pre id=\"seen\">(.*?)</pre>.*", "$1"), UTF_8));
    }

    @Test
    void aLessonHoldsBackItsAnswerAndKeepsAllTextAsText() throws IOException {
        ImageIO.write(
                new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB),
                "png",
                folder.resolve("dot.png").toFile());
        assertThat(run("out.html", "handout", write("sums.md", LESSON.replace("![", "\n\n!["))))
                .isEqualTo(new Invocation(0, "", ""));

        JsonNode seen = browse("", "press('ArrowRight')", "set('#text input', ' 7'); press('ArrowRight')");

        assertThat(seen.get(0).get("text").asText()).contains(HOSTILE, "Adds");
        assertThat(seen.get(0).get("images").asText()).isEqualTo("data:image/png");
        assertThat(seen.get(0).get("paper").asText()).contains("Words alone", "Their sum.");
        assertThat(seen.get(1).get("text").asText()).contains("What is left?").doesNotContain("Their sum.");
        assertThat(seen.get(1).get("source").asText()).contains(HOSTILE);
        assertThat(seen.findValuesAsText("lit")).containsExactly("", "+", "dump");
        assertThat(seen.findValuesAsText("data")).containsExactly("", "4|3", "7");
        assertThat(seen.get(2).get("text").asText()).contains("✓ Right.", "Their sum.");
        assertThat(seen.findValuesAsText("title")).containsOnly("Sums & more");
        assertThat(seen.findValuesAsText("tooWide")).containsOnly("false");
    }

    @Test
    void aStretchStartsAtTheProgramAndFollowsTheSliderAndTheKeys() throws IOException {
        assertThat(run("out.html", "handout", "planck-vm", write("a.fs", ": sq dup * ;\n7 sq ."), "--steps", "5")
                        .err())
                .isEmpty();

        JsonNode seen = browse("", "set('#slider', 4)", "press('End')", "press('ArrowLeft')");

        assertThat(seen.findValuesAsText("lit")).containsExactly(":", "*", ";", "*");
        assertThat(seen.get(2).get("says").asText()).isEqualTo("* took 7 and 7, left 49");
        assertThat(seen.get(2).get("data").asText()).isEqualTo("49");
    }

    @Test
    void whatCannotBeHandedOutIsRefusedAndNothingIsWritten() throws IOException {
        assertThat(run("out.html", "handout", "planck", "--steps", "20001").err())
                .contains("at most 20000 steps");
        assertThat(run("out.html", "handout", write("l.md", LESSON.replace("data 7", "data 8")))
                        .err())
                .contains("does not hold");
        assertThat(run("out.svg", "figure", "planck", "--pane", "stack").err()).contains("there is no pane \"stack\"");
        assertThat(run("out.svg", "figure", "planck", "--pane", "data", "-e", "stpe")
                        .status())
                .isEqualTo(2);
        assertThat(run("l.md", "figure", "planck", "--pane", "data").err()).contains("must end in .svg or .png");
        assertThat(folder.toFile().list()).containsExactly("l.md");
    }

    @Test
    void everyPaneIsAFigureWithOrWithoutAForth() throws Exception {
        String porth = write("a.porth", "1 2 // <&\u0001");
        for (Launch launch : List.of(Headless.bare("k<&"), Launch.of(porth))) {
            Debugger debugger = new Debugger(launch.start().debuggee());
            new Commands(debugger).run("token");
            for (String pane : LessonPage.PANES) {
                String text = DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(new ByteArrayInputStream(Handouts.figure(debugger, pane, List.of(), false)))
                        .getDocumentElement()
                        .getTextContent();
                assertThat(text).as(pane).contains(pane.equals("source") ? "<&" : " ");
            }
        }
        assertThat(run("out.png", "figure", porth, "-e", "token", "--pane", "source")
                        .err())
                .isEmpty();
        BufferedImage image = ImageIO.read(folder.resolve("out.png").toFile());
        assertThat(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .contains(0xffffd33d);
    }
}
