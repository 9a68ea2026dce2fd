package forthscope.forth.source;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.testing.Session;
import org.junit.jupiter.api.Test;

class TypographyTest {
    private static String mend(String text) {
        return Typography.mend(
                text,
                Session.bare("planck", "").debugger.requireForth().profile().syntax());
    }

    @Test
    void whatSlidesDoToCodeIsUndone() {
        assertThat(mend(".\u201d hi\u201c\u00a0\u20181\u2019\t\u20135\u200b caf\u00e9"))
                .isEqualTo(".\" hi\" '1' -5 caf\u00e9");
    }

    @Test
    void aStringBetweenPlainQuotesIsLeftAlone() {
        assertThat(mend(".\" it\u2019s\t\" \u20131")).isEqualTo(".\" it\u2019s\t\" -1");
    }
}
