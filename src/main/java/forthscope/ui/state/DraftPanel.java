package forthscope.ui.state;

import static java.util.Objects.requireNonNull;

import forthscope.forth.profile.Evidence;
import forthscope.forth.profile.Profile;
import forthscope.forth.view.ForthView;
import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import forthscope.ui.kit.Action;
import forthscope.ui.kit.Dialogs;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.materialdesign2.MaterialDesignC;
import org.kordamp.ikonli.materialdesign2.MaterialDesignP;

/** What was worked out of a Forth that no profile was known for, and what was not. The profile can be edited here. */
public final class DraftPanel extends Panel {
    private final Dialogs dialogs;
    private final Consumer<String> use;
    private final GridPane parts = Styles.styled(new GridPane(), "evidence");
    private final ScrollPane summary = new ScrollPane(parts);
    private final TextArea editor = Styles.styled(new TextArea(), "code");
    private final BorderPane content = new BorderPane(new StackPane(summary, editor));
    private final Button edit = Action.button(
            "Show the profile, to correct or complete it",
            "Edit the profile",
            MaterialDesignP.PENCIL,
            () -> setEditing(true));
    private final Button save = Action.button(
            "Save the profile, and start again with it", "Save and use", MaterialDesignC.CHECK, this::save);
    private final Button back =
            Action.button("Back to what was worked out", "Back", MaterialDesignC.CLOSE, () -> setEditing(false));
    private Optional<Profile> shown = Optional.empty();

    /** Takes what starts the guest again with the profile in a file. */
    public DraftPanel(Session session, Dialogs dialogs, Consumer<String> use) {
        super("draft", "Worked out", session);
        this.dialogs = dialogs;
        this.use = use;
        content.setBottom(Styles.styled(new HBox(edit, save, back), "evidence-bar"));
        summary.setFitToWidth(true);
        summary.setAccessibleText("What was worked out of this Forth");
        editor.setAccessibleText("The profile");
        setEditing(false);
    }

    /** Comes to the front if a guest that has just been opened is only partly understood. */
    public void introduce() {
        if (session.now()
                .flatMap(DraftPanel::drafted)
                .filter(profile -> !profile.evidence().unknown().isEmpty())
                .isPresent()) {
            toFront();
        }
    }

    @Override
    public Node content() {
        return content;
    }

    @Override
    public String text() {
        return editor.getText();
    }

    @Override
    public boolean appliesTo(Snapshot now) {
        return drafted(now).isPresent();
    }

    @Override
    protected void draw(Snapshot now) {
        Optional<Profile> profile = drafted(now);
        if (!profile.map(Profile::toml).equals(shown.map(Profile::toml))) {
            shown = profile;
            parts.getChildren().clear();
            editor.setText(profile.map(Profile::toml).orElse(""));
            setEditing(false);
            profile.map(Profile::evidence).ifPresent(this::list);
        }
    }

    private void list(Evidence evidence) {
        evidence.unknown().forEach((part, why) -> add(part, "Unknown. " + why, "unknown"));
        evidence.found().forEach((part, how) -> add(part, how, "found"));
        subtitle().set(evidence.unknown().isEmpty() ? "" : evidence.unknown().size() + " unknown");
    }

    private void add(String part, String sentence, String style) {
        Label name = Styles.label(part.replace('-', ' '), style);
        Label text = new Label(sentence);
        name.setMinWidth(Region.USE_PREF_SIZE);
        text.setWrapText(true);
        text.setMinHeight(Region.USE_PREF_SIZE);
        GridPane.setValignment(name, VPos.TOP);
        parts.addRow(parts.getRowCount(), name, text);
    }

    private void setEditing(boolean editing) {
        Styles.showIf(editing, editor);
        Styles.showIf(editing, save);
        Styles.showIf(editing, back);
        Styles.showIf(!editing, summary);
        Styles.showIf(!editing, edit);
        if (editing) {
            editor.requestFocus();
        }
    }

    private void save() {
        dialogs.askWhereToSave(shown.orElseThrow().name(), ".toml", file -> {
            try {
                UserFiles.writeText(file.getPath(), editor.getText());
                session.tell("Saved " + file);
                use.accept(file.getPath());
            } catch (UnusableFileException e) {
                dialogs.report("Not saved", requireNonNull(e.getMessage()));
            }
        });
    }

    private static Optional<Profile> drafted(Snapshot now) {
        return now.forth()
                .map(ForthView::profile)
                .filter(profile -> !profile.evidence().isEmpty());
    }
}
