package forthscope.ui.lesson;

import forthscope.lesson.Lesson;
import forthscope.lesson.Markdown;
import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import forthscope.ui.kit.Styles;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.Scene;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;

/** A window of its own with tables to look things up in, so that it can stay open beside a lesson. */
public final class Reference {
    public static final String GLOSSARY = "samples/lessons/reference/glossary.md";
    public static final String WORDS = "samples/lessons/reference/words.md";

    private Reference() {}

    public static void show(String file, Stage owner) throws UnusableFileException {
        String title = Lesson.read(file).title();
        TextField filter = Styles.named(new TextField(), "Show only the rows that have this text");
        filter.setPromptText("Find");
        VBox page = Styles.styled(new VBox(), "page");
        ScrollPane scroll = new ScrollPane(page);
        scroll.setFitToWidth(true);
        String text = UserFiles.readText(file);
        Prose prose = new Prose(Lesson.read(file));
        Runnable fill = () -> page.getChildren()
                .setAll(prose.of(Markdown.childrenOf(Markdown.parse(rowsWith(filter.getText(), text)))));
        filter.textProperty().addListener((value, old, typed) -> fill.run());
        fill.run();

        Stage stage = new Stage();
        Scene scene = new Scene(
                Styles.styled(new BorderPane(scroll, filter, null, null, null), "lesson", "reference"),
                owner.getWidth() * 0.55,
                owner.getHeight() * 0.8);
        scene.getStylesheets().setAll(owner.getScene().getStylesheets());
        scene.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                stage.close();
            }
        });
        stage.initOwner(owner);
        stage.setTitle(title);
        stage.setScene(scene);
        stage.show();
    }

    /** The text without the rows of its tables that lack some words. A table's first two lines are its head. */
    static String rowsWith(String words, String markdown) {
        List<String> lines = markdown.lines().toList();
        return IntStream.range(0, lines.size())
                .filter(i -> i < 2
                        || !lines.get(i).startsWith("|")
                        || !lines.get(i - 2).startsWith("|")
                        || lines.get(i)
                                .toLowerCase(Locale.ROOT)
                                .contains(words.strip().toLowerCase(Locale.ROOT)))
                .mapToObj(lines::get)
                .collect(Collectors.joining("\n"));
    }
}
