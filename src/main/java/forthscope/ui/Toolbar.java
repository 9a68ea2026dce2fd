package forthscope.ui;

import forthscope.debug.trace.Level;
import forthscope.ui.kit.Action;
import forthscope.ui.kit.Styles;
import forthscope.ui.kit.YieldingBar;
import forthscope.ui.layout.Layout;
import forthscope.ui.look.Look;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import java.util.List;
import javafx.beans.property.ObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.Slider;
import javafx.scene.control.ToggleButton;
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
import org.kordamp.ikonli.materialdesign2.MaterialDesignT;

/** The layouts, and the moves as buttons: backward to the left of the size of a step, and forward to its right. */
final class Toolbar {
    /** In the order of their keys. */
    static final List<Level> LEVELS = List.of(Level.LINE, Level.TOKEN, Level.WORD, Level.INSTRUCTION, Level.OWN);

    private final YieldingBar bar;

    Toolbar(Session session, Moves moves, Workbench bench, Look look) {
        Node layouts = layouts(bench);
        Node first = moves.restart.button("", MaterialDesignS.SKIP_BACKWARD);
        Node runBack = moves.run.backward().button("", MaterialDesignR.REWIND);
        Node outBack = mirrored(moves.out.backward().button("", MaterialDesignD.DEBUG_STEP_OUT));
        Node overBack = mirrored(moves.over.backward().button("", MaterialDesignD.DEBUG_STEP_OVER));
        Node back = moves.step.backward().button("Back", MaterialDesignS.STEP_BACKWARD);
        Node sizes = sizes(session, bench.level);
        Node step = moves.step.forward().button("Step", MaterialDesignS.STEP_FORWARD);
        Node over = moves.over.forward().button("", MaterialDesignD.DEBUG_STEP_OVER);
        Node out = moves.out.forward().button("", MaterialDesignD.DEBUG_STEP_OUT);
        Node run = Styles.styled(moves.run.forward().button("Run", MaterialDesignF.FAST_FORWARD), "run");
        Node play = play(session, moves);
        Node pause = moves.pause.button("", MaterialDesignP.PAUSE);
        Node dial = dial(moves.playback.speed);
        Node theme = Action.button(
                "Switch the theme  (Ctrl+Shift+T)", "", MaterialDesignT.THEME_LIGHT_DARK, look::nextTheme);
        Node present = Action.button(
                "Present, or stop presenting  (F12)", "", MaterialDesignP.PRESENTATION, look::togglePresenting);
        // Back, Step and Run always stay. What goes is in the menus too.
        bar = Styles.styled(
                new YieldingBar(
                        List.of(
                                layouts, first, runBack, outBack, overBack, back, sizes, step, over, out, run, play,
                                pause, dial),
                        List.of(theme, present),
                        List.of(
                                dial, outBack, overBack, theme, runBack, first, out, layouts, over, present, play,
                                sizes, pause)),
                "tools");
        HBox.setHgrow(bar, Priority.ALWAYS);
        bar.showLeft(false);
        session.watch(() -> bar.showLeft(session.now().isPresent()));
    }

    static String title(Level level) {
        return level == Level.OWN
                ? "Own token"
                : level.name().charAt(0) + Styles.nameOf(level).substring(1);
    }

    Node node() {
        return bar;
    }

    private static Node layouts(Workbench bench) {
        ObjectProperty<Layout> layout = bench.arrangement.layout();
        SegmentedButton layouts = new SegmentedButton();
        for (Layout each : Layout.values()) {
            ToggleButton button = new ToggleButton(each.title());
            button.setId("layout-" + Styles.nameOf(each));
            button.setTooltip(new Tooltip(
                    each.summary() + "  (Alt+" + (List.of(Layout.values()).indexOf(each) + 1) + ")"));
            button.setSelected(each == layout.get());
            button.setOnAction(event -> {
                bench.choose(each);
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
