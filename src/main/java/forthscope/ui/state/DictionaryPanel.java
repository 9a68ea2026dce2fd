package forthscope.ui.state;

import forthscope.ui.kit.ListingPanel;
import forthscope.ui.kit.Row;
import forthscope.ui.kit.Sheet;
import forthscope.ui.kit.Styles;
import forthscope.ui.kit.Subjects;
import forthscope.ui.session.Snapshot;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import org.controlsfx.control.textfield.TextFields;

/** The dictionary, with a filter. */
public final class DictionaryPanel extends ListingPanel {
    private final TextField filter = TextFields.createClearableTextField();
    private final Label variables = Styles.label("", "footer", "code");
    private final BorderPane content = new BorderPane(listing.node(), null, null, variables, null);

    public DictionaryPanel(Subjects subjects) {
        super("dictionary", "Dictionary", subjects);
        Styles.named(filter, "Filter by name, or by a flag such as immediate, hidden or unlinked");
        filter.setId("filter");
        filter.setPromptText("Filter");
        filter.textProperty().addListener(typed -> {
            redraw();
            listing.scrollToTop();
        });
        filter.setOnAction(event -> session.now()
                .flatMap(now -> sheet(now).rows().stream().findFirst())
                .flatMap(Row::subject)
                .ifPresent(subjects::show));
        variables.setMaxWidth(Double.MAX_VALUE);
    }

    /** Puts the keyboard in the filter. */
    public void find() {
        reveal();
        filter.requestFocus();
        filter.selectAll();
    }

    @Override
    public Node content() {
        return content;
    }

    @Override
    public List<Node> controls() {
        return List.of(filter);
    }

    @Override
    protected void draw(Snapshot now) {
        variables.setText(DictionarySheet.variables(now));
        Styles.showIf(now.words().isPresent(), variables);
        show(sheet(now));
    }

    @Override
    public boolean appliesTo(Snapshot now) {
        return now.words().isPresent();
    }

    private Sheet sheet(Snapshot now) {
        return DictionarySheet.of(now, filter.getText(), session.picked());
    }
}
