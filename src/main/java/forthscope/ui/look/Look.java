package forthscope.ui.look;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import forthscope.ui.kit.Styles;
import forthscope.ui.settings.Settings;
import java.io.File;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import javafx.application.Application;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.css.CssParser;
import javafx.css.PseudoClass;
import javafx.geometry.Dimension2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.input.KeyCombination;
import javafx.stage.Screen;
import javafx.stage.Stage;

/** How the window looks: its theme, its zoom, the user's own CSS, and whether it fills the screen for a class. */
public final class Look {
    private static final PseudoClass PRESENTING = PseudoClass.getPseudoClass("presenting");

    /** The size of an em at the desk, in pixels. Every size in {@code themes/} follows from it. */
    private static final double DESK_EM = 13;

    /** A presentation is this many ems across and down whatever the screen, which makes an em 18 pixels at 1024x768. */
    private static final Dimension2D SLIDE_EMS = new Dimension2D(56, 42);

    /** A theme, and a zoom in percent. */
    public record Choice(Theme theme, int zoom) {}

    public final ObjectProperty<Theme> theme = new SimpleObjectProperty<>(Theme.LIGHT);
    public final BooleanProperty presenting = new SimpleBooleanProperty();

    private final Stage stage;
    private final List<Runnable> watchers = new ArrayList<>();
    private int zoom;
    private Choice beforePresenting;
    private String stylesheet = "";
    private String ownRules = "";

    /** Dresses a stage that has its scene. */
    public Look(Stage stage, Settings settings) {
        this.stage = stage;
        zoom = settings.zoom();
        Stream.of(Theme.values())
                .filter(known -> Styles.nameOf(known).equals(settings.theme()))
                .forEach(theme::set);
        beforePresenting = new Choice(theme.get(), zoom);
        theme.addListener((value, old, chosen) -> apply());
        presenting.addListener((value, old, on) -> present(on));
        stage.setFullScreenExitHint("");
        stage.setFullScreenExitKeyCombination(KeyCombination.NO_MATCH);
        stage.fullScreenProperty().addListener((value, old, full) -> presenting.set(full));
        apply();
    }

    /** Calls back after each change. */
    public void watch(Runnable watcher) {
        watchers.add(watcher);
    }

    /** What holds outside a presentation, which has a theme and a zoom of its own. */
    public Choice atDesk() {
        return presenting.get() ? beforePresenting : new Choice(theme.get(), zoom);
    }

    /** The path of the user's own CSS, or empty. */
    public String stylesheet() {
        return stylesheet;
    }

    public void nextTheme() {
        theme.set(theme.get().next());
    }

    public void togglePresenting() {
        presenting.set(!presenting.get());
    }

    /** Zooms in by some notches, or out if that is negative. */
    public void zoomBy(int notches) {
        int wanted = Settings.ZOOMS.indexOf(zoom) + notches;
        zoom = Settings.ZOOMS.get(Math.max(0, Math.min(Settings.ZOOMS.size() - 1, wanted)));
        apply();
    }

    public void resetZoom() {
        zoom = Settings.DEFAULT.zoom();
        apply();
    }

    /** Lays a file of the user's over the theme. If it cannot be read or parsed, nothing changes. */
    public void useStylesheet(String file) throws UnusableFileException {
        String rules = UserFiles.readText(file);
        List<CssParser.ParseError> errors = CssParser.errorsProperty();
        errors.clear();
        new CssParser().parse(rules);
        if (!errors.isEmpty()) {
            throw new UnusableFileException(file, errors.get(0).getMessage());
        }
        stylesheet = new File(file).getAbsolutePath();
        ownRules = rules;
        apply();
    }

    public void dropStylesheet() {
        stylesheet = "";
        ownRules = "";
        apply();
    }

    private void present(boolean on) {
        if (on) {
            beforePresenting = new Choice(theme.get(), zoom);
        }
        zoom = on ? Settings.DEFAULT.zoom() : beforePresenting.zoom();
        theme.set(on ? Theme.PROJECTOR : beforePresenting.theme());
        stage.getScene().getRoot().pseudoClassStateChanged(PRESENTING, on);
        stage.setFullScreen(on);
        apply();
    }

    private void apply() {
        if (!theme.get().controls().equals(Application.getUserAgentStylesheet())) {
            Application.setUserAgentStylesheet(theme.get().controls());
        }
        // The size is a sheet, not a style on the root, so that it reaches dialogs, menus and tooltips too.
        String size = ".root { -fx-font-size: " + Math.round(em() * zoom / 100) + "px; }";
        List<String> sheets = Stream.concat(
                        theme.get().sheets().stream(),
                        Stream.of(ownRules, size)
                                .filter(rules -> !rules.isBlank())
                                .map(Look::sheetOf))
                .toList();
        if (!sheets.equals(stage.getScene().getStylesheets())) {
            stage.getScene().getStylesheets().setAll(sheets);
            stage.getScene().getRoot().applyCss(); // A menu that opened before the next frame would have no colours.
        }
        watchers.forEach(Runnable::run);
    }

    private double em() {
        if (!presenting.get()) {
            return DESK_EM;
        }
        Rectangle2D screen = Screen.getScreensForRectangle(
                        stage.getX() + stage.getWidth() / 2, stage.getY() + stage.getHeight() / 2, 1, 1)
                .stream()
                .findFirst()
                .orElse(Screen.getPrimary())
                .getBounds();
        return Math.min(screen.getWidth() / SLIDE_EMS.getWidth(), screen.getHeight() / SLIDE_EMS.getHeight());
    }

    private static String sheetOf(String rules) {
        return "data:text/css;base64," + Base64.getEncoder().encodeToString(rules.getBytes(UTF_8));
    }
}
