package forthscope.ui.history;

import forthscope.debug.breakpoint.Breakpoint;
import forthscope.debug.breakpoint.Breakpoints;
import forthscope.debug.command.BreakpointKind;
import forthscope.ui.kit.Action;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Sheet;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.materialdesign2.MaterialDesignD;
import org.kordamp.ikonli.materialdesign2.MaterialDesignP;

/** Every breakpoint with its switch and its hits, and a form that adds one of any kind. */
public final class BreakpointsPanel extends Panel {
    private final VBox list = Styles.styled(new VBox(), "breakpoint-list");
    private final Label placeholder =
            Styles.label("No breakpoints. Click in a gutter, or add one below.", "placeholder");
    private final ComboBox<BreakpointKind> kind =
            new ComboBox<>(FXCollections.observableArrayList(BreakpointKind.values()));
    private final TextField argument = Styles.styled(new TextField(), "code");
    private final TextField condition = Styles.styled(new TextField(), "code");
    private final BorderPane content = new BorderPane();
    private Map<Breakpoint, List<Long>> drawn = Map.of();

    public BreakpointsPanel(Session session) {
        super("breakpoints", "Breakpoints", session);
        Styles.named(kind, "The kind of breakpoint").valueProperty().addListener((value, old, chosen) -> {
            argument.setPromptText(chosen.arguments().toLowerCase(Locale.ROOT));
            argument.setDisable(chosen.arguments().isEmpty());
        });
        kind.setValue(BreakpointKind.WORD);
        kind.setMinWidth(Region.USE_PREF_SIZE);
        Styles.named(argument, "Where it stops").setId("break-at");
        Styles.named(condition, "A condition, such as tos == 3; may be empty").setPromptText("if (optional)");
        for (TextField field : List.of(argument, condition)) {
            field.setOnAction(event -> add());
            HBox.setHgrow(field, Priority.ALWAYS);
        }
        Button add = Action.button("Add this breakpoint", "Add", MaterialDesignP.PLUS, this::add);
        ScrollPane scroll = new ScrollPane(list);
        scroll.setFitToWidth(true);
        content.setCenter(new StackPane(scroll, placeholder));
        content.setBottom(Styles.styled(new HBox(kind, argument, condition, add), "footer", "controls"));
    }

    /** Puts the keyboard in the form. */
    public void askForOne() {
        reveal();
        argument.requestFocus();
    }

    @Override
    public Node content() {
        return content;
    }

    @Override
    public String text() {
        return drawn.keySet().stream().map(Breakpoint::command).collect(Collectors.joining("\n"));
    }

    @Override
    protected void draw(Snapshot now) {
        Map<Breakpoint, List<Long>> hits = now.overview().hits();
        if (!hits.equals(drawn)) {
            drawn = hits;
            int focused = Sheet.indexOf(list.getChildren(), Node::isFocusWithin);
            list.getChildren()
                    .setAll(hits.entrySet().stream()
                            .map(each -> row(each.getKey(), each.getValue()))
                            .toList());
            if (focused >= 0 && focused < hits.size()) {
                list.getChildren().get(focused).lookup(".check-box").requestFocus();
            }
        }
        placeholder.setVisible(hits.isEmpty());
    }

    private Node row(Breakpoint breakpoint, List<Long> hits) {
        int number = breakpoint.number();
        CheckBox on = Styles.styled(new CheckBox(number + "  " + breakpoint.description()), "code");
        on.setMnemonicParsing(false);
        on.setSelected(breakpoint.enabled());
        on.setOnAction(event -> change(all -> all.setEnabled(number, !breakpoint.enabled())));
        Hyperlink count = Styles.link(
                hits.size() + (hits.size() == 1 ? " hit" : " hits"),
                () -> session.driver().goTo(hits.get(hits.size() - 1)));
        count.setTooltip(new Tooltip("How often it has stopped the run; go to the last time"));
        count.setDisable(hits.isEmpty());
        count.setMinWidth(Region.USE_PREF_SIZE);
        Button remove = Action.button(
                "Remove breakpoint " + number,
                "",
                MaterialDesignD.DELETE_OUTLINE,
                () -> change(all -> all.remove(number)));
        return Styles.styled(new HBox(on, Styles.spring(), count, remove), "controls");
    }

    private void change(Consumer<Breakpoints> change) {
        session.driver().changeBreakpoints(change);
    }

    private void add() {
        session.driver().command(kind.getValue().command(argument.getText(), condition.getText()));
        argument.selectAll();
    }
}
