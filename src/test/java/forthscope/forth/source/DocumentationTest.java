package forthscope.forth.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Source;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DocumentationTest {
    private static String said(String text, int line, String name) {
        SourceText source = new SourceText(new Source("t.fs", text.getBytes(UTF_8)));
        Documentation found = Documentation.at(
                source, new SourcePosition("t.fs", line, 1, source.line(line).split(" ")[0]), name, 0);
        return found.effect() + "|" + found.comment();
    }

    @Test
    void theStackCommentFollowsTheNameAndTheRemarkEndsTheLine() {
        assertThat(said(": sq ( n -- n*n ) dup * ; \\ squares\n", 1, "sq")).isEqualTo("( n -- n*n )|squares");
        assertThat(said("variable v \\ ( -- addr ) a count\n", 1, "v")).isEqualTo("( -- addr )|a count");
        assertThat(said(": >r ( x -- ) ( R: -- x ) foo ;\n", 1, ">r")).isEqualTo("( x -- ) ( R: -- x )|");
    }

    @Test
    void aRemarkOnTheFirstOfSeveralLinesIsAboutThatLineAlone() {
        assertThat(said(": f ( -- ) 1 \\ push one\n drop ;\n", 1, "f")).isEqualTo("( -- )|");
    }

    @Test
    void aCommentAboveCountsOnlyIfItTouchesTheDefinitionOrNamesIt() {
        assertThat(said("\\ Adds\n\\ two.\n: f 2 + ;\n", 3, "f")).isEqualTo("|Adds two.");
        assertThat(said("\\ A chapter.\n\n: f 2 + ;\n", 3, "f")).isEqualTo("|");
        assertThat(said("\\ 'f' ( a -- b )\n\\ Adds two.\n\nhere drop\n: f 2 + ;\n", 5, "f"))
                .isEqualTo("( a -- b )|Adds two.");
    }

    @Test
    void aLineIsInADefinitionBetweenItsColonAndItsSemicolon() {
        SourceText text = new SourceText(
                new Source("t.fs", "\\ : no\n: f ( ; )\n .\" ; \" postpone ;\n;\nf [char] : emit\n".getBytes(UTF_8)));
        assertThat(IntStream.rangeClosed(1, 5).filter(text::isInColonDefinition))
                .containsExactly(2, 3, 4);
    }
}
