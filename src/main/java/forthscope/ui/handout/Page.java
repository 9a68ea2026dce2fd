package forthscope.ui.handout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import forthscope.ui.kit.Row;
import forthscope.ui.picture.Diagram;
import forthscope.ui.picture.Palette;
import forthscope.ui.picture.Svg;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A handout as it is put together: frames, each of them panes, each of those rows. A run goes over the same ground
 * again and again, so each row and each pane is stored once. {@code handout.js} reads the result.
 */
final class Page {
    /** The room of a diagram on a phone, in ems. */
    private static final int NARROW = 22;

    private final String title;
    private final ObjectNode data = JsonNodeFactory.instance.objectNode();
    private final ArrayNode frames = data.putArray("frames");
    private final Map<JsonNode, Integer> rows = new LinkedHashMap<>();
    private final Map<JsonNode, Integer> panes = new LinkedHashMap<>();
    private final Map<String, Integer> templates = new LinkedHashMap<>();

    Page(String title) {
        this.title = title;
    }

    /** Adds a frame with its panes, and those that are shown on request. The caller fills in the rest. */
    ObjectNode frame(List<Pane> shown, List<Pane> more) {
        ObjectNode frame = frames.addObject();
        shown.stream().map(this::pane).forEach(frame.putArray("panes")::add);
        if (!more.isEmpty()) {
            more.stream().map(this::pane).forEach(frame.putArray("more")::add);
        }
        return frame;
    }

    /** Keeps some HTML of our own making, and gives its number. */
    int template(String html) {
        return numberOf(html, templates);
    }

    /** A diagram laid out twice, for the style sheet to choose by the width of the screen. */
    static String picture(Diagram diagram) {
        return "<div class='wide'>%s</div><div class='narrow'>%s</div><p>%s</p>"
                .formatted(
                        Svg.of(diagram.fitting(Pane.WIDE * 0.75, Pane.WIDE), diagram.text()),
                        Svg.of(diagram.fitting(NARROW, Double.MAX_VALUE), diagram.text()),
                        Svg.escape(diagram.caption()));
    }

    byte[] html() {
        data.putArray("rows").addAll(rows.keySet());
        data.putArray("panes").addAll(panes.keySet());
        String script = resource("handout.js");
        Map<String, String> parts = Map.of(
                "title", Svg.escape(title),
                "hash", sha256(script),
                "style",
                        Palette.LIGHT.variables() + "@media screen and (prefers-color-scheme:dark){"
                                + Palette.DARK.variables() + "}\n" + resource("handout.css") + Palette.rules(),
                "templates",
                        templates.entrySet().stream()
                                .map(each ->
                                        "<template id='t%s'>%s</template>\n".formatted(each.getValue(), each.getKey()))
                                .collect(Collectors.joining()),
                "data", data.toString().replace("<", "\\u003c"),
                "script", script);
        return Pattern.compile("\\{\\{(\\w+)}}")
                .matcher(resource("handout.html"))
                .replaceAll(hole -> Matcher.quoteReplacement(requireNonNull(parts.get(hole.group(1)))))
                .getBytes(UTF_8);
    }

    private int pane(Pane pane) {
        ObjectNode json = data.objectNode().put("name", pane.name()).put("title", pane.title());
        pane.diagram().ifPresent(diagram -> json.put("picture", template(picture(diagram))));
        pane.rows().stream().map(this::row).forEach(json.putArray("rows")::add);
        return numberOf(json, panes);
    }

    /** Its own class, and then a text and a class for each span. */
    private int row(Row row) {
        ArrayNode json = data.arrayNode().add(row.picked() ? "picked" : row.current() ? "current" : "");
        row.spans().forEach(span -> json.add(span.text()).add(span.style()));
        return numberOf(json, rows);
    }

    private static <T> int numberOf(T item, Map<T, Integer> known) {
        return known.computeIfAbsent(item, unseen -> known.size());
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String sha256(String text) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
