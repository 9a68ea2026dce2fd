package forthscope.forth.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.forth.profile.Profile;
import forthscope.testing.Session;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CommentFilterTest {
    private static String typed(String text, String... defined) {
        Profile profile = Session.bare("sector", "").debugger.requireForth().profile();
        BitSet omitted = new CommentFilter(profile, List.of(defined)::contains).omissions(text.getBytes(UTF_8));
        return IntStream.range(0, text.length())
                .filter(i -> !omitted.get(i))
                .mapToObj(i -> text.substring(i, i + 1))
                .collect(Collectors.joining());
    }

    @Test
    void commentsGoWithTheBlanksBeforeThemAndTheLinesThatTheyEmpty() {
        assertThat(typed("\\ title\n  ( a ) \\ b\n: x ( -- ) y ;  \\ c\nz ( 1\n2 )w\n"))
                .isEqualTo(": x y ;\nz w\n");
    }

    @Test
    void aNameOrAStringIsNotAComment() {
        String text = ": a [char] ( .\" ( b \\ \" ; (x) \\y\n";
        assertThat(typed(text)).isEqualTo(text);
    }

    @Test
    void aColonInsideADefinitionTakesNoName() {
        assertThat(typed(": create\n  : \\ make one\n;\n")).isEqualTo(": create\n  :\n;\n");
    }

    @Test
    void aGuestThatDefinesACommentWordGetsItsComments() {
        assertThat(typed("( a ) : ( x ;\n( b ) \\ c\n")).isEqualTo(" : ( x ;\n( b )\n");
        assertThat(typed("x \\ c\n", "\\")).isEqualTo("x \\ c\n");
    }
}
