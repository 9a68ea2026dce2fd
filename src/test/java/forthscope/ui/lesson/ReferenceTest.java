package forthscope.ui.lesson;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.lesson.Lesson;
import forthscope.target.files.UserFiles;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ReferenceTest {
    @Test
    void theFilterKeepsTheHeadOfATableAndTheRowsThatMatch() throws Exception {
        assertThat(Reference.rowsWith(" docol", UserFiles.readText(Reference.GLOSSARY)))
                .contains("| Term |", "| DOCOL |", "## Forth")
                .doesNotContain("| Cell |");
    }

    @Test
    void everyTermThatALessonIntroducesIsInTheGlossary() throws Exception {
        String glossary = UserFiles.readText(Reference.GLOSSARY).toLowerCase(Locale.ROOT)
                + UserFiles.readText(Reference.WORDS).toLowerCase(Locale.ROOT);
        List<String> buttons = List.of("next", "step", "back", "check", "rerun", "run", "play");
        for (String file : Lesson.BUNDLED) {
            assertThat(Pattern.compile("\\*\\*(.+?)s?\\*\\*")
                            .matcher(UserFiles.readText(file))
                            .results()
                            .map(term -> term.group(1).toLowerCase(Locale.ROOT)))
                    .as(file)
                    .allMatch(term -> buttons.contains(term) || glossary.contains(term));
        }
    }
}
