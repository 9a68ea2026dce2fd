package forthscope.ui.history;

import forthscope.forth.source.Reading;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The view model of the timeline: where along it each tick lies, from 0 to 1. A bootstrap's first stages take a
 * thousandth of its ticks, so most of the width is shared equally among the stages and only the rest by their length.
 */
final class TimeScale {
    private static final double SHARED_EQUALLY = 0.7;

    /** A stage's ticks, and its place. */
    record Band(String title, long from, long to, double left, double right) {}

    private final List<Band> bands = new ArrayList<>();

    TimeScale(List<Reading.Stage> stages, long frontier) {
        List<Reading.Stage> all = stages.isEmpty() ? List.of(new Reading.Stage("", 0)) : stages;
        long end = Math.max(1, frontier);
        double left = 0;
        for (int i = 0; i < all.size(); i++) {
            long from = all.get(i).tick();
            long to = i + 1 < all.size() ? all.get(i + 1).tick() : end;
            double right = SHARED_EQUALLY * (i + 1) / all.size() + (1 - SHARED_EQUALLY) * to / end;
            bands.add(new Band(all.get(i).title(), from, to, left, right));
            left = right;
        }
    }

    List<Band> bands() {
        return bands;
    }

    double placeOf(long tick) {
        Band band = last(each -> each.from <= tick);
        return band.left
                + (band.right - band.left)
                        * Math.min(1, (double) (tick - band.from) / Math.max(1, band.to - band.from));
    }

    long tickAt(double place) {
        Band band = last(each -> each.left <= place);
        double within = Math.max(0, Math.min(1, (place - band.left) / (band.right - band.left)));
        return band.from + Math.round(within * (band.to - band.from));
    }

    private Band last(Predicate<Band> test) {
        return bands.stream().filter(test).reduce(bands.get(0), (earlier, later) -> later);
    }
}
