package forthscope.ui.layout;

import forthscope.ui.kit.Dock;
import forthscope.ui.kit.Split;
import forthscope.ui.session.Snapshot;
import java.util.List;
import java.util.Optional;
import javafx.geometry.Orientation;

/** One layout's panes beside the lesson. The user's shares are set aside while a machine needs others. */
final class Desk {
    private final Layout layout;
    private final Split columns;
    private final Split whole;
    private Optional<List<Double>> fitted = Optional.empty();
    private List<Double> usual = List.of();

    Desk(Layout layout, Split columns, Dock lesson) {
        this.layout = layout;
        this.columns = columns;
        this.whole = new Split(Orientation.HORIZONTAL).with(24, lesson).with(76, columns);
    }

    Split whole() {
        return whole;
    }

    List<Double> usualShares() {
        return fitted.isPresent() ? usual : whole.shares();
    }

    void fitTo(Snapshot now) {
        Optional<List<Double>> needed = layout.sharesFor(now);
        if (!needed.equals(fitted)) {
            usual = usualShares();
            fitted = needed;
            needed.ifPresentOrElse(columns::setShares, () -> whole.setShares(usual));
        }
    }
}
