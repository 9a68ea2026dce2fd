package forthscope.bench;

import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;

/** The least that JavaFX can show, for {@link WindowTimer} to compare with. */
public final class EmptyWindow {
    private EmptyWindow() {}

    public static void main(String[] words) {
        Platform.startup(() -> {
            Stage stage = new Stage();
            stage.setScene(new Scene(new StackPane(new Label("Empty")), 1126, 633));
            stage.show();
        });
    }
}
