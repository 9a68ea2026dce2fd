package forthscope.ui.layout;

import static java.util.Objects.requireNonNull;

import forthscope.ui.kit.Dock;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Split;
import forthscope.ui.kit.Styles;
import forthscope.ui.kit.Tile;
import forthscope.ui.session.Snapshot;
import forthscope.ui.settings.Settings;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;

/**
 * Decides which panes are in sight. At the desk, they are those of the layout that the user has open, and those that a
 * lesson points at. In a presentation, they are a chosen few, laid out afresh as a slide.
 */
public final class Arrangement {
    private static final PseudoClass SPOTLIT = PseudoClass.getPseudoClass("spotlit");

    /** A lesson's names for the panes whose ids are longer. */
    private static final Map<String, String> IDS =
            Map.of("code", "machine-code", "data", "data-stack", "return", "return-stack");

    private static final List<String> ESSENTIALS_WITHOUT_WORDS = List.of("source", "data", "console");

    private final ObjectProperty<Layout> layout = new SimpleObjectProperty<>(Layout.FORTH);
    private final Map<Layout, Desk> desks = new EnumMap<>(Layout.class);
    private final List<Panel> panels;

    /** The panes that the user has asked for, though the layout has no place of their own for them. */
    private final Set<Panel> extra = new HashSet<>();

    private Set<Panel> useless = Set.of();
    private boolean withoutWords;

    private final Panel lesson;
    private final Panel timeline;
    private final StackPane node = new StackPane();
    private final Set<Panel> chosen = new LinkedHashSet<>();
    private Optional<List<String>> page = Optional.empty();
    private Optional<Panel> maximised = Optional.empty();
    private boolean presenting;
    private Tile shown;

    public Arrangement(List<Panel> panels, Panel lesson, Panel timeline) {
        this.panels = List.copyOf(panels);
        this.lesson = lesson;
        this.timeline = timeline;
        for (Layout each : Layout.values()) {
            desks.put(
                    each,
                    new Desk(each, each.build(panels, this::toggleMaximised), new Dock(this::toggleMaximised, lesson)));
        }
        shown = desk();
        node.setMinSize(0, 0);
        node.getChildren().add(shown.node());
        everyPanel().forEach(panel -> {
            panel.open().addListener((value, old, open) -> opened(panel, open));
            panel.whenRevealed(() -> {
                if (!hasPlace(panel) && extra.add(panel)) {
                    arrange();
                }
            });
        });
        layout.addListener((value, old, next) -> {
            extra.clear();
            choose();
        });
        arrange();
    }

    public ObjectProperty<Layout> layout() {
        return layout;
    }

    /** Whether a pane is in the window, in front or behind another. */
    public boolean has(Panel panel) {
        return isWanted(panel);
    }

    private void opened(Panel panel, boolean open) {
        maximised = Optional.empty();
        if (!open) {
            chosen.remove(panel);
            panel.setSpotlit(false);
            // Closing a pane that is only a guest here does not close it in its own layout.
            if (extra.remove(panel)) {
                panel.open().set(true);
            }
        }
        arrange();
    }

    private Split desk() {
        return requireNonNull(desks.get(layout.get())).whole();
    }

    /** A language without words has no variables, and its memory takes their place. */
    private boolean hasPlace(Panel panel) {
        boolean standIn = layout.get() == Layout.PROGRAM && panel.id().equals("memory");
        return standIn ? withoutWords : layout.get().has(panel.id()) || panel.equals(timeline);
    }

    public Node node() {
        return node;
    }

    public Stream<Panel> everyPanel() {
        return Stream.concat(Stream.of(lesson), Stream.concat(panels.stream(), Stream.of(timeline)));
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

    /** The user's own shares of the Forth layout. */
    public List<Double> shares() {
        return requireNonNull(desks.get(Layout.FORTH)).usualShares();
    }

    public void fitTo(Snapshot now) {
        desks.values().forEach(desk -> desk.fitTo(now));
        Set<Panel> idle = panels.stream().filter(panel -> !panel.appliesTo(now)).collect(Collectors.toSet());
        if (!idle.equals(useless) || withoutWords != now.runsTokens()) {
            useless = idle;
            withoutWords = now.runsTokens();
            choose();
        }
    }

    public void restore(Settings settings) {
        everyPanel()
                .filter(panel -> !panel.equals(lesson))
                .forEach(panel -> panel.open().set(!settings.hidden().contains(panel.id())));
        requireNonNull(desks.get(Layout.FORTH)).whole().setShares(settings.shares());
    }

    private void choose() {
        List<Panel> pointedAt = panels(page.orElse(List.of()));
        maximised = Optional.empty();
        chosen.clear();
        chosen.addAll(
                pointedAt.isEmpty()
                        ? panels(
                                        withoutWords
                                                ? ESSENTIALS_WITHOUT_WORDS
                                                : layout.get().essentials())
                                .stream()
                                .filter(panel -> !useless.contains(panel))
                                .toList()
                        : pointedAt);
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
        Tile next = presenting ? slide() : desk();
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
        return presenting
                ? chosen.contains(panel)
                : panel.isSpotlit()
                        || (panel.open().get()
                                && (extra.contains(panel) || (hasPlace(panel) && !useless.contains(panel))));
    }

    /** The present slide if it has just the chosen panes, or else a new one. */
    private Tile slide() {
        List<Panel> panes = chosen.stream()
                .filter(panel -> !panel.equals(timeline) && !panel.equals(lesson))
                .toList();
        Set<Panel> present =
                shown.panels().filter(panel -> !panel.equals(lesson)).collect(Collectors.toSet());
        return desks.values().stream().noneMatch(desk -> desk.whole().equals(shown))
                        && present.equals(Set.copyOf(panes))
                ? shown
                : Slide.of(lesson, panes, this::toggleMaximised);
    }
}
