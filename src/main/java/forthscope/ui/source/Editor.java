package forthscope.ui.source;

import forthscope.forth.source.SourcePosition;
import forthscope.ui.kit.Styles;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import javafx.application.Platform;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.model.StyleSpans;
import org.fxmisc.richtext.model.StyleSpansBuilder;

/**
 * One source in a code area. Only the lines in sight are styled, so that a jump across a whole bootstrap costs no more
 * than a step.
 */
final class Editor {
    /** Lines styled beyond those in sight, so that scrolling meets no bare text. */
    private static final int MARGIN = 20;

    /** Lines and columns kept in sight around the token. */
    private static final int CONTEXT = 3;

    private static final int LINES_BEFORE_LAYOUT = 40;

    private final CodeArea area = Styles.styled(new CodeArea(), "code", "editor");
    private final Label aside = Styles.label("", "code", "effect");
    private final StackPane node = new StackPane(new VirtualizedScrollPane<>(area), aside);
    private int asideLine;
    private final Highlighter highlighter;
    private final Gutter gutter;
    private IntFunction<Highlighter.Marks> marks = line -> Highlighter.Marks.UNREAD;
    private IntFunction<List<Highlighter.Accent>> accents = line -> List.of();
    private boolean paintDue;

    Editor(String name, String text, Highlighter highlighter, IntConsumer toggleBreakpoint) {
        this.highlighter = highlighter;
        this.gutter = new Gutter(toggleBreakpoint, () -> area.getParagraphs().size());
        area.setAccessibleText("Source of " + name);
        area.setParagraphGraphicFactory(gutter::at);
        area.setUseInitialStyleForInsertion(true);
        area.setEditable(false);
        aside.setManaged(false);
        aside.setVisible(false);
        aside.setMouseTransparent(true);
        area.widthProperty().addListener((value, old, resized) -> paintSoon());
        load(text);
        area.estimatedScrollYProperty().addListener((value, old, scrolled) -> paintSoon());
        area.heightProperty().addListener((value, old, resized) -> {
            Platform.runLater(() -> bringIntoSight(area.getCurrentParagraph()));
            paintSoon();
        });
        area.plainTextChanges().subscribe(change -> paintSoon());
    }

    Node node() {
        return node;
    }

    Gutter gutter() {
        return gutter;
    }

    String text() {
        return area.getText();
    }

    void load(String text) {
        area.replaceText(text);
        area.moveTo(0);
        area.showParagraphAtTop(0);
        area.getUndoManager().forgetHistory();
    }

    /** Makes it editable, and calls back after each edit. */
    void allowEdits(Runnable listener) {
        area.setEditable(true);
        area.plainTextChanges().subscribe(change -> listener.run());
    }

    int caretLine() {
        return area.getCurrentParagraph() + 1;
    }

    /** Calls back when the caret comes to another line. */
    void onCaretLine(Runnable listener) {
        area.currentParagraphProperty().addListener((value, old, line) -> listener.run());
    }

    void focus() {
        area.requestFocus();
    }

    /** Says how far each line, counted from 1, has been read, and what else to mark on it. */
    void mark(IntFunction<Highlighter.Marks> read, IntFunction<List<Highlighter.Accent>> others) {
        marks = read;
        accents = others;
        paint(firstInSight());
    }

    /** Shows a remark at the end of a line, counted from 1. It may be empty. */
    void setAside(int line, String text) {
        asideLine = line;
        aside.setText(text);
        aside.setVisible(false);
        paintSoon();
    }

    private void placeAside() {
        int line = asideLine - 1;
        Optional<Bounds> end = Optional.empty();
        if (!aside.getText().isEmpty()
                && line >= 0
                && line < area.getParagraphs().size()
                && area.getParagraphLength(line) > 0
                && area.getScene() != null) {
            area.layout();
            int last = area.getAbsolutePosition(line, endOfCode(line));
            end = area.allParToVisibleParIndex(line)
                    .flatMap(visible -> area.getCharacterBoundsOnScreen(last - 1, last))
                    .map(node::screenToLocal);
        }
        aside.setVisible(end.filter(at -> at.getMinY() >= 0 && at.getMaxY() <= node.getHeight())
                .isPresent());
        end.ifPresent(at -> {
            aside.applyCss();
            aside.autosize();
            double beside = at.getMaxX() + 2 * at.getHeight();
            double room = node.getWidth() - aside.getWidth() - at.getHeight();
            // A long line leaves no room, and the remark then hangs beneath its end.
            aside.relocate(
                    Math.min(beside, room),
                    room > at.getMaxX() ? at.getCenterY() - aside.getHeight() / 2 : at.getMaxY());
        });
    }

    CodeArea area() {
        return area;
    }

    /** Scrolls to a position, if it is not well in sight, and puts the caret there. */
    void goTo(SourcePosition position) {
        int line = Math.min(position.line(), area.getParagraphs().size()) - 1;
        bringIntoSight(line);
        area.moveTo(
                line, Math.min(position.column() + position.token().length() + CONTEXT, area.getParagraphLength(line)));
        area.scrollXToPixel(0);
        area.requestFollowCaret();
    }

    private void bringIntoSight(int line) {
        int first = firstInSight();
        int context = Math.min(CONTEXT, fitting() / 4);
        if (line < first + context || line >= first + fitting() - context) {
            int top = Math.max(0, line - fitting() / 3);
            paint(top);
            area.showParagraphAtTop(top);
            area.layout(); // Or following the caret would undo it.
        }
    }

    private void paintSoon() {
        if (!paintDue) {
            paintDue = true;
            Platform.runLater(() -> {
                paintDue = false;
                paint(firstInSight());
                measureAgain();
                placeAside();
            });
        }
    }

    /** The area keeps the height of a line that it measured before the line had its font. */
    private void measureAgain() {
        for (Node line : area.lookupAll(".paragraph-box")) {
            if (line instanceof Region box && Math.abs(box.prefHeight(box.getWidth()) - box.getHeight()) >= 1) {
                box.requestLayout();
            }
        }
    }

    private void paint(int top) {
        int end = Math.min(area.getParagraphs().size(), top + fitting() + MARGIN);
        for (int line = Math.max(0, top - MARGIN); line < end; line++) {
            List<Highlighter.Stretch> stretches =
                    highlighter.stretches(area.getText(line), marks.apply(line + 1), accents.apply(line + 1));
            if (!stretches.isEmpty()) {
                StyleSpansBuilder<Collection<String>> builder = new StyleSpansBuilder<>();
                stretches.forEach(stretch -> builder.add(stretch.styles(), stretch.length()));
                StyleSpans<Collection<String>> spans = builder.create();
                if (!spans.equals(area.getStyleSpans(line))) {
                    area.setStyleSpans(line, 0, spans);
                }
            }
        }
    }

    private int firstInSight() {
        return lineHeight() > 0 ? (int) (area.estimatedScrollYProperty().getOrElse(0.0) / lineHeight()) : 0;
    }

    private int fitting() {
        return lineHeight() > 0 && area.getHeight() > 0 ? (int) (area.getHeight() / lineHeight()) : LINES_BEFORE_LAYOUT;
    }

    /** Lines wrap only on a narrow slide, and few of them, so all count as equally high. */
    private double lineHeight() {
        return area.totalHeightEstimateProperty().getOrElse(0.0)
                / area.getParagraphs().size();
    }

    /**
     * The column after the last character that is neither blank nor part of a comment. The remark may cover the rest.
     */
    private int endOfCode(int line) {
        String text = area.getText(line);
        int end = text.length();
        while (end > 1
                && (text.charAt(end - 1) <= ' '
                        || area.getStyleOfChar(line, end - 1).contains("comment"))) {
            end--;
        }
        return end;
    }
}
