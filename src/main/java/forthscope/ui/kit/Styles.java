package forthscope.ui.kit;

import forthscope.target.files.Computer;
import java.util.Locale;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Control;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.text.Text;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;

/** Makes nodes with their style classes; what the classes look like is in {@code themes/}. */
public final class Styles {
    private Styles() {}

    public static <N extends Node> N styled(N node, String... classes) {
        node.getStyleClass().addAll(classes);
        return node;
    }

    public static Label label(String text, String... classes) {
        return styled(new Label(text), classes);
    }

    /** The style class for a constant: {@code code-field} for {@code CODE_FIELD}. */
    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** An icon that grows with the font around it, which Ikonli's own node does not. */
    public static Node icon(Ikon ikon) {
        // Making that node loads the font, which the themes then ask for by name.
        return styled(new Text(new FontIcon(ikon).getText()), "icon");
    }

    /** What takes up the slack in a bar. */
    public static Node spring() {
        Region spring = new Region();
        HBox.setHgrow(spring, Priority.ALWAYS);
        return spring;
    }

    /** Gives a control that shows no text of its own a name, for tooltips and screen readers. */
    public static <C extends Control> C named(C control, String name) {
        control.setAccessibleText(name);
        control.setTooltip(new Tooltip(shortcuts(name)));
        return control;
    }

    public static MenuItem item(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setMnemonicParsing(false);
        item.setOnAction(event -> action.run());
        return item;
    }

    public static Button button(String text, Runnable action) {
        Button button = new Button(text);
        button.setMnemonicParsing(false);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(event -> action.run());
        return button;
    }

    public static Hyperlink link(String text, Runnable action) {
        Hyperlink link = new Hyperlink(text);
        link.setOnAction(event -> action.run());
        return link;
    }

    /** Shows a node, or takes it out of the layout. */
    public static void showIf(boolean shown, Node node) {
        node.setVisible(shown);
        node.setManaged(shown);
    }

    /** A count with its digits in groups, the same in every locale. */
    public static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** A text whose shortcuts are written with Ctrl, as this desktop has them. */
    public static String shortcuts(String text) {
        return Computer.isMac() ? text.replace("Ctrl+", "Cmd+") : text;
    }

    /** A message with curly quotes where a terminal shows backticks. */
    public static String prose(String message) {
        return message.replaceAll("`(\\S[^`]*)`", "“$1”");
    }
}
