package forthscope.ui.console;

import forthscope.forth.model.Word;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import javafx.scene.Node;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;

/** Where commands are typed. Tab completes, the arrows recall, and the status bar hints. */
public final class CommandBar {
    private final Session session;
    private final TextField field = Styles.styled(new TextField(), "code", "entry");
    private final HBox node = Styles.styled(new HBox(Styles.label("❯", "prompt"), field), "command-bar");

    public CommandBar(Session session) {
        this.session = session;
        field.setId("command");
        field.setPromptText("Command, such as: break word fib");
        Styles.named(field, "A debugger command (Ctrl+L). Tab completes; help lists them.");
        HBox.setHgrow(field, Priority.ALWAYS);
        LineHistory.attachTo(field, line -> {
            if (!line.isBlank()) {
                session.driver().command(line);
            }
        });
        field.textProperty()
                .addListener((value, old, line) ->
                        session.tell(line.isBlank() ? "" : complete().hint()));
        field.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            // In an empty field, Tab goes on to the next control as it does elsewhere.
            if (event.getCode() == KeyCode.TAB
                    && !event.isShiftDown()
                    && !field.getText().isBlank()) {
                event.consume();
                field.setText(complete().line());
                field.end();
            }
        });
    }

    public Node node() {
        return node;
    }

    public void focus() {
        field.requestFocus();
    }

    private Completion complete() {
        return Completion.of(
                field.getText(),
                session.driver().synopses(),
                () -> session.now().flatMap(Snapshot::forth).stream()
                        .flatMap(view -> view.dictionary().words().stream())
                        .map(Word::name)
                        .filter(name -> !name.isBlank())
                        .toList());
    }
}
