package forthscope.ui.history;

import forthscope.debug.explain.Origins;
import forthscope.debug.origin.Chain;
import forthscope.forth.model.Word;
import forthscope.forth.source.SourcePosition;
import forthscope.ui.kit.Action;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Styles;
import forthscope.ui.kit.Subjects;
import forthscope.ui.session.Explanation;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.materialdesign2.MaterialDesignH;

/** The answer to the last "why is this here?" or "where did this come from?", with ways to go to its moments. */
public final class WhyPanel extends Panel {
    private static final int MOST_LINKS = 200;

    private final Subjects subjects;
    private final Consumer<SourcePosition> showSource;
    private final VBox page = Styles.styled(new VBox(), "explanation");
    private final ScrollPane content = new ScrollPane(page);
    private String sentence = "";

    public WhyPanel(Subjects subjects, Consumer<SourcePosition> showSource) {
        super("why", "Why", subjects.session());
        this.subjects = subjects;
        this.showSource = showSource;
        content.setFitToWidth(true);
        subjects.onExplanation(this::show);
        subjects.onChain(this::show);
        clear();
    }

    /** Forgets the answer, which holds for one launch only. */
    public void clear() {
        sentence = "";
        page.getChildren()
                .setAll(Styles.label(
                        "Right-click a cell, a byte, a register or a printed character, and ask where it came from.",
                        "placeholder"));
    }

    @Override
    public Node content() {
        return content;
    }

    @Override
    public String text() {
        return sentence;
    }

    @Override
    protected void draw(Snapshot now) {
        // The answer stays while the user travels to the moment that it names.
    }

    /** Shows where a value came from. */
    public void show(Chain chain) {
        String heading = "How " + chain.value() + " got here, newest first:";
        sentence = Stream.concat(Stream.of(heading), chain.steps().stream().map(Chain.Link::sentence))
                .collect(Collectors.joining("\n"));
        page.getChildren()
                .setAll(
                        Styles.label(heading, "sentence"),
                        new ChainView(session, showSource, this::scrollTo).of(chain));
        content.setVvalue(0);
        reveal();
    }

    /** Shows a command and its answer. */
    public void show(String command, String answer) {
        sentence = answer;
        page.getChildren().setAll(Styles.label("❯ " + command, "code"), Styles.label(answer.strip(), "sentence"));
        content.setVvalue(0);
        reveal();
    }

    /** Scrolls a part of the page to the top, as far as that goes. */
    private void scrollTo(Node part) {
        content.applyCss();
        content.layout();
        double hidden = page.getHeight() - content.getViewportBounds().getHeight();
        double top = page.sceneToLocal(part.localToScene(0, 0)).getY();
        content.setVvalue(hidden > 0 ? Math.min(1, top / hidden) : 0);
    }

    private void show(Explanation why) {
        Origins.Origin origin = why.origin();
        sentence = why.sentence();
        FlowPane ways = Styles.styled(new FlowPane(), "links");
        ways.getChildren()
                .add(Styles.styled(
                        Action.button(
                                "Move the machine to that moment",
                                "Go to tick " + Styles.count(origin.tick()),
                                MaterialDesignH.HISTORY,
                                () -> session.driver().goTo(origin.tick())),
                        "urgent"));
        origin.source()
                .ifPresent(at ->
                        ways.getChildren().add(Styles.link("Show line " + at.line(), () -> showSource.accept(at))));
        page.getChildren().setAll(Styles.label(sentence, "sentence"), ways);
        why.lineage().ifPresent(lineage -> {
            addWords("Uses", lineage.uses(), Word::label);
            addWords(
                    "Older namesakes",
                    lineage.olderNamesakes(),
                    word -> "%s at 0x%x".formatted(word.label(), word.address()));
            addWords("Used by", lineage.usedBy(), Word::label);
        });
        content.setVvalue(0);
        reveal();
    }

    private void addWords(String heading, List<Word> words, Function<Word, String> caption) {
        FlowPane links = Styles.styled(
                new FlowPane(Styles.label(heading + (words.isEmpty() ? ": none" : ":"), "muted")), "links");
        for (Word word : words.subList(0, Math.min(MOST_LINKS, words.size()))) {
            links.getChildren()
                    .add(Styles.styled(
                            Styles.link(caption.apply(word), () -> {
                                subjects.show(new Subject.Definition(word));
                                subjects.explain(new Subject.Definition(word));
                            }),
                            "code"));
        }
        if (words.size() > MOST_LINKS) {
            links.getChildren().add(Styles.label("and " + (words.size() - MOST_LINKS) + " more", "muted"));
        }
        page.getChildren().add(links);
    }
}
