package forthscope.ui.kit;

import forthscope.ui.session.Subject;
import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.ObservableListBase;
import javafx.geometry.Point2D;
import javafx.scene.control.IndexedCell;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Region;

/**
 * Draws the visible rows of a sheet. The list beneath holds only row numbers, so a new sheet at every frame
 * disturbs neither the scroll position nor the keyboard's cursor.
 */
public final class Listing {
    /** Rows kept in sight beyond the one in focus. */
    private static final int MARGIN = 2;

    private static final double MIDDLE = 0.5;
    private static final int MOST_COPIED = 4096;

    /** A node that draws a row. */
    public interface Line {
        /** How wide it would have to be, with or without a remark at its end. */
        double widthNeeded(boolean withRemark);
    }

    private final Subjects subjects;
    private final RowNumbers numbers = new RowNumbers();
    private final ListView<Integer> view = new ListView<>(numbers);
    private final Label placeholder = Styles.label("", "placeholder");
    private final ObjectProperty<Optional<Subject>> hovered = new SimpleObjectProperty<>(Optional.empty());
    private final Set<RowCell> cells = Collections.newSetFromMap(new WeakHashMap<>());

    private Sheet shown = Sheet.empty("");
    private long followedVersion = -1;
    private int followedRow = -1;
    private double lead = MIDDLE;
    private boolean terse;

    public Listing(String name, Subjects subjects) {
        this.subjects = subjects;
        view.getStyleClass().addAll("listing", "code");
        view.setAccessibleText(name);
        view.setPlaceholder(placeholder);
        view.setCellFactory(unused -> {
            RowCell cell = new RowCell(this, subjects);
            cells.add(cell);
            return cell;
        });
        Stream.of(view.heightProperty(), view.fixedCellSizeProperty())
                .forEach(size -> size.addListener(resized -> Platform.runLater(() -> bringIntoSight(shown.focus()))));
        view.setOnMouseExited(event -> hovered.set(Optional.empty()));
        view.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ENTER) {
                atCursor().flatMap(Row::subject).ifPresent(subjects::open);
            }
        });
        view.setOnContextMenuRequested(event ->
                atCursor().flatMap(Row::subject).ifPresent(subject -> subjects.showMenu(subject, view, event)));
    }

    public Region node() {
        return view;
    }

    /** What the mouse is over. */
    public ReadOnlyObjectProperty<Optional<Subject>> hovered() {
        return hovered;
    }

    public void show(Sheet next) {
        shown = next;
        placeholder.setText(next.placeholder());
        numbers.resize(next.rows().size());
        cells.forEach(RowCell::paint);
        // Between moves, the user may scroll away and stay there.
        long version = subjects.session().version();
        if (version != followedVersion || next.focus() != followedRow) {
            followedVersion = version;
            followedRow = next.focus();
            bringIntoSight(next.focus());
        }
    }

    /** Says how far down the row in focus lands when it has to be scrolled to, from 0 to 1. */
    public void setLead(double fraction) {
        lead = fraction;
    }

    void setTerse(boolean value) {
        terse = value;
        cells.forEach(RowCell::requestLayout);
    }

    boolean isTerse() {
        return terse;
    }

    public void scrollToTop() {
        view.scrollTo(0);
    }

    /** The row that the keyboard is on. */
    Optional<Row> atCursor() {
        return row(view.getSelectionModel().getSelectedIndex());
    }

    Optional<Row> row(int index) {
        return index >= 0 && index < shown.rows().size()
                ? Optional.of(shown.rows().get(index))
                : Optional.empty();
    }

    int rowCount() {
        return shown.rows().size();
    }

    double rowHeight() {
        return view.getFixedCellSize();
    }

    /** The node that draws a row, if the row is in sight. */
    Optional<RowCell> cellOf(int row) {
        view.layout();
        return cells.stream()
                .filter(cell -> cell.getIndex() == row && cell.isVisible() && cell.getScene() != null)
                .findFirst();
    }

    /** Where in the scene a row starts, or would if there were such a row; empty if that is out of sight. */
    Optional<Point2D> placeOf(int row) {
        double y = view.getInsets().getTop() + (row - firstInSight()) * rowHeight();
        return y >= 0 && y + rowHeight() <= view.getHeight() ? Optional.of(view.localToScene(0, y)) : Optional.empty();
    }

    void hover(Optional<Subject> subject) {
        hovered.set(subject);
    }

    /** All the rows as text; of a very long sheet, those from the first in sight. */
    public String text() {
        int size = shown.rows().size();
        int from = size > MOST_COPIED ? firstInSight() : 0;
        return shown.rows().subList(from, Math.min(size, from + MOST_COPIED)).stream()
                .map(Row::text)
                .collect(Collectors.joining("\n"));
    }

    private void bringIntoSight(int row) {
        if (row < 0 || view.getHeight() <= 0 || view.getFixedCellSize() <= 0) {
            return;
        }
        view.layout(); // The list learns of new rows, and says which are in sight, only once it is laid out.
        int fitting = (int) (view.getHeight() / view.getFixedCellSize());
        int margin = Math.min(MARGIN, fitting / 4);
        int first = firstInSight();
        if (shown.rows().size() <= fitting) {
            view.scrollTo(0);
        } else if (row < first + margin || row >= first + fitting - margin) {
            int top = row - Math.min(fitting - margin - 1, (int) (fitting * lead));
            // Asked to scroll beyond its end, the list may stop short of the last row.
            view.scrollTo(Math.max(0, Math.min(top, shown.rows().size() - fitting)));
        }
    }

    private int firstInSight() {
        IndexedCell<?> first =
                view.lookup(".virtual-flow") instanceof VirtualFlow<?> flow ? flow.getFirstVisibleCell() : null;
        return first == null
                ? 0
                : Math.max(0, Math.min(first.getIndex(), shown.rows().size()));
    }

    /** The numbers from 0 up to a size, which take no room however many they are. */
    private static final class RowNumbers extends ObservableListBase<Integer> {
        private int size;

        void resize(int wanted) {
            int old = size;
            size = wanted;
            beginChange();
            if (wanted > old) {
                nextAdd(old, wanted);
            } else if (wanted < old) {
                nextRemove(wanted, IntStream.range(wanted, old).boxed().toList());
            }
            endChange();
        }

        @Override
        public Integer get(int index) {
            return Objects.checkIndex(index, size);
        }

        @Override
        public int size() {
            return size;
        }
    }
}
