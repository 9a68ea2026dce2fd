package forthscope.target.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import forthscope.testing.Session;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
    private static final String TEXT = ": café 1 ;\ncafé\n";

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-8, false",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void everyEncodingAndLineEndGivesTheSameText(String encoding, boolean marked) throws UnusableFileException {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            String saved = (marked ? "\uFEFF" : "") + TEXT.strip().replace("\n", lineEnd);
            assertThat(Text.decode("f", saved.getBytes(Charset.forName(encoding))))
                    .isEqualTo(TEXT);
        }
    }

    @Test
    void aLineTooLongForTheGuestIsReportedUnlessItIsMostlyComment() {
        String words = "x ".repeat(2100);
        Launch launch = Launch.of("sector", "long.fs");
        assertThatThrownBy(() -> launch.withText("long.fs", "\n" + words).start())
                .hasMessageStartingWith("long.fs:2: the line is longer than the 4094");
        assertThat(Session.debuggee(launch.withText("long.fs", "x \\ " + words)).forth())
                .isPresent();
    }
}
