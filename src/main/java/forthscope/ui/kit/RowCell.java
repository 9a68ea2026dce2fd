package forthscope.ui.kit;

import forthscope.ui.session.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.Tooltip;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;

/** Draws one row of a listing, a label to a span, and reuses the labels from row to row. */
final class RowCell extends ListCell<Integer> implements Listing.Line {
    private static final PseudoClass CURRENT = PseudoClass.getPseudoClass("current");
    private static final PseudoClass PICKED = PseudoClass.getPseudoClass("picked");

    private final Listing listing;
    private final Subjects subjects;
    private final HBox line = new HBox();
    private final List<Label> labels = new ArrayList<>();
    private Row row = Row.of();

    RowCell(Listing listing, Subjects subjects) {
        this.listing = listing;
        this.subjects = subjects;
        line.setAlignment(Pos.CENTER_LEFT);
        line.setMinWidth(0);
        setGraphic(line);
        setPrefWidth(0); // A long row is cut short, and told in a tooltip, rather than given a scroll bar.
        setOnMouseEntered(event -> setTooltip(tip().map(Tooltip::new).orElse(null)));
        setOnMouseMoved(event -> listing.hover(subjectAt(event.getX())));
        setOnMouseClicked(this::clicked);
        setOnContextMenuRequested(
                event -> subjectAt(event.getX()).ifPresent(subject -> subjects.showMenu(subject, this, event)));
    }

    @Override
    protected void updateItem(@Nullable Integer number, boolean empty) {
        super.updateItem(number, empty);
        paint();
    }

    void paint() {
        Row next = listing.row(getIndex()).orElseGet(Row::of);
        if (next.equals(row)) {
            return;
        }
        List<Span> old = row.spans();
        List<Span> spans = next.spans();
        row = next;
        while (labels.size() < spans.size()) {
            labels.add(new Label());
        }
        for (int i = 0; i < spans.size(); i++) {
            Label label = labels.get(i);
            Span span = spans.get(i);
            label.setText(span.text());
            label.setMinWidth(i == spans.size() - 1 ? 0 : USE_PREF_SIZE);
            if (i >= old.size() || !old.get(i).style().equals(span.style())) {
                label.getStyleClass().setAll(("span " + span.style()).split(" +"));
            }
        }
        if (old.size() != spans.size()) {
            line.getChildren().setAll(labels.subList(0, spans.size()));
        }
        pseudoClassStateChanged(CURRENT, row.current());
        pseudoClassStateChanged(PICKED, row.picked());
        setAccessibleText(row.text());
    }

    @Override
    public double widthNeeded(boolean withRemark) {
        return snappedLeftInset()
                + line.prefWidth(-1)
                - remark().filter(unused -> !withRemark)
                        .map(label -> label.prefWidth(-1))
                        .orElse(0.0);
    }

    @Override
    protected void layoutChildren() {
        super.layoutChildren();
        Optional<Label> unwanted = remark().filter(unused -> listing.isTerse() && widthNeeded(true) > getWidth());
        labels.forEach(label -> label.setVisible(!unwanted.equals(Optional.of(label))));
    }

    private Optional<Label> remark() {
        int last = row.spans().size() - 1;
        return last > 0 && row.spans().get(last).style().matches("note|remark|meaning")
                ? Optional.of(labels.get(last))
                : Optional.empty();
    }

    private Optional<String> tip() {
        String said = row.subject().map(subjects::describe).orElse("");
        return said.isEmpty()
                ? Optional.of(row.text().strip()).filter(whole -> line.prefWidth(-1) > getWidth())
                : Optional.of(said);
    }

    private void clicked(MouseEvent event) {
        if (event.getButton() != MouseButton.PRIMARY) {
            return;
        }
        if (spanAt(event.getX())
                .filter(span -> span.style().equals(Span.GUTTER))
                .isPresent()) {
            row.trigger().ifPresent(subjects.session().driver()::toggle);
        } else {
            subjectAt(event.getX()).ifPresent(event.getClickCount() == 2 ? subjects::open : subjects::show);
        }
    }

    private Optional<Subject> subjectAt(double x) {
        return spanAt(x).flatMap(Span::subject).or(row::subject);
    }

    private Optional<Span> spanAt(double x) {
        return IntStream.range(0, row.spans().size())
                .filter(i -> x - line.getLayoutX()
                        < labels.get(i).getBoundsInParent().getMaxX())
                .mapToObj(row.spans()::get)
                .findFirst();
    }
}
