package forthscope.ui.history;

import forthscope.debug.trace.CallTree;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Styles;
import forthscope.ui.kit.Subjects;
import forthscope.ui.session.IdleQuery;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.collections.FXCollections;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/** Where the ticks went: a flame graph, and a table of calls and ticks for each word. */
public final class ProfilePanel extends Panel {
    private final ComboBox<Stretch> stretch = new ComboBox<>(FXCollections.observableArrayList(Stretch.values()));
    private final FlameGraph flames = new FlameGraph(this::caption);
    private final TableView<CallTree.Row> table = Styles.styled(new TableView<>(), "code");
    private final Label placeholder = Styles.label("", "placeholder");
    private final SplitPane results;
    private final StackPane content;
    private final IdleQuery<CallTree> query;
    private String summary = "";

    public ProfilePanel(Subjects subjects) {
        super("profile", "Profile", subjects.session());
        query = new IdleQuery<>(session, tree -> show(tree, "Cancelled."));
        stretch.setValue(Stretch.PROGRAM);
        Styles.named(stretch, "The part of the run to profile").setOnAction(event -> redraw());
        TableColumn<CallTree.Row, String> words = new TableColumn<>("Word");
        words.setCellValueFactory(
                cell -> new ReadOnlyStringWrapper(cell.getValue().word().label()));
        TableColumn<CallTree.Row, String> places = new TableColumn<>("Defined at");
        places.setCellValueFactory(cell -> new ReadOnlyStringWrapper(session.now()
                .flatMap(Snapshot::programView)
                .flatMap(program -> program.definitionOf(cell.getValue().word()))
                .map(at -> new File(at.file()).getName() + ":" + at.line())
                .orElse("")));
        table.getColumns()
                .addAll(List.of(
                        words,
                        column("Calls", CallTree.Row::calls),
                        column("Own ticks", CallTree.Row::self),
                        column("All ticks", CallTree.Row::total),
                        places));
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        table.setAccessibleText("Calls and ticks for each word");
        table.getSelectionModel().selectedItemProperty().addListener((value, old, row) -> {
            if (row != null && table.isFocused()) {
                subjects.show(new Subject.Definition(row.word()));
            }
        });
        ScrollPane scroll = new ScrollPane(flames);
        scroll.setFitToWidth(true);
        results = new SplitPane(scroll, table);
        results.setOrientation(Orientation.VERTICAL);
        content = new StackPane(placeholder, results);
    }

    @Override
    public Node content() {
        return content;
    }

    @Override
    public List<Node> controls() {
        return List.of(stretch);
    }

    @Override
    public String text() {
        return table.getItems().stream()
                .map(row -> "%s\t%d\t%d\t%d".formatted(row.word().label(), row.calls(), row.self(), row.total()))
                .collect(Collectors.joining("\n"));
    }

    @Override
    protected void draw(Snapshot now) {
        Stretch chosen = stretch.getValue();
        if (now.forth().isEmpty()) {
            show(Optional.empty(), NO_FORTH);
        } else if (now.running()) {
            show(Optional.empty(), "The profile is drawn when the machine pauses.");
        } else if (query.ask(chosen, debugger -> chosen.profile(debugger, now.overview()))) {
            summary = "measuring…";
            placeholder.setText("Measuring…");
            caption("");
        }
    }

    @Override
    public boolean appliesTo(Snapshot now) {
        return now.forth().isPresent();
    }

    @Override
    protected void hidden() {
        query.withdraw();
    }

    private void show(Optional<CallTree> measured, String whyNot) {
        Optional<CallTree> tree = measured.filter(root -> root.total() > 0);
        placeholder.setText(measured.isPresent() ? "No ticks have been run in this stretch." : whyNot);
        placeholder.setVisible(tree.isEmpty());
        results.setVisible(tree.isPresent());
        flames.show(tree);
        table.getItems().setAll(tree.map(CallTree::rows).orElse(List.of()));
        table.sort();
        summary = tree.map(root -> Styles.count(root.total()) + " ticks").orElse("");
        caption("");
    }

    private void caption(String ofBar) {
        subtitle().set(ofBar.isEmpty() ? summary : ofBar);
    }

    private static TableColumn<CallTree.Row, Long> column(String title, ToLongFunction<CallTree.Row> figure) {
        TableColumn<CallTree.Row, Long> column = new TableColumn<>(title);
        column.getStyleClass().add("figure");
        column.setSortType(TableColumn.SortType.DESCENDING);
        column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(figure.applyAsLong(cell.getValue())));
        column.setCellFactory(unused -> new TableCell<>() {
            @Override
            protected void updateItem(@Nullable Long count, boolean empty) {
                super.updateItem(count, empty);
                setText(count == null ? "" : Styles.count(count));
            }
        });
        return column;
    }
}
