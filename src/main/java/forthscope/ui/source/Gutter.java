package forthscope.ui.source;

import forthscope.debug.breakpoint.Breakpoint;
import forthscope.ui.kit.Span;
import forthscope.ui.kit.Styles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;

/**
 * The margin of an editor: breakpoints, line numbers, stack depths, and a sign at the line being read and at each
 * problem. Lines count from 1.
 */
final class Gutter {
    private static final int LEAST_DIGITS = 3;

    private record State(Map<Integer, Breakpoint> breakpoints, int current, Review review) {}

    private final IntConsumer toggle;
    private final IntSupplier lineCount;
    private final ObjectProperty<State> state =
            new SimpleObjectProperty<>(new State(Map.of(), 0, new Review("", "", List.of())));

    Gutter(IntConsumer toggle, IntSupplier lineCount) {
        this.toggle = toggle;
        this.lineCount = lineCount;
    }

    void show(Map<Integer, Breakpoint> breakpoints, int current, Review review) {
        State next = new State(breakpoints, current, review);
        if (!next.equals(state.get())) {
            state.set(next);
        }
    }

    Node at(int paragraph) {
        int line = paragraph + 1;
        int digits =
                Math.max(LEAST_DIGITS, Integer.toString(lineCount.getAsInt()).length());
        Label dot = Styles.label("", "span", "gutter");
        Label arrow = Styles.label("", "span", "cursor");
        dot.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> Span.gutter(Optional.ofNullable(
                                        state.get().breakpoints.get(line)))
                                .text(),
                        state));
        arrow.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> hasProblem(line)
                                ? "!"
                                : Span.cursor(state.get().current == line).text(),
                        state));
        Label depth = Styles.label("", "span", "depth");
        depth.textProperty().bind(Bindings.createStringBinding(() -> depthAfter(line), state));
        Label number = Styles.label(("%" + digits + "d").formatted(line), "span", "address");
        HBox margin = Styles.styled(new HBox(dot, number, depth, arrow), "margin");
        margin.setOnMousePressed(event -> {
            event.consume();
            toggle.accept(line);
        });
        return margin;
    }

    private boolean hasProblem(int line) {
        return state.get().review.problems().stream().anyMatch(problem -> problem.line() == line);
    }

    private String depthAfter(int line) {
        Review review = state.get().review;
        return review.hasTokens() ? "%3s".formatted(review.depthAfter(line)) : "";
    }
}
