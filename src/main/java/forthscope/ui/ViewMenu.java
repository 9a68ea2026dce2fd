package forthscope.ui;

import static java.util.Objects.requireNonNull;

import forthscope.machine.UnusableFileException;
import forthscope.ui.kit.Action;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Picture;
import forthscope.ui.kit.Styles;
import forthscope.ui.layout.Layout;
import forthscope.ui.look.Look;
import forthscope.ui.look.Theme;
import java.util.List;
import java.util.Map;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;

/** The View menu: which panes are in sight, how the window looks, and ways to take a pane elsewhere. */
final class ViewMenu {
    private final MainWindow window;
    private final Workbench bench;
    private final Look look;
    private final Keymap keys;

    ViewMenu(MainWindow window, Keymap keys) {
        this.window = window;
        this.bench = window.workbench();
        this.look = window.look();
        this.keys = keys;
    }

    Menu menu() {
        keys.add(new Action("Leave the presentation", "Esc", look.presenting::get, look::togglePresenting));
        return new Menu(
                "_View",
                null,
                layout(Layout.PROGRAM),
                layout(Layout.FORTH),
                layout(Layout.MACHINE),
                new SeparatorMenuItem(),
                keys.always("Present, or stop presenting", "F12", look::togglePresenting),
                keys.always(
                        "Zoom in",
                        "Shortcut+Plus",
                        () -> look.zoomBy(1),
                        "Shortcut+Ignore Shift+Equals",
                        "Shortcut+Shift+Plus",
                        "Shortcut+Add"),
                keys.always("Zoom out", "Shortcut+Minus", () -> look.zoomBy(-1), "Shortcut+Subtract"),
                keys.always("Actual size", "Shortcut+0", look::resetZoom, "Shortcut+Numpad 0"),
                themes(),
                new SeparatorMenuItem(),
                panes(),
                keys.loaded("Show all panes", "Shortcut+Shift+M", bench.arrangement::showAll),
                keys.loaded("Next pane", "Ctrl+Tab", () -> bench.focusNext(1)),
                keys.loaded("Previous pane", "Ctrl+Shift+Tab", () -> bench.focusNext(-1)),
                new SeparatorMenuItem(),
                keys.loaded(
                        "Maximise or restore this pane",
                        "Shortcut+M",
                        () -> bench.arrangement.toggleMaximised(bench.focused())),
                keys.loaded("Copy this pane as text", "Shortcut+Shift+C", () -> copy(bench.focused())),
                keys.loaded("Save this pane as a PNG…", "Shortcut+Shift+P", () -> savePicture(bench.focused())));
    }

    private MenuItem layout(Layout layout) {
        return keys.loaded(
                layout.title() + " layout",
                "Alt+" + (List.of(Layout.values()).indexOf(layout) + 1),
                () -> bench.choose(layout));
    }

    private Menu panes() {
        Menu menu = new Menu("Panes");
        bench.panels().forEach(panel -> {
            CheckMenuItem item = new CheckMenuItem(panel.name());
            menu.addEventHandler(Menu.ON_SHOWING, event -> item.setSelected(bench.arrangement.has(panel)));
            item.setOnAction(event -> {
                if (item.isSelected()) {
                    panel.reveal();
                } else {
                    panel.open().set(false);
                }
            });
            menu.getItems().add(item);
        });
        return menu;
    }

    private Menu themes() {
        Menu menu = new Menu("Theme");
        for (Theme theme : Theme.values()) {
            menu.getItems().add(Styles.item(theme.title(), () -> look.theme.set(theme)));
        }
        menu.getItems()
                .addAll(
                        keys.always("Next theme", "Shortcut+Shift+T", look::nextTheme),
                        new SeparatorMenuItem(),
                        keys.always("Use my own CSS…", "", this::chooseStylesheet),
                        keys.item(new Action(
                                "Stop using my own CSS",
                                "",
                                () -> !look.stylesheet().isEmpty(),
                                look::dropStylesheet)));
        return menu;
    }

    private void chooseStylesheet() {
        window.dialogs().fileToOpen("Choose a CSS file").ifPresent(file -> {
            try {
                look.useStylesheet(file.getPath());
            } catch (UnusableFileException e) {
                window.dialogs().report("That CSS cannot be used", requireNonNull(e.getMessage()));
            }
        });
    }

    private void copy(Panel panel) {
        Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, panel.text()));
        window.session().tell("Copied the " + panel.name() + " pane");
    }

    private void savePicture(Panel panel) {
        window.dialogs().askWhereToSave(panel.id(), ".png", file -> {
            try {
                Picture.save(panel, file.getPath());
                window.session().tell("Saved " + file);
            } catch (UnusableFileException e) {
                window.dialogs().report("Not saved", requireNonNull(e.getMessage()));
            }
        });
    }
}
