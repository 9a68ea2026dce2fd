package forthscope.lesson;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** The Markdown of lessons: CommonMark with tables. */
public final class Markdown {
    public static final List<Extension> EXTENSIONS = List.of(TablesExtension.create());

    private Markdown() {}

    public static Node parse(String text) {
        return Parser.builder()
                .extensions(EXTENSIONS)
                .includeSourceSpans(IncludeSourceSpans.BLOCKS)
                .build()
                .parse(text);
    }

    public static List<Node> childrenOf(Node parent) {
        return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext)
                .toList();
    }

    /** A node and all within it. */
    static Stream<Node> all(Node node) {
        return Stream.concat(Stream.of(node), childrenOf(node).stream().flatMap(Markdown::all));
    }

    /** Its words, on one line. */
    public static String plain(Node node) {
        return all(node)
                .map(part -> part instanceof Text words
                        ? words.getLiteral()
                        : part instanceof Code code ? code.getLiteral() : part instanceof SoftLineBreak ? " " : "")
                .collect(Collectors.joining())
                .strip();
    }

    static int lineOf(Node node) {
        return node.getSourceSpans().isEmpty()
                ? 1
                : node.getSourceSpans().get(0).getLineIndex() + 1;
    }
}
