package forthscope.target.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.UnusableFileException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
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

    private static final char UNKNOWN = '\uFFFD';
    private static final String MARK = "\uFEFF";

    /** What DOS editors end a file with. */
    private static final String CONTROL_Z = "\u001a";

    private Text() {}

    /** The text, without a byte-order mark, with every line ended by one newline. */
    public static String decode(String file, byte[] bytes) throws UnusableFileException {
        String text = text(bytes).replace(MARK, "").replaceFirst(CONTROL_Z + "\\z", "");
        if (text.indexOf(0) >= 0) {
            throw new UnusableFileException(file, "is not text: it holds a zero byte (--raw passes input as it is)");
        }
        text = text.replaceAll("\r+\n|\r", "\n");
        return text.isEmpty() || text.endsWith("\n") ? text : text + "\n";
    }

    /**
     * Windows-1252 leaves five codes out. Here they stand for themselves, so that {@link #encodeLike} loses no byte.
     */
    private static String text(byte[] bytes) {
        Charset charset = charsetOf(bytes);
        char[] text = new String(bytes, charset).toCharArray();
        for (int i = 0; i < text.length && charset.equals(WINDOWS); i++) {
            text[i] = text[i] == UNKNOWN ? (char) Byte.toUnsignedInt(bytes[i]) : text[i];
        }
        return new String(text);
    }

    /** An edited text, with one byte to a character if the file had that. Otherwise it is UTF-8. */
    public static byte[] encodeLike(byte[] original, String text) {
        return encodingOf(original).apply(text);
    }

    /** The same, for many texts. */
    public static Function<String, byte[]> encodingOf(byte[] original) {
        return charsetOf(original).equals(WINDOWS) ? Text::singleBytes : text -> text.getBytes(UTF_8);
    }

    private static byte[] singleBytes(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CharsetEncoder encoder = WINDOWS.newEncoder();
        text.codePoints()
                .mapToObj(Character::toString)
                .forEach(one -> bytes.writeBytes(one.getBytes(
                        encoder.canEncode(one)
                                ? WINDOWS
                                : one.charAt(0) <= 0xff ? StandardCharsets.ISO_8859_1 : UTF_8)));
        return bytes.toByteArray();
    }

    /** A source file for an assembler: its own bytes, unless they have a byte-order mark or wide characters. */
    public static byte[] forAssembler(String file, byte[] bytes) throws UnusableFileException {
        String text = decode(file, bytes);
        Charset charset = charsetOf(bytes);
        boolean plain =
                charset.equals(WINDOWS) || (charset.equals(UTF_8) && !new String(bytes, UTF_8).startsWith(MARK));
        return plain ? bytes : text.getBytes(UTF_8);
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
