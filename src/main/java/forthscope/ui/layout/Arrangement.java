package forthscope.ui.layout;

import static java.util.Objects.requireNonNull;

import forthscope.lesson.LessonPage;
import forthscope.ui.kit.Dock;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Split;
import forthscope.ui.kit.Styles;
import forthscope.ui.kit.Tile;
import forthscope.ui.session.Snapshot;
import forthscope.ui.settings.Settings;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;

/**
 * Decides which panes are in sight. At the desk, they are those of the layout that the user has open. In a lesson or
 * a presentation, they are a chosen few, laid out afresh as a slide.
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
    private final BooleanProperty wholeLayout = new SimpleBooleanProperty();
    private final Fit fit = new Fit(node);
    private Optional<LessonPage> page = Optional.empty();
    private boolean hasScreen;
    private Optional<Panel> maximised = Optional.empty();
    private boolean presenting;
    private Tile shown;
    private final Map<List<Object>, Tile> slides = new HashMap<>();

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
        wholeLayout.addListener((value, old, whole) -> choose());
        arrange();
    }

    public ObjectProperty<Layout> layout() {
        return layout;
    }

    /** Whether a lesson's page has the whole layout beside it, with its own panes framed, and not those alone. */
    public BooleanProperty wholeLayout() {
        return wholeLayout;
    }

    /** Makes a slide's text fit again, once the panes have something new to show. */
    public void refit() {
        fit.soon();
    }

    private boolean isSlide() {
        return presenting
                || page.filter(shows -> !wholeLayout.get() || !shows.usesMachine())
                        .isPresent();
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
    public void turnTo(Optional<LessonPage> next) {
        page = next;
        if (next.isEmpty()) {
            wholeLayout.set(false);
        }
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
        wholeLayout.set(page.isPresent());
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
        if (!idle.equals(useless)
                || withoutWords != now.runsTokens()
                || hasScreen != now.screen().isPresent()) {
            hasScreen = now.screen().isPresent();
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
        List<Panel> pointedAt = panels(page.map(LessonPage::panes).orElse(List.of()));
        maximised = Optional.empty();
        chosen.clear();
        chosen.addAll(
                pointedAt.isEmpty() && page.map(LessonPage::usesMachine).orElse(true)
                        ? panels(
                                        withoutWords
                                                ? ESSENTIALS_WITHOUT_WORDS
                                                : layout.get().essentials())
                                .stream()
                                .filter(panel -> !useless.contains(panel))
                                .toList()
                        : pointedAt);
        everyPanel().forEach(panel -> panel.setSpotlit(!isSlide() && pointedAt.contains(panel)));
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
        Tile next = isSlide() ? slide() : desk();
        boolean changed = !next.equals(shown);
        if (changed) {

            shown.arrange(panel -> false);
            shown = next;
            node.getChildren().set(node.getChildren().size() - 1, shown.node());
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
        fit.turnTo(isSlide() ? shown.panels().filter(Panel::isShowing).toList() : List.of(), lesson);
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
        return isSlide()
                ? chosen.contains(panel)
                : panel.isSpotlit()
                        || (panel.open().get()
                                && (extra.contains(panel) || (hasPlace(panel) && !useless.contains(panel))));
    }

    /** The slide of just the chosen panes. It is kept, with its dividers, for other pages that have the same. */
    private Tile slide() {
        List<Panel> panes = chosen.stream()
                .filter(panel -> !panel.equals(timeline) && !panel.equals(lesson))
                .toList();
        return slides.computeIfAbsent(
                List.of(panes, hasScreen), plan -> Slide.of(lesson, panes, hasScreen, this::toggleMaximised));
    }
}
