package forthscope.ui.source;

import forthscope.ui.kit.Action;
import forthscope.ui.kit.Styles;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.materialdesign2.MaterialDesignC;
import org.kordamp.ikonli.materialdesign2.MaterialDesignR;

/** Stands in for the panes while a program cannot be built: its source alone, with the mistakes marked. */
final class MendingPage {
    private static final KeyCombination RETRY = KeyCombination.valueOf("Shortcut+R");
    private static final KeyCombination SAVE = KeyCombination.valueOf("Shortcut+S");

    final FileEditor fileEditor;
    private final BorderPane node;

    MendingPage(Program program, String file, String text, Runnable retry, Runnable save) {
        Label headline = Styles.label(Program.shortName(file) + " cannot be run until the marked lines are mended.");
        fileEditor = new FileEditor(file, text, Optional.empty(), line -> {}, tick -> {});
        fileEditor.allowEdits(program, () -> {});
        node = new BorderPane(fileEditor.node());
        node.setId("mending");
        node.setTop(Styles.styled(
                new HBox(
                        headline,
                        Action.button(
                                "Run the text as it now reads  (Ctrl+R)", "Try again", MaterialDesignR.REFRESH, retry),
                        Action.button("Save the text  (Ctrl+S)", "Save", MaterialDesignC.CONTENT_SAVE_OUTLINE, save)),
                "offer"));
        node.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (RETRY.match(event) || SAVE.match(event)) {
                event.consume();
                (RETRY.match(event) ? retry : save).run();
            }
        });
    }

    Node node() {
        return node;
    }
}
