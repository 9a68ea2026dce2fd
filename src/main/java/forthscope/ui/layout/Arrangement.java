package forthscope.ui.layout;

import forthscope.ui.kit.Dock;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Split;
import forthscope.ui.kit.Styles;
import forthscope.ui.kit.Tile;
import forthscope.ui.session.Snapshot;
import forthscope.ui.settings.Settings;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;

/**
 * Decides which panes are in sight. At the desk, they are those that the user has open and those that a lesson points
 * at. In a presentation, they are a chosen few, laid out afresh as a slide.
 */
public final class Arrangement {
    private static final PseudoClass SPOTLIT = PseudoClass.getPseudoClass("spotlit");

    /** A lesson's names for the panes whose ids are longer. */
    private static final Map<String, String> IDS =
            Map.of("code", "machine-code", "data", "data-stack", "return", "return-stack");

    private static final List<String> ESSENTIALS = List.of("source", "thread", "data", "return");

    private static final List<String> ESSENTIALS_WITHOUT_WORDS = List.of("source", "data", "console");

    private final Split desk;
    private final Split columns;
    private final Panel lesson;
    private final Panel timeline;
    private final StackPane node = new StackPane();
    private final Set<Panel> chosen = new LinkedHashSet<>();
    private Optional<List<String>> page = Optional.empty();
    private Optional<Panel> maximised = Optional.empty();
    private boolean presenting;
    private Tile shown;
    private Optional<Shares> fitted = Optional.empty();
    private List<Double> usual = List.of();
    private List<String> essentials = ESSENTIALS;

    public Arrangement(Split panes, Panel lesson, Panel timeline) {
        this.columns = panes;
        this.lesson = lesson;
        this.timeline = timeline;
        desk = new Split(Orientation.HORIZONTAL)
                .with(24, new Dock(this::toggleMaximised, lesson))
                .with(76, panes);
        shown = desk;
        node.setMinSize(0, 0);
        node.getChildren().add(desk.node());
        everyPanel()
                .forEach(panel -> panel.open().addListener((value, old, open) -> {
                    maximised = Optional.empty();
                    if (!open) {
                        chosen.remove(panel);
                        panel.setSpotlit(false);
                    }
                    arrange();
                }));
        arrange();
    }

    public Node node() {
        return node;
    }

    public Stream<Panel> everyPanel() {
        return Stream.concat(desk.panels(), Stream.of(timeline));
    }

    public List<Panel> inSight() {
        return Stream.concat(shown.panels(), Stream.of(timeline))
                .filter(Panel::isShowing)
                .toList();
    }

    /** A pane by the name that a lesson gives it. */
    public Optional<Panel> named(String name) {
        return everyPanel()
                .filter(panel -> panel.id().equals(IDS.getOrDefault(name, name)))
                .findFirst();
    }

    /** Shows the lesson and points at its page's panes; empty puts the lesson away. */
    public void turnTo(Optional<List<String>> panes) {
        page = panes;
        choose();
    }

    public void setPresenting(boolean value) {
        presenting = value;
        choose();
    }

    /** Gives a pane the whole window, or gives the others their room back. */
    public void toggleMaximised(Panel panel) {
        maximised = maximised.isPresent() || panel.equals(timeline) ? Optional.empty() : Optional.of(panel);
        arrange();
    }

    public void showAll() {
        everyPanel().forEach(panel -> panel.open().set(true));
        choose();
    }

    public List<String> hidden() {
        return everyPanel()
                .filter(panel -> !panel.open().get() && !panel.equals(lesson))
                .map(Panel::id)
                .toList();
    }

    /** The user's own shares, which are set aside while a machine needs others. */
    public List<Double> shares() {
        return fitted.isPresent() ? usual : desk.shares();
    }

    public void fitTo(Snapshot now) {
        Optional<Shares> needed = Shares.of(now);
        if (!needed.equals(fitted)) {
            usual = shares();
            fitted = needed;
            needed.ifPresentOrElse(shares -> shares.applyTo(columns), () -> desk.setShares(usual));
        }
        List<String> matter = now.words().isPresent() ? ESSENTIALS : ESSENTIALS_WITHOUT_WORDS;
        if (!matter.equals(essentials)) {
            essentials = matter;
            choose();
        }
    }

    public void restore(Settings settings) {
        everyPanel()
                .filter(panel -> !panel.equals(lesson))
                .forEach(panel -> panel.open().set(!settings.hidden().contains(panel.id())));
        desk.setShares(settings.shares());
    }

    private void choose() {
        List<Panel> pointedAt = panels(page.orElse(List.of()));
        maximised = Optional.empty();
        chosen.clear();
        chosen.addAll(pointedAt.isEmpty() ? panels(essentials) : pointedAt);
        everyPanel().forEach(panel -> panel.setSpotlit(!presenting && pointedAt.contains(panel)));
        arrange();
        // Of two that share a dock, the one named first ends in front.
        for (int i = pointedAt.size() - 1; i >= 0; i--) {
            pointedAt.get(i).toFront();
        }
    }

    private List<Panel> panels(List<String> names) {
        return names.stream().flatMap(name -> named(name).stream()).toList();
    }

    private void arrange() {
        Tile next = presenting ? slide() : desk;
        boolean changed = !next.equals(shown);
        if (changed) {

            shown.arrange(panel -> false);
            shown = next;
            node.getChildren().setAll(shown.node());
        }
        // A pane with no place on the slide gets one when it has something to say, as the console may.
        everyPanel()
                .forEach(panel -> panel.dockIn(() -> {
                    if (chosen.add(panel)) {
                        arrange();
                    }
                }));
        shown.arrange(panel -> maximised.map(panel::equals).orElse(isWanted(panel)));
        Styles.showIf(isWanted(timeline), timeline.content());
        timeline.content().pseudoClassStateChanged(SPOTLIT, timeline.isSpotlit());
        timeline.setShowing(isWanted(timeline));
        if (changed) {
            // The panes are about to scroll to what matters, for which they need their new sizes.
            node.applyCss();
            node.layout();
        }
    }

    private boolean isWanted(Panel panel) {
        if (panel.equals(lesson)) {
            return page.isPresent();
        }
        return presenting ? chosen.contains(panel) : panel.open().get() || panel.isSpotlit();
    }

    /** The present slide if it has just the chosen panes, or else a new one. */
    private Tile slide() {
        List<Panel> panes = chosen.stream()
                .filter(panel -> !panel.equals(timeline) && !panel.equals(lesson))
                .toList();
        Set<Panel> present =
                shown.panels().filter(panel -> !panel.equals(lesson)).collect(Collectors.toSet());
        return !shown.equals(desk) && present.equals(Set.copyOf(panes))
                ? shown
                : Slide.of(lesson, panes, this::toggleMaximised);
    }
}
