package forthscope.ui.history;

import forthscope.debug.origin.Chain;
import forthscope.debug.origin.OriginSearch;
import forthscope.forth.source.SourcePosition;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.Session;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The steps of a chain, a row each. A click goes to just before a step, and an input opens into a chain of its own. */
final class ChainView {
    /** A longer line is shown from this far before its token, and to this far after. */
    private static final int CONTEXT = 24;

    private final Session session;
    private final Consumer<SourcePosition> showSource;
    private final Consumer<Node> bringIntoView;

    ChainView(Session session, Consumer<SourcePosition> showSource, Consumer<Node> bringIntoView) {
        this.bringIntoView = bringIntoView;
        this.session = session;
        this.showSource = showSource;
    }

    Node of(Chain chain) {
        VBox rows = Styles.styled(new VBox(), "chain");
        chain.steps().forEach(step -> rows.getChildren().add(row(step)));
        chain.last().inputs().forEach(input -> rows.getChildren().add(opener(input)));
        return rows;
    }

    private Node row(Chain.Link step) {
        Hyperlink go = Styles.link(step.sentence(), () -> {
            session.driver().goTo(step.start());
            step.source().ifPresent(showSource);
        });
        go.setMnemonicParsing(false);
        go.setWrapText(true);
        FlowPane row =
                Styles.styled(new FlowPane(Styles.named(go, "Go to tick " + Styles.count(step.start()))), "step");
        go.setAccessibleText(step.sentence());
        go.maxWidthProperty().bind(row.widthProperty());
        step.source().ifPresent(at -> row.getChildren().add(excerpt(at, step.line())));
        return row;
    }

    /** The line, with its number and with its token marked. */
    private static Node excerpt(SourcePosition at, String line) {
        int start = Math.max(0, line.indexOf(at.token(), Math.min(line.length(), at.column() - 1)));
        int end = Math.min(line.length(), start + at.token().length());
        String before = line.substring(0, start).stripLeading().replaceAll("\\s+", " ");
        String after = line.substring(end).stripTrailing().replaceAll("\\s+", " ");
        Label place = Styles.label(at.file().replaceFirst(".*[/\\\\]", "") + ":" + at.line() + "  ", "muted");
        return new HBox(
                place,
                Styles.label(
                        before.length() > CONTEXT ? "…" + before.substring(before.length() - CONTEXT) : before, "code"),
                Styles.label(line.substring(start, end).replaceAll("\\s+", " "), "code", "token"),
                Styles.label(after.length() > CONTEXT ? after.substring(0, CONTEXT) + "…" : after, "code"));
    }

    private Node opener(Chain.Input input) {
        VBox branch = new VBox();
        String question = " Where did " + input.describe() + " come from?";
        Hyperlink toggle = new Hyperlink("▸" + question);
        toggle.setMnemonicParsing(false);
        toggle.setOnAction(event -> {
            if (branch.getChildren().size() > 1) {
                branch.getChildren().setAll(toggle);
                toggle.setText("▸" + question);
            } else {
                session.search(debugger -> new OriginSearch(debugger).follow(input.datum()), chain -> {
                    branch.getChildren().setAll(toggle, Styles.styled(of(chain), "inner"));
                    toggle.setText("▾" + question);
                    bringIntoView.accept(branch);
                });
            }
        });
        branch.getChildren().add(toggle);
        return branch;
    }
}
