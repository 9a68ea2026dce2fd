package forthscope.ui.lesson;

import forthscope.lesson.LessonPage;
import forthscope.lesson.Place;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.renderer.text.TextContentRenderer;

/** The page of a lesson, with its question and answer, and the buttons that turn it. Closing it ends the lesson. */
public final class LessonPanel extends Panel {
    /** A screenful of text keeps this much of the one before in sight. */
    private static final double OVERLAP = 0.15;

    private final Course course;
    private final VBox page = Styles.styled(new VBox(), "page");
    private final ScrollPane scroll = new ScrollPane(page);
    private final Button back;
    private final Button next;
    private final Label count = Styles.label("", "muted");
    private final Label failures = Styles.label("", "failures");
    private final VBox away;
    private final VBox content;

    public LessonPanel(Session session, Course course) {
        super("lesson", "Lesson", session);
        this.course = course;
        back = Styles.named(Styles.button("Back", course::back), "Go back  (Page Up)");
        next = Styles.named(
                Styles.styled(Styles.button("Next", this::advanceOrFinish), "accent"), "Go on  (Page Down)");
        back.setId("lesson-back");
        next.setId("lesson-next");
        away = Styles.styled(
                new VBox(
                        Prose.line("The machine has left this page."),
                        Styles.named(
                                Styles.button("Back to the page", course::comeBack),
                                "Put the machine back as the page has it  (Ctrl+P)")),
                "away");
        scroll.setFitToWidth(true);
        scroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        scroll.setFocusTraversable(true);
        VBox.setVgrow(scroll, Priority.ALWAYS);
        failures.setMinHeight(Region.USE_PREF_SIZE);
        HBox turning = Styles.styled(new HBox(back, Styles.spring(), count, Styles.spring(), next), "turning");
        content = Styles.styled(new VBox(scroll, failures, away, turning), "lesson");

        course.place().addListener((value, old, place) -> place.ifPresent(this::show));
        course.standing().addListener((value, old, standing) -> showStanding());
        course.failures().addListener((value, old, failed) -> showStanding());
        open().addListener((value, old, open) -> {
            if (!open) {
                course.end();
                Platform.runLater(() -> open().set(true));
            }
        });
    }

    /** Shows what comes next: the rest of a page that is too long for the pane, an answer, or a new page. */
    public void advance() {
        double hidden = hiddenHeight();
        if (hidden * (1 - scroll.getVvalue()) > page.getInsets().getBottom()) {
            scrollTo(scroll.getVvalue() * hidden
                    + (1 - OVERLAP) * scroll.getViewportBounds().getHeight());
        } else {
            course.next();
        }
    }

    @Override
    public Node content() {
        return content;
    }

    @Override
    public String text() {
        return course.place().get().map(LessonPanel::textOf).orElse("");
    }

    @Override
    protected void draw(Snapshot now) {
        // It follows the course, not the machine.
    }

    private void show(Place place) {
        LessonPage current = place.current();
        subtitle().set(place.lesson().title());
        page.getChildren().setAll(Prose.plain(current.title(), "page-title"), Prose.of(withoutRepeats(current)));
        Optional<Node> question = current.prediction()
                .map(prediction -> Styles.styled(
                        new VBox(Styles.label("Predict", "prompt"), Prose.line(prediction.question())), "question"));
        question.ifPresent(page.getChildren()::add);
        if (place.revealed()) {
            page.getChildren().add(Prose.of(current.prediction().orElseThrow().text()));
        }
        scroll.setAccessibleText(text());
        back.setDisable(place.previous().isEmpty());

        next.setText(place.isAsking() ? "Reveal" : place.next().isEmpty() ? "Finish" : "Next");
        showStanding();
        content.applyCss();
        content.layout();
        scrollTo(
                question.filter(asked -> place.revealed()).map(Node::getLayoutY).orElse(0.0));
    }

    /** Only the button closes a lesson, since a clicker is easily pressed once too often. */
    private void advanceOrFinish() {
        if (course.place().get().flatMap(Place::next).isPresent()) {
            advance();
        } else {
            course.end();
        }
    }

    /** A page that shows the source pane need not also print a program, which is a block with a name. */
    private static List<org.commonmark.node.Node> withoutRepeats(LessonPage page) {
        return page.text().stream()
                .filter(block -> !(page.panes().contains("source")
                        && block instanceof FencedCodeBlock code
                        && code.getInfo().contains(" ")))
                .toList();
    }

    private void showStanding() {
        List<String> failed = course.failures().get();
        failures.setText("⚠ This page does not hold:\n" + String.join("\n", failed));
        Styles.showIf(!failed.isEmpty(), failures);
        Styles.showIf(course.standing().get() == Course.Standing.AWAY, away);
        course.place()
                .get()
                .ifPresent(place -> count.setText((place.page() + 1) + " of "
                        + place.lesson().pages().size() + (course.isArriving() ? " …" : "")));
    }

    private double hiddenHeight() {
        return Math.max(0, page.getHeight() - scroll.getViewportBounds().getHeight());
    }

    private void scrollTo(double y) {
        scroll.setVvalue(Math.min(1, y / Math.max(1, hiddenHeight())));
    }

    private static String textOf(Place place) {
        TextContentRenderer renderer = TextContentRenderer.builder().build();
        LessonPage current = place.current();
        List<String> parts = new ArrayList<>(List.of(current.title()));
        current.text().forEach(block -> parts.add(renderer.render(block).strip()));
        current.prediction().ifPresent(prediction -> {
            parts.add(prediction.question());
            if (place.revealed()) {
                prediction
                        .text()
                        .forEach(block -> parts.add(renderer.render(block).strip()));
            }
        });
        return String.join("\n\n", parts);
    }
}
