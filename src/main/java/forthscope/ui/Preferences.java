package forthscope.ui;

import static java.util.Objects.requireNonNull;

import forthscope.machine.UnusableFileException;
import forthscope.ui.kit.Styles;
import forthscope.ui.layout.Arrangement;
import forthscope.ui.look.Look;
import forthscope.ui.settings.Settings;
import forthscope.ui.settings.SettingsFile;
import javafx.application.Platform;

/** Puts the window as the user last left it, and keeps the settings file in step from then on. */
final class Preferences {
    private final SettingsFile file;
    private final MainWindow window;
    private Settings stored;

    Preferences(SettingsFile file, Settings settings, MainWindow window) {
        this.file = file;
        this.window = window;
        window.workbench().arrangement.restore(settings);
        try {
            if (!settings.stylesheet().isEmpty()) {
                window.look().useStylesheet(settings.stylesheet());
            }
        } catch (UnusableFileException e) {
            Platform.runLater(
                    () -> window.dialogs().report("Your own CSS is left out", requireNonNull(e.getMessage())));
        }
        stored = present();
        window.look().watch(this::save);
        window.recent().watch(files -> save());
        window.workbench().panels().forEach(panel -> panel.open().addListener((value, old, open) -> save()));
    }

    /** Writes the file if anything in it has changed. */
    void save() {
        Settings settings = present();
        try {
            if (!settings.equals(stored)) {
                file.write(settings);
                stored = settings;
            }
        } catch (UnusableFileException e) {
            window.session().complain("the settings are not kept: " + e.getMessage());
        }
    }

    private Settings present() {
        Look.Choice look = window.look().atDesk();
        Arrangement panes = window.workbench().arrangement;
        return new Settings(
                Settings.VERSION,
                Styles.nameOf(look.theme()),
                look.zoom(),
                window.look().stylesheet(),
                panes.hidden(),
                panes.shares(),
                window.recent().all());
    }
}
