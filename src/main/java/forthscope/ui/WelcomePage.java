package forthscope.ui;

import forthscope.target.BundledSystem;
import forthscope.target.Launch;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.Session;
import forthscope.ui.settings.Recent;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.materialdesign2.MaterialDesignP;
import org.kordamp.ikonli.materialdesign2.MaterialDesignS;

/** The first page: the lessons, a card for each bundled system with its samples, and the user's own files. */
final class WelcomePage {
    private final MainWindow window;
    private final ScrollPane node;

    WelcomePage(MainWindow window) {
        this.window = window;
        node = new ScrollPane(Styles.styled(
                new VBox(
                        Styles.label("Forthscope", "brand"),
                        Styles.label("Watch a tiny Forth build itself, step by step, forward and backward.", "tagline"),
                        notice(window.session()),
                        section(
                                "Look inside",
                                Stream.of(
                                        entry(
                                                "Step through the Planck bootstrap",
                                                "Watch 37 one-letter words build a whole Forth, cell by cell.",
                                                MaterialDesignS.STAIRS_UP,
                                                Launch.of("planck")),
                                        entry(
                                                "Boot a sector",
                                                "Follow a PC from power-on through the 512 bytes of a Forth.",
                                                MaterialDesignP.POWER,
                                                Launch.of("sector")
                                                        .withOptions(Launch.Options.DEFAULT.withBare(true))))),
                        section("Take a lesson", window.syllabus().stream().map(this::lesson)),
                        section("Run a sample", BundledSystem.ALL.stream().map(this::card)),
                        section("Bring your own", Stream.of(dropZone(), recent()))),
                "welcome"));
        node.setFitToWidth(true);
    }

    Node node() {
        return node;
    }

    /** What is being opened may take some seconds, and this page has no status bar. */
    static Label notice(Session session) {
        Label label = Styles.label("", "opening");
        Styles.showIf(false, label);
        session.notice().addListener((value, old, notice) -> {
            label.setText(notice.text());
            Styles.showIf(!notice.text().isEmpty(), label);
        });
        return label;
    }

    private static Node section(String title, Stream<Node> cards) {
        FlowPane flow = Styles.styled(new FlowPane(), "cards");
        flow.getChildren().addAll(cards.toList());
        return Styles.styled(new VBox(Styles.label(title, "section-title"), flow), "section");
    }

    private Node lesson(Syllabus.Entry lesson) {
        Button button = entry(
                lesson.title(), lesson.summary(), MaterialDesignS.SCHOOL_OUTLINE, () -> window.openFile(lesson.file()));
        window.course()
                .progress()
                .watch(() -> button.setText(lesson.caption(window.course().progress())));
        return button;
    }

    private Node entry(String title, String summary, Ikon icon, Launch launch) {
        return entry(title, summary, icon, () -> window.open(launch));
    }

    private static Button entry(String title, String summary, Ikon icon, Runnable open) {
        Button button = Styles.styled(Styles.button(title, open), "lesson-card");
        button.setGraphic(Styles.icon(icon));
        button.setTooltip(new Tooltip(summary));
        button.setAccessibleHelp(summary);
        return button;
    }

    private Node card(BundledSystem system) {
        List<Button> buttons = new ArrayList<>();
        for (BundledSystem.Sample sample : system.samples()) {
            buttons.add(Styles.button(new File(sample.path()).getName(), () -> window.open(system.launch(sample))));
        }
        buttons.stream().findFirst().ifPresent(first -> first.getStyleClass().add("accent"));
        if (system.bootstrap().isPresent()) {
            buttons.add(Styles.button("No program", () -> window.open(Launch.of(system.name()))));
        }
        buttons.forEach(button -> button.setAccessibleText(button.getText() + " on " + system.title()));
        return Styles.styled(
                new VBox(
                        Styles.label(system.title(), "card-title"),
                        Styles.label(system.summary(), "summary"),
                        row(buttons)),
                "system-card");
    }

    private Node dropZone() {
        return Styles.styled(
                new VBox(
                        Styles.label("Drop a program, a system, a lesson or a saved session here.", "summary"),
                        row(List.of(Styles.button("Open a file…", window::chooseFile)))),
                "system-card",
                "drop-zone");
    }

    private Node recent() {
        VBox card = Styles.styled(new VBox(), "system-card", "recent");
        window.recent()
                .watch(files -> card.getChildren()
                        .setAll(
                                Styles.label(
                                        files.isEmpty()
                                                ? "The files that you open will be listed here."
                                                : "Recent files",
                                        "muted"),
                                row(files.stream().map(this::button).toList())));
        return card;
    }

    private Button button(Recent file) {
        Button button = Styles.button(file.title(), () -> window.reopen(file));
        button.setTooltip(new Tooltip(file.path()));
        return button;
    }

    private static Node row(List<Button> buttons) {
        FlowPane row = Styles.styled(new FlowPane(), "samples");
        row.getChildren().addAll(buttons);
        return row;
    }
}
