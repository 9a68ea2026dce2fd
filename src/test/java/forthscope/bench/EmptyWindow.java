package forthscope.bench;

import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.layout.Pane;
import javafx.stage.Stage;

/** The least that JavaFX can show, for {@link WindowTimer} to compare with. */
public final class EmptyWindow {
    private EmptyWindow() {}

    public static void main(String[] words) {
        Platform.startup(() -> {
            Stage stage = new Stage();
            Label label = new Label("Empty");
            label.relocate(100, 82); // Where the timer looks.
            stage.setScene(new Scene(new Pane(label), 1126, 633));
            stage.show();
        });
    }
}
