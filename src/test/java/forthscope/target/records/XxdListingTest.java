package forthscope.target.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forthscope.machine.UnusableFileException;
import forthscope.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XxdListingTest {
    @TempDir
    Path folder;

    private static String hex(String listing) throws UnusableFileException {
        return HexFormat.of().formatHex(XxdListing.parse("test.xxd", listing, 8));
    }

    @Test
    void commentsAreSkippedAndLaterLinesWin() throws UnusableFileException {
        assertThat(hex("""
                4: 0405 0607 0809 0a0b ffff is past the eighth byte
                0: 0001   add is past a gap\r

                5: aa
                """)).isEqualTo("0001000004aa060708090a0b");
    }

    @Test
    void aListingWithNoBytesOrAnAbsurdOffsetIsRefused() {
        assertThatThrownBy(() -> hex("just words\n")).hasMessageStartingWith("test.xxd: no bytes");
        assertThatThrownBy(() -> hex("0: 00\nfffffffffffffffff: 01\n"))
                .hasMessage("test.xxd: line 2 has an offset beyond 16 MiB");
    }

    @Test
    void randomListingsGiveWhatXxdGives() throws IOException, UnusableFileException {
        Random random = new Random(1);
        for (int i = 0; i < 100; i++) {
            String listing = randomListing(random);
            Path image = folder.resolve("image" + i);
            Tools.run(folder, listing.getBytes(UTF_8), "xxd", "-r", "-c", "8", "-", image.toString());
            assertThat(XxdListing.parse("random", listing, 8)).as(listing).isEqualTo(Files.readAllBytes(image));
        }
    }

    /** Lines with an offset of at most three digits, and then anything. */
    private static String randomListing(Random random) {
        StringBuilder listing = new StringBuilder("0: 7f\n");
        for (int line = 0; line < 30; line++) {
            listing.append(List.of("", "", " ", "# ", "\n").get(random.nextInt(5)));
            listing.append(Integer.toHexString(random.nextInt(0x1000)));
            listing.append(List.of(": ", ": ", ":", " ", "\n", ":  ", "\r:").get(random.nextInt(7)));
            String alphabet = "0123456789abcdefABCDEF" + " ".repeat(random.nextInt(12)) + "\t\rx#é";
            random.ints(random.nextInt(30), 0, alphabet.length()).forEach(i -> listing.append(alphabet.charAt(i)));
            listing.append(line < 29 || random.nextBoolean() ? "\n" : "");
        }
        return listing.toString();
    }
}
