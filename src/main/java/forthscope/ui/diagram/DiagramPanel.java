package forthscope.ui.diagram;

import forthscope.forth.view.ForthView;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** The inner interpreter, and below it the dictionary's links. */
public final class DiagramPanel extends Panel {
    private final FigureView figure = new FigureView();
    private final Label happening = caption();
    private final FlowPane chain = Styles.styled(new FlowPane(), "chain", "code");
    private final Label walk = caption();
    private final ScrollPane content =
            new ScrollPane(Styles.styled(new VBox(figure, happening, chain, walk), "diagram"));
    private String text = "";

    public DiagramPanel(Session session) {
        super("diagram", "Diagram", session);
        content.setFitToWidth(true);
        content.setAccessibleText("Diagram of the inner interpreter");
    }

    @Override
    public Node content() {
        return content;
    }

    @Override
    public String text() {
        return text;
    }

    @Override
    protected void draw(Snapshot now) {
        Optional<ForthView> view = now.forth().flatMap(ForthView::withWords);
        String none = now.forth().isEmpty() ? NO_FORTH : "This language has no words, and so no inner interpreter.";
        Figure inner = view.map(InnerInterpreter::of).orElse(new Figure(List.of(), List.of(), none));
        Optional<String> token =
                now.sources().progress().map(progress -> progress.token().token());
        LookUp lookUp = view.map(
                        forth -> LookUp.of(forth, token, now.registers().values()))
                .orElse(new LookUp(List.of(), ""));
        subtitle()
                .set(view.map(forth -> Styles.nameOf(forth.profile().threading()) + " threading")
                        .orElse(""));
        text = inner.text() + "\n\n" + lookUp.text();
        figure.show(inner);
        happening.setText(inner.caption());
        walk.setText(lookUp.caption());
        chain.getChildren().clear();
        for (LookUp.Link link : lookUp.links()) {
            if (!chain.getChildren().isEmpty()) {
                chain.getChildren().add(new Label("→"));
            }
            String mark = link.kind() == LookUp.Kind.FOUND ? " ✓" : link.kind() == LookUp.Kind.COMPARED ? " ?" : "";
            chain.getChildren().add(Styles.label(link.text() + mark, "entry-link", Styles.nameOf(link.kind())));
        }
    }

    @Override
    public boolean appliesTo(Snapshot now) {
        return now.words().isPresent();
    }

    private static Label caption() {
        Label label = new Label();
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }
}
