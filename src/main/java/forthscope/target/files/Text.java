package forthscope.target.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.UnusableFileException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads text as people's editors save it. This is the one place where encodings and line ends are mended. */
public final class Text {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    /** Those whose mark starts another's come first. */
    private static final List<Charset> MARKED = List.of(
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            UTF_8,
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE);

    private static final String MARK = "\uFEFF";

    /** What DOS editors end a file with. */
    private static final String CONTROL_Z = "\u001a";

    private Text() {}

    /** The text, without a byte-order mark, with every line ended by one newline. */
    public static String decode(String file, byte[] bytes) throws UnusableFileException {
        String text = new String(bytes, charsetOf(bytes)).replace(MARK, "").replaceFirst(CONTROL_Z + "\\z", "");
        if (text.indexOf(0) >= 0) {
            throw new UnusableFileException(file, "is not text: it holds a zero byte (--raw passes input as it is)");
        }
        text = text.replaceAll("\r+\n|\r", "\n");
        return text.isEmpty() || text.endsWith("\n") ? text : text + "\n";
    }

    private static Charset charsetOf(byte[] bytes) {
        for (Charset charset : MARKED) {
            byte[] mark = MARK.getBytes(charset);
            if (Arrays.equals(mark, Arrays.copyOf(bytes, mark.length))) {
                return charset;
            }
        }
        if (isMostlyZero(bytes, 1) != isMostlyZero(bytes, 0)) {
            return isMostlyZero(bytes, 1) ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        try {
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return UTF_8;
        } catch (CharacterCodingException e) {
            return WINDOWS;
        }
    }

    /** Source code in UTF-16 has a zero in nearly every other byte. */
    private static boolean isMostlyZero(byte[] bytes, int parity) {
        int pairs = bytes.length / 2;
        return bytes.length % 2 == 0
                && IntStream.range(0, pairs)
                                .filter(i -> bytes[2 * i + parity] == 0)
                                .count()
                        > pairs / 2;
    }
}
