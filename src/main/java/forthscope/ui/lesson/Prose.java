package forthscope.ui.lesson;

import forthscope.lesson.Lesson;
import forthscope.lesson.Markdown;
import forthscope.machine.UnusableFileException;
import forthscope.ui.kit.Styles;
import forthscope.ui.picture.Diagram;
import forthscope.ui.picture.DiagramView;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import javafx.scene.control.Label;
import javafx.scene.control.Separator;
import javafx.scene.image.ImageView;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.ThematicBreak;

/**
 * Draws Markdown. A lesson may be anyone's, so it loads nothing but the images in its folder: a link is its
 * words and its address, and HTML is shown as it was written.
 */
final class Prose {
    /** Code of this length gets a ground of its own, and so cannot be broken at the end of a line. */
    private static final int LONGEST_CHIP = 24;

    private final Lesson lesson;

    Prose(Lesson lesson) {
        this.lesson = lesson;
    }

    Region of(List<Node> blocks) {
        VBox box = Styles.styled(new VBox(), "prose");
        blocks.forEach(block -> box.getChildren().add(block(block)));
        return box;
    }

    /** Words that are not Markdown, wrapped like a paragraph. */
    static TextFlow plain(String words, String style) {
        return Styles.styled(new TextFlow(Styles.styled(new Text(words), "words")), "paragraph", style);
    }

    /** One line in which only code is marked, between backticks, so that a question can start with {@code *}. */
    static TextFlow line(String words) {
        TextFlow flow = Styles.styled(new TextFlow(), "paragraph");
        String[] parts = words.split("`", -1);
        for (int i = 0; i < parts.length; i++) {
            flow.getChildren()
                    .add(i % 2 == 0 ? Styles.styled(new Text(parts[i]), "words") : Styles.label(parts[i], "chip"));
        }
        return flow;
    }

    private Region block(Node block) {
        if (block instanceof TableBlock table) {
            return table(table);
        }
        if (block instanceof FencedCodeBlock boxes && boxes.getInfo().equals("boxes")) {
            DiagramView view = new DiagramView();
            view.show(Diagram.parse(boxes.getLiteral()));
            return view;
        }
        if (block instanceof FencedCodeBlock code) {
            return plain(code.getLiteral().stripTrailing(), "verbatim");
        }
        if (block instanceof IndentedCodeBlock code) {
            return plain(code.getLiteral().stripTrailing(), "verbatim");
        }
        if (block instanceof HtmlBlock html) {
            return plain(html.getLiteral().stripTrailing(), "verbatim");
        }
        if (block instanceof ListBlock list) {
            return list(list);
        }
        if (block instanceof BlockQuote) {
            return Styles.styled(of(Markdown.childrenOf(block)), "quotation");
        }
        if (block instanceof ThematicBreak) {
            return new Separator();
        }
        TextFlow flow = Styles.styled(new TextFlow(), "paragraph");
        inline(block, block instanceof Heading ? "words strong" : "words", flow);
        return flow;
    }

    private Region list(ListBlock list) {
        VBox box = Styles.styled(new VBox(), "items");
        int number =
                list instanceof OrderedList ordered ? Objects.requireNonNullElse(ordered.getMarkerStartNumber(), 1) : 0;
        for (Node item : Markdown.childrenOf(list)) {
            Label marker = Styles.label(list instanceof OrderedList ? number + "." : "•", "marker");
            marker.setMinWidth(Region.USE_PREF_SIZE);
            Region body = of(Markdown.childrenOf(item));
            HBox.setHgrow(body, Priority.ALWAYS);
            box.getChildren().add(new HBox(marker, body));
            number++;
        }
        return box;
    }

    private void inline(Node parent, String style, TextFlow flow) {
        Consumer<String> write = words -> flow.getChildren().add(Styles.styled(new Text(words), style.split(" ")));
        for (Node node : Markdown.childrenOf(parent)) {
            if (node instanceof org.commonmark.node.Text text) {
                write.accept(text.getLiteral());
            } else if (node instanceof Code code) {
                String literal = code.getLiteral();
                flow.getChildren()
                        .add(
                                literal.length() <= LONGEST_CHIP
                                        ? Styles.label(literal, "chip")
                                        : Styles.styled(new Text(literal), "words", "code"));
            } else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) {
                write.accept(node instanceof SoftLineBreak ? " " : "\n");
            } else if (node instanceof HtmlInline html) {
                write.accept(html.getLiteral());
            } else if (node instanceof Image image) {
                flow.getChildren().add(image(image, flow));
            } else if (node instanceof Link link) {
                inline(link, style, flow);
                write.accept(" (" + link.getDestination() + ")");
            } else {
                inline(
                        node,
                        style
                                + (node instanceof StrongEmphasis
                                        ? " strong"
                                        : node instanceof Emphasis ? " emphasis" : ""),
                        flow);
            }
        }
    }

    private Region table(TableBlock table) {
        GridPane grid = Styles.styled(new GridPane(), "grid");
        List<Node> rows = Markdown.childrenOf(table).stream()
                .flatMap(part -> Markdown.childrenOf(part).stream())
                .toList();
        int[] longest = new int[Markdown.childrenOf(rows.get(0)).size()];
        for (int row = 0; row < rows.size(); row++) {
            List<Node> cells = Markdown.childrenOf(rows.get(row));
            for (int column = 0; column < Math.min(longest.length, cells.size()); column++) {
                TextFlow flow = Styles.styled(new TextFlow(), "paragraph", "entry");
                inline(cells.get(column), row == 0 ? "words strong" : "words", flow);
                grid.add(flow, column, row);
                longest[column] = Math.max(
                        longest[column], Markdown.plain(cells.get(column)).length());
            }
        }
        // Long text wraps well, and so gets less than its proportion.
        double[] shares = Arrays.stream(longest)
                .mapToDouble(length -> Math.pow(length + 2, 0.7))
                .toArray();
        for (double share : shares) {
            ColumnConstraints column = new ColumnConstraints();
            column.setPercentWidth(100 * share / Arrays.stream(shares).sum());
            grid.getColumnConstraints().add(column);
        }
        return grid;
    }

    /** An image, as large as it is or as the page is wide; or else its description. */
    private javafx.scene.Node image(Image image, TextFlow flow) {
        Text description = Styles.styled(new Text(Markdown.plain(image)), "words");
        try {
            ImageView view = new ImageView(lesson.image(image.getDestination()).address());
            view.setPreserveRatio(true);
            view.setAccessibleText(description.getText());
            view.fitWidthProperty()
                    .bind(flow.widthProperty()
                            .map(width -> Math.max(
                                    1,
                                    Math.min(
                                            width.doubleValue() - 2,
                                            view.getImage().getWidth()))));
            flow.setMinWidth(0);
            return view.getImage().isError() ? description : view;
        } catch (UnusableFileException e) {
            return description;
        }
    }
}
