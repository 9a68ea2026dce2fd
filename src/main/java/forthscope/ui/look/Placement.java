package forthscope.ui.look;

import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.geometry.Dimension2D;
import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.util.Duration;

/** Gives the window its first size and place. */
public final class Placement {
    private static final double SHARE_OF_SCREEN = 0.88;

    /** On a narrower screen the panes need all of it. */
    private static final double ROOMY_SCREEN = 1600;

    private static final Dimension2D SMALLEST = new Dimension2D(640, 400);
    private static final Duration SETTLING = Duration.seconds(1);

    private Placement() {}

    public static void show(Stage stage) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        stage.setWidth(SHARE_OF_SCREEN * screen.getWidth());
        stage.setHeight(SHARE_OF_SCREEN * screen.getHeight());
        stage.setMaximized(screen.getWidth() < ROOMY_SCREEN);
        // Under some window managers, JavaFX 21 shrinks a new window to GTK's default of 200 by 200. It does respect a
        // least size, so the wanted size is that until the window has settled.
        stage.setMinWidth(stage.getWidth());
        stage.setMinHeight(stage.getHeight());
        PauseTransition settling = new PauseTransition(SETTLING);
        settling.setOnFinished(event -> {
            stage.setMinWidth(SMALLEST.getWidth());
            stage.setMinHeight(SMALLEST.getHeight());
            if (!stage.isMaximized() && stage.getY() <= screen.getMinY()) {
                stage.centerOnScreen();
            }
        });
        stage.show();
        Platform.runLater(settling::play);
    }
}
