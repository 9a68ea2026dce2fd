package forthscope.ui.kit;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.Button;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Region;
import org.kordamp.ikonli.Ikon;

/** Something that the user can do, stated once for its menu item, its button, its tooltip and its key. */
public final class Action {
    private final String title;
    private final Optional<KeyCombination> key;
    private final Runnable effect;
    private final BooleanSupplier possible;
    private final BooleanProperty disabled = new SimpleBooleanProperty();

    /** Makes an action; {@code key} is such as {@code Shift+F11}, or empty. */
    public Action(String title, String key, BooleanSupplier possible, Runnable effect) {
        this.title = title;
        this.key = key.isEmpty() ? Optional.empty() : Optional.of(KeyCombination.valueOf(key));
        this.possible = possible;
        this.effect = effect;
    }

    /** Looks again at whether it is possible. */
    public void refresh() {
        disabled.set(!possible.getAsBoolean());
    }

    /** Whether a key is for this action. A function key always is, so that it never comes to mean something else. */
    public boolean matches(KeyEvent event) {
        return key.filter(combination -> combination.match(event)).isPresent()
                && (event.getCode().isFunctionKey() || possible.getAsBoolean());
    }

    public void run() {
        if (possible.getAsBoolean()) {
            effect.run();
        }
    }

    public MenuItem menuItem() {
        MenuItem item = Styles.item(title, this::run);
        key.ifPresent(item::setAccelerator);
        item.disableProperty().bind(disabled);
        return item;
    }

    /** A flat button; its caption may be empty. */
    public Button button(String caption, Ikon icon) {
        Button button = Styles.styled(new Button(caption, Styles.icon(icon)), "flat", "tool");
        button.setAccessibleText(title);
        button.setTooltip(new Tooltip(Styles.shortcuts(title)
                + key.map(keys -> "  (" + keys.getDisplayText() + ")").orElse("")));
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(event -> run());
        button.disableProperty().bind(disabled);
        return button;
    }

    /** A button for something that is always possible and has no key. */
    public static Button button(String title, String caption, Ikon icon, Runnable effect) {
        return new Action(title, "", () -> true, effect).button(caption, icon);
    }
}
