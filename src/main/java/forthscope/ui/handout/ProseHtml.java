package forthscope.ui.handout;

import forthscope.lesson.Lesson;
import forthscope.lesson.LessonPage;
import forthscope.lesson.Markdown;
import forthscope.lesson.Place;
import forthscope.machine.UnusableFileException;
import forthscope.ui.picture.Diagram;
import forthscope.ui.picture.Svg;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Image;
import org.commonmark.node.Node;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.commonmark.renderer.html.HtmlRenderer;

/** A lesson's text as HTML. As in the window, its own HTML stays text, and its images come from its folder alone. */
final class ProseHtml {
    private final Lesson lesson;
    private final HtmlRenderer renderer;

    ProseHtml(Lesson lesson) {
        this.lesson = lesson;
        this.renderer = HtmlRenderer.builder()
                .extensions(Markdown.EXTENSIONS)
                .escapeHtml(true)
                .sanitizeUrls(true)
                .nodeRendererFactory(Pictures::new)
                .build();
    }

    /** All that can be read at a place. What stood there before the answer is in the class {@code asked}. */
    String of(Place place) {
        LessonPage page = place.current();
        StringBuilder html = new StringBuilder(
                "<div class='asked'><h2>" + Svg.escape(page.title()) + "</h2>" + blocks(page.prose()));
        page.prediction()
                .ifPresent(prediction -> html.append(
                        "<div class='question'><b>Predict</b><p>" + line(prediction.question()) + "</p></div>"));
        html.append("</div>");
        if (place.revealed()) {
            html.append("<div class='answer'>")
                    .append(blocks(page.prediction().orElseThrow().text()))
                    .append("</div>");
        }
        page.exercise()
                .ifPresent(exercise -> html.append(exercise.tries().stream()
                        .map(attempt -> "<li><code>" + Svg.escape(attempt.spelling()) + "</code></li>")
                        .collect(Collectors.joining(
                                "",
                                "<div class='question'><b>Exercise</b><p>Forthscope checks your program so:</p><ul>",
                                "</ul></div>"))));
        return html.toString();
    }

    private String blocks(List<Node> blocks) {
        return blocks.stream()
                .map(block ->
                        block instanceof FencedCodeBlock code && code.getInfo().equals("boxes")
                                ? "<div class='pane boxes'>" + Page.picture(Diagram.parse(code.getLiteral())) + "</div>"
                                : renderer.render(block))
                .collect(Collectors.joining());
    }

    private static String line(String words) {
        return Svg.escape(words).replaceAll("`([^`]*)`", "<code>$1</code>");
    }

    private final class Pictures implements NodeRenderer {
        private final HtmlNodeRendererContext context;

        Pictures(HtmlNodeRendererContext context) {
            this.context = context;
        }

        @Override
        public Set<Class<? extends Node>> getNodeTypes() {
            return Set.of(Image.class);
        }

        @Override
        public void render(Node node) {
            String description = Markdown.plain(node);
            try {
                context.getWriter()
                        .tag(
                                "img",
                                Map.of(
                                        "src",
                                        lesson.image(((Image) node).getDestination())
                                                .address(),
                                        "alt",
                                        description),
                                true);
            } catch (UnusableFileException e) {
                context.getWriter().text(description);
            }
        }
    }
}
