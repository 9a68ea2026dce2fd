package forthscope.ui;

import forthscope.debug.trace.Level;
import forthscope.ui.kit.Styles;
import forthscope.ui.layout.Layout;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import java.util.List;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.Separator;
import javafx.scene.control.Slider;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToolBar;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.controlsfx.control.SegmentedButton;
import org.kordamp.ikonli.materialdesign2.MaterialDesignD;
import org.kordamp.ikonli.materialdesign2.MaterialDesignF;
import org.kordamp.ikonli.materialdesign2.MaterialDesignP;
import org.kordamp.ikonli.materialdesign2.MaterialDesignR;
import org.kordamp.ikonli.materialdesign2.MaterialDesignS;

/** The layouts, and the moves as buttons: backward to the left of the size of a step, and forward to its right. */
final class Toolbar {
    /** In the order of their keys. */
    static final List<Level> LEVELS = List.of(Level.LINE, Level.TOKEN, Level.WORD, Level.INSTRUCTION, Level.OWN);

    private final ToolBar bar;

    Toolbar(Session session, Moves moves, ObjectProperty<Level> level, ObjectProperty<Layout> layout) {
        Button first = moves.restart.button("", MaterialDesignS.SKIP_BACKWARD);
        bar = new ToolBar(
                layouts(layout),
                first,
                moves.run.backward().button("", MaterialDesignR.REWIND),
                mirrored(moves.out.backward().button("", MaterialDesignD.DEBUG_STEP_OUT)),
                mirrored(moves.over.backward().button("", MaterialDesignD.DEBUG_STEP_OVER)),
                moves.step.backward().button("Back", MaterialDesignS.STEP_BACKWARD),
                sizes(session, level),
                moves.step.forward().button("Step", MaterialDesignS.STEP_FORWARD),
                moves.over.forward().button("", MaterialDesignD.DEBUG_STEP_OVER),
                moves.out.forward().button("", MaterialDesignD.DEBUG_STEP_OUT),
                new Separator(Orientation.VERTICAL),
                Styles.styled(moves.run.forward().button("Run", MaterialDesignF.FAST_FORWARD), "run"),
                play(session, moves),
                moves.pause.button("", MaterialDesignP.PAUSE),
                dial(moves.playback.speed));
        // Buttons that have overflowed are out of reach of the style sheets, and would keep the size of an old zoom.
        first.fontProperty()
                .addListener((value, old, font) ->
                        Platform.runLater(() -> bar.getItems().setAll(List.copyOf(bar.getItems()))));
        bar.setVisible(false);
        bar.setMinWidth(0);
        HBox.setHgrow(bar, Priority.ALWAYS);
        session.watch(() -> bar.setVisible(session.now().isPresent()));
    }

    static String title(Level level) {
        return level == Level.OWN
                ? "Own token"
                : level.name().charAt(0) + Styles.nameOf(level).substring(1);
    }

    Node node() {
        return bar;
    }

    private static Node layouts(ObjectProperty<Layout> layout) {
        SegmentedButton layouts = new SegmentedButton();
        for (Layout each : Layout.values()) {
            ToggleButton button = new ToggleButton(each.title());
            button.setId("layout-" + Styles.nameOf(each));
            button.setTooltip(new Tooltip(
                    each.summary() + "  (Alt+" + (List.of(Layout.values()).indexOf(each) + 1) + ")"));
            button.setSelected(each == layout.get());
            button.setOnAction(event -> {
                layout.set(each);
                button.setSelected(true);
            });
            layout.addListener((value, old, chosen) -> button.setSelected(each == chosen));
            layouts.getButtons().add(button);
        }
        return layouts;
    }

    private static Node sizes(Session session, ObjectProperty<Level> level) {
        MenuButton sizes = Styles.named(
                Styles.styled(new MenuButton(), "flat", "tool", "sizes"), "The size of a step  (Ctrl+1 to Ctrl+5)");
        sizes.setMinWidth(Region.USE_PREF_SIZE);
        LEVELS.forEach(each -> sizes.getItems()
                .add(Styles.item(title(each) + ": " + each.move().summary(), () -> level.set(each))));
        Runnable update = () -> {
            boolean forth = session.now().flatMap(Snapshot::forth).isPresent();
            sizes.setDisable(!forth);
            sizes.setText(title(forth ? level.get() : Level.INSTRUCTION));
        };
        session.watch(update);
        level.addListener((value, old, chosen) -> update.run());
        return sizes;
    }

    private static Button play(Session session, Moves moves) {
        Button button = Styles.styled(moves.play.button("Play", MaterialDesignP.PLAY), "run");
        session.playing().addListener((value, old, playing) -> {
            button.setText(playing ? "Stop" : "Play");
            button.setGraphic(Styles.icon(playing ? MaterialDesignS.STOP : MaterialDesignP.PLAY));
        });
        return button;
    }

    private static Node dial(ObjectProperty<Speed> speed) {
        Slider slider = Styles.named(
                new Slider(0, Speed.ALL.size() - 1, Speed.ALL.indexOf(speed.get())),
                "Speed of play, in steps a second");
        slider.setMajorTickUnit(1);
        slider.setMinorTickCount(0);
        slider.setBlockIncrement(1);
        slider.setSnapToTicks(true);
        slider.valueProperty().addListener((value, old, at) -> speed.set(Speed.ALL.get(Math.round(at.floatValue()))));
        speed.addListener((value, old, chosen) -> slider.setValue(Speed.ALL.indexOf(chosen)));
        Label caption = Styles.label("", "muted");
        caption.textProperty().bind(speed.map(Speed::title));
        return Styles.styled(new HBox(slider, caption), "speed");
    }

    private static Button mirrored(Button button) {
        return Styles.styled(button, "mirrored");
    }
}
