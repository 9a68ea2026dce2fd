package forthscope.ui.picture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A theme's colours, for pictures that are drawn outside the window. */
public enum Palette {
    LIGHT("light", "#1f2328", "#ffffff"),
    DARK("dark", "#e6edf3", "#0d1117");

    /** For each of the theme's colours, the styles whose text has it. */
    private static final Map<String, String> INKS = byStyle(
            "faint address note arrows scratch aside unlinked nameless concealed blank field-padding frame offset",
            "meaning meaning title",
            "defined role defined tag arrow cursor typed",
            "number number op-literal op-data",
            "string string op-string",
            "keyword keyword op-branch op-exit gutter",
            "comment comment remark op-code",
            "link field-link",
            "length field-length flags",
            "name field-name",
            "code-field field-code-field",
            "thread field-thread",
            "machine-code field-machine-code",
            "on-token token");

    /** The same for grounds. */
    private static final Map<String, String> GROUNDS = byStyle(
            "current current next",
            "picked picked chosen here match",
            "written written",
            "token token",
            "band-even heading");

    private static final List<String> BOLD = List.of("title", "tag", "role", "defined", "token", "field-name");

    private final String text;
    private final String paper;
    private final String theme;

    Palette(String name, String text, String paper) {
        this.text = text;
        this.paper = paper;
        try (InputStream in = requireNonNull(Palette.class.getResourceAsStream("/themes/" + name + ".css"))) {
            this.theme = new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The colour of text in a style, such as {@code #0550ae}. */
    String ink(String style) {
        return last(INKS, style).map(this::colour).orElse(text);
    }

    Optional<String> ground(String style) {
        return last(GROUNDS, style).map(this::colour);
    }

    String paper() {
        return paper;
    }

    static boolean isBold(String style) {
        return Stream.of(style.split(" ")).anyMatch(BOLD::contains);
    }

    /** Whether text in a style has a ground of its own. */
    public static boolean hasGround(String style) {
        return last(GROUNDS, style).isPresent();
    }

    /** Declares the colours as CSS variables. */
    public String variables() {
        return Stream.concat(INKS.values().stream(), GROUNDS.values().stream())
                .distinct()
                .map(name -> "--" + name + ":" + colour(name) + ";")
                .collect(Collectors.joining("", ":root{--text:" + text + ";--paper:" + paper + ";", "}"));
    }

    /** The CSS that gives each style its variable, in HTML and in SVG. */
    public static String rules() {
        StringBuilder css = new StringBuilder();
        INKS.forEach((style, name) -> css.append(".pane .%s{color:var(--%s)}\n".formatted(style, name)));
        GROUNDS.forEach((style, name) -> css.append(
                ".pane .%1$s{background:var(--%2$s)}.pane rect.%1$s{fill:var(--%2$s)}\n".formatted(style, name)));
        BOLD.forEach(style -> css.append(".pane .%s{font-weight:bold}\n".formatted(style)));
        return css.toString();
    }

    private String colour(String name) {
        return Pattern.compile("-fs-" + name + ": (#\\p{XDigit}{6})")
                .matcher(theme)
                .results()
                .map(found -> found.group(1))
                .findFirst()
                .orElseThrow();
    }

    private static Optional<String> last(Map<String, String> colours, String style) {
        return Stream.of(style.split(" "))
                .flatMap(each -> Stream.ofNullable(colours.get(each)))
                .reduce((earlier, later) -> later);
    }

    private static Map<String, String> byStyle(String... rows) {
        Map<String, String> colours = new LinkedHashMap<>();
        for (String row : rows) {
            String[] words = row.split(" ", -1);
            Stream.of(words).skip(1).forEach(style -> colours.put(style, words[0]));
        }
        return colours;
    }
}
