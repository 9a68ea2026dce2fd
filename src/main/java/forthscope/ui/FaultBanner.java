package forthscope.ui;

import forthscope.debug.Diagnosis;
import forthscope.debug.Halt;
import forthscope.debug.finding.Finding;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.ProgramState;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import forthscope.ui.source.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.materialdesign2.MaterialDesignA;

/**
 * Tells a fault, or the mistake that caused the trouble, across the top of the window while the machine stands there.
 */
final class FaultBanner {
    private final Session session;
    private final Label headline = Styles.label("", "headline");
    private final Label detail = Styles.label("", "detail");
    private final Button goThere;
    private final HBox node;

    FaultBanner(Session session) {
        this.session = session;
        VBox text = new VBox(headline, detail);
        HBox.setHgrow(text, Priority.ALWAYS);
        goThere = Styles.button(
                "Go to that step",
                () -> finding().ifPresent(finding -> session.driver().goTo(finding.tick())));
        goThere.setMinWidth(Region.USE_PREF_SIZE);
        node = Styles.styled(new HBox(Styles.icon(MaterialDesignA.ALERT_CIRCLE), text, goThere), "fault");
        node.setId("fault");
        for (Label label : List.of(headline, detail)) {
            label.setWrapText(true);
            label.setMinHeight(Region.USE_PREF_SIZE);
        }
        session.watch(this::draw);
    }

    Node node() {
        return node;
    }

    private Optional<Diagnosis.Cause> cause() {
        return session.now().flatMap(Snapshot::program).flatMap(ProgramState::cause);
    }

    private Optional<Finding> finding() {
        return cause().map(Diagnosis.Cause::finding);
    }

    private void draw() {
        List<String> fault = session.now().filter(now -> now.hasStoppedFor(Halt.Kind.FAULT)).stream()
                .flatMap(now -> now.halt().message().lines())
                .map(String::strip)
                .toList();
        Optional<Finding> finding = finding();
        boolean there = finding.filter(
                        known -> known.tick() == session.now().orElseThrow().tick())
                .isPresent();
        Styles.showIf(!fault.isEmpty() || finding.isPresent(), node);
        Styles.showIf(finding.isPresent() && !there, goThere);
        headline.setText(finding.map(known -> Styles.prose(known.message()))
                .or(() -> fault.stream().findFirst())
                .orElse(""));
        detail.setText(String.join(
                "  ·  ",
                finding.map(known -> details(known, there, fault))
                        .orElseGet(() -> fault.stream().skip(1).toList())));
    }

    /** Beside a cause, the rest of a fault's report would only distract. */
    private List<String> details(Finding finding, boolean there, List<String> fault) {
        List<String> parts = new ArrayList<>();
        finding.source().ifPresent(at -> parts.add(Program.shortName(at.file()) + ", line " + at.line()));
        if (there) {
            parts.add("The lit step is the one that goes wrong. Step back to see how it came to this.");
        } else if (!fault.isEmpty()) {
            parts.add("It led to this: " + fault.get(0));
        }
        if (session.now().orElseThrow().halt().message().contains("has a handler")) {
            parts.add("Run goes on, into the guest's own handler.");
        }
        if (cause().orElseThrow().partial()) {
            parts.add("The run is long, and only its start and end were examined.");
        }
        return parts;
    }
}
