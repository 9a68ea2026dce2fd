package forthscope.ui.diagram;

import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Styles;
import forthscope.ui.picture.Diagram;
import forthscope.ui.picture.DiagramView;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** A pane that is a diagram, with a sentence beneath it. */
public final class DiagramPanel extends Panel {
    private final Function<Snapshot, Diagram> model;
    private final DiagramView picture = new DiagramView();
    private final Label caption = new Label();
    private final VBox content = Styles.styled(new VBox(picture, caption), "diagram");
    private String text = "";

    private DiagramPanel(String id, String name, Session session, Function<Snapshot, Diagram> model) {
        super(id, name, session);
        this.model = model;
        caption.setWrapText(true);
        caption.setMinHeight(Region.USE_PREF_SIZE);
        picture.setPrefHeight(0);
        VBox.setVgrow(picture, Priority.ALWAYS);
    }

    public static Panel innerInterpreter(Session session) {
        return new DiagramPanel("diagram", "Diagram", session, InnerInterpreter::of);
    }

    public static Panel links(Session session) {
        return new DiagramPanel("links", "Links", session, Links::of);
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
    public boolean appliesTo(Snapshot now) {
        return now.words().isPresent();
    }

    @Override
    protected void draw(Snapshot now) {
        Diagram diagram = model.apply(now);
        subtitle()
                .set(now.words()
                        .map(forth -> Styles.nameOf(forth.profile().threading()) + " threading")
                        .orElse(""));
        text = diagram.text();
        picture.show(diagram);
        caption.setText(diagram.caption());
    }
}
