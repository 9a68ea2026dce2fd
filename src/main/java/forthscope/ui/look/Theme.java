package forthscope.ui.look;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import forthscope.ui.kit.Styles;
import java.util.List;

/** A look: one of AtlantaFX's for the controls, and a file in {@code themes/} with Forthscope's own colours. */
public enum Theme {
    LIGHT("Light", new PrimerLight().getUserAgentStylesheet()),
    DARK("Dark", new PrimerDark().getUserAgentStylesheet()),
    PROJECTOR("Projector", new PrimerLight().getUserAgentStylesheet());

    private final String title;
    private final String controls;

    Theme(String title, String controls) {
        this.title = title;
        this.controls = controls;
    }

    public String title() {
        return title;
    }

    Theme next() {
        List<Theme> all = List.of(values());
        return all.get((all.indexOf(this) + 1) % all.size());
    }

    /** AtlantaFX's sheet, which lies beneath all others. */
    public String controls() {
        return controls;
    }

    /** Forthscope's own sheets, weakest first. */
    public List<String> sheets() {
        return List.of(sheet("controls"), sheet("panes"), sheet("classroom"), sheet(Styles.nameOf(this)));
    }

    private static String sheet(String name) {
        return requireNonNull(Theme.class.getResource("/themes/" + name + ".css"))
                .toExternalForm();
    }
}
