package forthscope.ui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.ui.look.Theme;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javafx.scene.paint.Color;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Reads the style sheets, and holds every colour of text to WCAG's level AA on each ground that it may lie on. */
class ContrastTest {
    private static final double AA = 4.5;
    private static final Pattern DEFINITION = Pattern.compile("(?m)^ +(-(?:color|fs)-[\\w-]+): (#\\p{XDigit}{6});");
    private static final Pattern INK =
            Pattern.compile("(?:text-fill|\\.(?:text|words)\\b[^{]*\\{ -fx-fill): (-[\\w-]+)");

    /** What a row or a bar may be filled with. */
    private static final List<String> GROUNDS =
            List.of("-color-bg-default", "-fs-chrome", "-fs-current", "-fs-picked", "-fs-written");

    /** The inks that are used on one ground only. */
    private static final Map<String, String> OWN_GROUND =
            Map.of("-fs-on-token", "-fs-token", "-color-fg-emphasis", "-color-accent-emphasis");

    @ParameterizedTest
    @EnumSource(Theme.class)
    void everyInkIsLegibleOnEveryGround(Theme theme) throws IOException {
        StringBuilder own = new StringBuilder();
        for (String sheet : theme.sheets()) {
            own.append(read(new URL(sheet)));
        }
        Map<String, Color> colours = new HashMap<>();
        DEFINITION
                .matcher(read(Theme.class.getResource(theme.controls())) + own)
                .results()
                .forEach(found -> colours.put(found.group(1), Color.web(found.group(2))));
        List<List<String>> pairs = new ArrayList<>();
        INK.matcher(own)
                .results()
                .map(found -> found.group(1))
                .distinct()
                .forEach(ink -> (OWN_GROUND.containsKey(ink) ? List.of(OWN_GROUND.get(ink)) : GROUNDS)
                        .forEach(ground -> pairs.add(List.of(ink, ground))));
        colours.keySet().stream()
                .filter(name -> name.matches("-fs-(band|flame)-.*"))
                .forEach(ground -> pairs.add(List.of("-color-fg-default", ground)));
        pairs.add(List.of("-fs-number", "-fs-band-even"));

        assertThat(pairs)
                .hasSizeGreaterThan(90)
                .filteredOn(pair -> contrast(colours.get(pair.get(0)), colours.get(pair.get(1))) < AA)
                .isEmpty();
    }

    @Test
    void theRatioIsWcags() {
        assertThat(contrast(Color.BLACK, Color.WHITE)).isBetween(20.99, 21.01);
        assertThat(contrast(Color.web("#777777"), Color.WHITE)).isBetween(4.47, 4.49);
    }

    private static double contrast(Color one, Color other) {
        double ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
        return Math.max(ratio, 1 / ratio);
    }

    private static double luminance(Color colour) {
        return 0.2126 * linear(colour.getRed())
                + 0.7152 * linear(colour.getGreen())
                + 0.0722 * linear(colour.getBlue());
    }

    private static double linear(double channel) {
        return channel <= 0.04045 ? channel / 12.92 : Math.pow((channel + 0.055) / 1.055, 2.4);
    }

    private static String read(URL sheet) throws IOException {
        try (InputStream in = sheet.openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
