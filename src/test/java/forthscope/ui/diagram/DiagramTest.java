package forthscope.ui.diagram;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.target.Launch;
import forthscope.ui.Headless;
import forthscope.ui.picture.Diagram;
import forthscope.ui.picture.Drawing;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DiagramTest {
    private static Launch launch(String system, boolean bare, String text) {
        return Launch.of(system, "t.fs").withText("t.fs", text).withOptions(Launch.Options.DEFAULT.withBare(bare));
    }

    private static List<String> titles(Diagram diagram) {
        return diagram.boxes().stream().map(Diagram.Box::title).toList();
    }

    private static List<String> arrows(Diagram diagram) {
        return diagram.arrows().stream()
                .map(arrow -> titles(diagram).get(arrow.box()) + " > "
                        + titles(diagram).get(arrow.toBox()))
                .toList();
    }

    @Test
    void indirectThreadingGoesThroughACodeFieldOneInstructionAtATime() throws Exception {
        try (Headless run = Headless.kernel("CC", "step 2", "reverse-stepi 2", "stepi")) {
            Diagram fetched = InnerInterpreter.of(run.now());
            assertThat(titles(fetched)).containsExactly("return stack", "(outer loop)", "f", "code of k");
            assertThat(fetched.caption()).startsWith("NEXT has loaded W");
            assertThat(fetched.boxes().stream()
                            .flatMap(box -> box.lines().stream())
                            .flatMap(line -> line.tags().stream()))
                    .contains(new Diagram.Tag("IP", true), new Diagram.Tag("W", true));

            assertThat(arrows(InnerInterpreter.of(run.run("stepi"))))
                    .containsExactly("(outer loop) > f", "f > code of f");
        }
    }

    @Test
    void theReturnStackPointsIntoTheCallerInEveryLayoutWithoutOverlap() throws Exception {
        try (Headless run = new Headless(launch("sector", true, ": a here ; : b a ; b"), "until word a")) {
            assertThat(InnerInterpreter.of(run.now()).text()).contains("W PC code jump to DOCOL");
            Diagram diagram = InnerInterpreter.of(run.run("step"));
            assertThat(arrows(diagram)).containsExactly("return stack > b", "a > code of here");

            for (int width : List.of(20, 40, 100)) {
                Drawing drawing = diagram.fitting(width, 100);
                List<Rectangle2D> words = drawing.shapes().stream()
                        .flatMap(shape -> shape instanceof Drawing.Words text
                                ? Stream.<Rectangle2D>of(new Rectangle2D.Double(
                                        text.x(), text.y(), text.text().length(), 0.99))
                                : Stream.empty())
                        .toList();
                assertThat(width / drawing.widthInEms()).as("its scale").isGreaterThan(0.85);
                assertThat(words)
                        .allMatch(one -> one.getMaxX() <= drawing.columns()
                                && words.stream().filter(one::intersects).count() <= 1);
            }
        }
    }

    @Test
    void subroutineThreadingHasOnlyACallAndItsReturnAddress() throws Exception {
        try (Headless run = new Headless(launch("sforth", false, ": Z DUP ; : T 1 Z DROP ; T"), "until word Z")) {
            assertThat(arrows(InnerInterpreter.of(run.now()))).contains("return stack > T");
            assertThat(InnerInterpreter.of(run.now()).text())
                    .doesNotContain("code field")
                    .contains("PC  call DUP");
        }
    }

    @Test
    void theLinksLeadFromLatestToOlderWords() throws Exception {
        try (Headless run = Headless.kernel("k", "token")) {
            Diagram diagram = Links.of(run.now());
            assertThat(arrows(diagram)).startsWith("LATEST > V", "V > v");
            assertThat(diagram.caption()).isEqualTo("Looking up k follows 36 of the 37 links.");
        }
    }

    @Test
    void aLessonsOwnBoxesKeepTheirColumnsAndFindTheirTargets() {
        Diagram diagram = Diagram.parse("one\ncell | x -> two\n\ntwo\ny\n---\nthree\nz -> nowhere\n");

        assertThat(diagram.boxes()).extracting(Diagram.Box::stacked).containsExactly(false, true, false);
        assertThat(arrows(diagram)).containsExactly("one > two");
    }
}
