package forthscope.ui.lesson;

import forthscope.lesson.Lesson;
import forthscope.lesson.LessonPage;
import forthscope.lesson.Markdown;
import forthscope.lesson.Place;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.commonmark.renderer.text.TextContentRenderer;

/** The page of a lesson, with its question and answer, and the buttons that turn it. Closing it ends the lesson. */
public final class LessonPanel extends Panel {
    /** A screenful of text keeps this much of the one before in sight. */
    private static final double OVERLAP = 0.15;

    private final Course course;
    private final VBox page = Styles.styled(new VBox(), "page");
    private final ScrollPane scroll = new ScrollPane(Styles.styled(new StackPane(page), "sheet"));
    private final Button back;
    private final Button next;
    private final MenuButton pages =
            Styles.named(Styles.styled(new MenuButton(), "flat", "pages"), "The list of pages");
    private final ToggleButton allPanes = Styles.named(
            Styles.styled(new ToggleButton("All panes"), "tool"),
            "Show the whole layout, and not only what the page is about");
    private final TextField guess = Styles.named(new TextField(), "Your answer; Enter reveals the right one");
    private final Label failures = Styles.label("", "failures");
    private final FlowPane away;
    private final VBox content;
    private final Map<Place, String> guesses = new HashMap<>();
    private Optional<ExerciseView> exercise = Optional.empty();

    public LessonPanel(Session session, Course course) {
        super("lesson", "Lesson", session);
        this.course = course;
        back = Styles.named(Styles.button("Back", course::back), "Go back  (Page Up)");
        next = Styles.named(
                Styles.styled(Styles.button("Next", this::advanceOrFinish), "accent"), "Go on  (Page Down)");
        back.setId("lesson-back");
        next.setId("lesson-next");
        away = Styles.styled(
                new FlowPane(
                        Styles.label("You are exploring.", "muted"),
                        Styles.named(
                                Styles.button("Back to the page", course::comeBack),
                                "Put the machine back as the page has it  (Ctrl+P)")),
                "away");
        scroll.setFitToWidth(true);
        scroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        scroll.setFocusTraversable(true);
        VBox.setVgrow(scroll, Priority.ALWAYS);
        failures.setMinHeight(Region.USE_PREF_SIZE);
        guess.setId("guess");
        guess.setPromptText("Your answer");
        guess.setOnAction(event -> course.next());
        guess.textProperty()
                .addListener((value, old, typed) -> course.place().get().ifPresent(at -> guesses.put(at, typed)));
        pages.setPopupSide(Side.TOP);
        pages.setMinWidth(Region.USE_PREF_SIZE);
        allPanes.setMinWidth(Region.USE_PREF_SIZE);
        HBox turning = Styles.styled(new HBox(back, Styles.spring(), pages, Styles.spring(), next), "turning");
        content = Styles.styled(new VBox(scroll, failures, away, turning), "lesson");

        new Reloader(course, why -> warn("The lesson has changed, and cannot be read:", List.of(why)));
        course.progress().watch(() -> course.place().get().ifPresent(this::listPages));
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

    public boolean hasExercise() {
        return course.isOpen() && exercise.isPresent();
    }

    public void check() {
        exercise.ifPresent(view -> {
            view.check();
            scrollTo(view.node().getLayoutY());
        });
    }

    /** Whether the user wants the whole layout beside the page. */
    public BooleanProperty allPanes() {
        return allPanes.selectedProperty();
    }

    @Override
    public Node content() {
        return content;
    }

    @Override
    public List<Node> controls() {
        return List.of(allPanes);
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
        Prose prose = new Prose(place.lesson());
        subtitle().set(place.lesson().title());
        page.getChildren().setAll(Prose.plain(current.title(), "page-title"), prose.of(current.prose()));
        Optional<Node> question = current.prediction().map(prediction -> question(prediction, place));
        question.ifPresent(page.getChildren()::add);
        if (place.revealed()) {
            page.getChildren().add(prose.of(current.prediction().orElseThrow().text()));
        }
        exercise = current.exercise().map(unused -> new ExerciseView(session, course, place));
        exercise.ifPresent(view -> page.getChildren().add(view.node()));
        scroll.setAccessibleText(text());
        back.setDisable(place.previous().isEmpty());
        next.setText(
                place.isAsking()
                        ? "Reveal"
                        : place.next().isPresent()
                                ? "Next"
                                : place.lesson().sequel().isPresent() ? "Next lesson" : "Finish");
        Styles.showIf(place.usesMachine(), allPanes);
        listPages(place);
        showStanding();
        // The page has its width only once the panes have been laid out for it.
        Platform.runLater(() -> {
            content.applyCss();
            content.layout();
            scrollTo(question.filter(asked -> place.revealed())
                    .map(Node::getLayoutY)
                    .orElse(0.0));
        });
    }

    private Node question(LessonPage.Prediction prediction, Place place) {
        VBox box = Styles.styled(
                new VBox(Styles.label("Predict", "prompt"), Prose.line(prediction.question())), "question");
        String said = guesses.getOrDefault(new Place(place.lesson(), place.page(), false), "")
                .strip();
        if (place.isAsking()) {
            guess.setText(said);
            box.getChildren().add(guess);
        } else if (!said.isEmpty()) {
            String verdict = prediction.accepts(said)
                    ? " ✓ Right."
                    : prediction.answers().stream()
                            .findFirst()
                            .map(right -> " The answer is " + right + ".")
                            .orElse("");
            box.getChildren().add(Prose.plain("You said: " + said + "." + verdict, "guess"));
        }
        return box;
    }

    private void listPages(Place place) {
        Lesson lesson = place.lesson();
        Set<String> solved = course.progress().of(lesson.key()).solved();
        pages.getItems()
                .setAll(IntStream.range(0, lesson.pages().size())
                        .mapToObj(number -> {
                            LessonPage each = lesson.pages().get(number);
                            String state =
                                    each.exercise().isEmpty() ? "" : solved.contains(each.title()) ? "  ✓" : "  ○";
                            return Styles.item(
                                    (number + 1) + ". " + each.title() + state + (number == place.page() ? "  ◄" : ""),
                                    () -> course.turnTo(lesson.at(number, false)));
                        })
                        .toList());
    }

    /** Only the button leaves a lesson, since a clicker is easily pressed once too often. */
    private void advanceOrFinish() {
        if (course.place().get().flatMap(Place::next).isPresent()) {
            advance();
        } else {
            course.finish();
        }
    }

    private void showStanding() {
        warn("This page does not hold:", course.failures().get());
        Styles.showIf(course.standing().get() == Course.Standing.AWAY && exercise.isEmpty(), away);
        course.place()
                .get()
                .ifPresent(place -> pages.setText((place.page() + 1) + " of "
                        + place.lesson().pages().size() + (course.isArriving() ? " …" : "")));
    }

    private void warn(String headline, List<String> lines) {
        failures.setText("⚠ " + headline + "\n" + String.join("\n", lines));
        Styles.showIf(!lines.isEmpty(), failures);
    }

    private double hiddenHeight() {
        return Math.max(0, page.getHeight() - scroll.getViewportBounds().getHeight());
    }

    private void scrollTo(double y) {
        scroll.setVvalue(Math.min(1, y / Math.max(1, hiddenHeight())));
    }

    private static String textOf(Place place) {
        TextContentRenderer renderer =
                TextContentRenderer.builder().extensions(Markdown.EXTENSIONS).build();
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
