package forthscope.ui;

import forthscope.debug.command.Commands;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.TextArea;

/** What the user has written about the session. The debugger holds the text, so that it is saved with the rest. */
final class NotesPanel extends Panel {
    private final TextArea area = Styles.styled(new TextArea(), "notes");
    private String stored = "";

    NotesPanel(Session session) {
        super("notes", "Notes", session);
        area.setWrapText(true);
        area.setAccessibleText("Notes on this session");
        area.setPromptText("Notes written here are kept by File > Save session.");
        area.textProperty().addListener((value, old, text) -> handOver());
        session.driver().onAnswer((line, answer) -> {
            if (answer.json().has("notes") && Commands.nameIn(line).equals("note")) {
                area.setText(answer.json().path("notes").asText());
            } else if (!answer.failed() && Commands.nameIn(line).equals("save")) {
                markSaved();
            }
        });
    }

    /** Starts again from notes that are in a file, or from none. */
    void turnTo(String text) {
        area.setText(text);
        markSaved();
    }

    /** Gives the notes to the debugger, as a new one needs. */
    void handOver() {
        String text = area.getText();
        if (session.now().isPresent()) {
            session.look(
                    debugger -> {
                        debugger.setNotes(text);
                        return text;
                    },
                    unused -> {});
        }
    }

    void markSaved() {
        stored = area.getText();
    }

    boolean isUnsaved() {
        return !stored.equals(area.getText());
    }

    void edit() {
        reveal();
        Platform.runLater(area::requestFocus);
    }

    @Override
    public Node content() {
        return area;
    }

    @Override
    public String text() {
        return area.getText();
    }

    @Override
    protected void draw(Snapshot now) {
        // The notes are the same at every tick.
    }
}
