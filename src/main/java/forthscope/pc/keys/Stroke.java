package forthscope.pc.keys;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A key, as a terminal spells it in bytes.
 *
 * @param length how many bytes it took
 * @param lost the character that was typed, if code page 437 lacks it and the key is a question mark instead
 */
public record Stroke(Key key, int length, OptionalInt lost) {
    /** No spelling is longer. */
    static final int LONGEST = 5;

    private static final byte ESCAPE = 0x1b;
    private static final Map<String, Key> SEQUENCES = sequences();

    private Stroke(Key key, int length) {
        this(key, length, OptionalInt.empty());
    }

    /** The first stroke in some bytes; empty if they are only the start of a UTF-8 character. */
    static Optional<Stroke> first(byte[] bytes) {
        if (bytes[0] < 0) {
            return beyondAscii(bytes);
        }
        if (bytes[0] == ESCAPE || bytes[0] == '\r') {
            for (int length = 2; length <= bytes.length; length++) {
                Key key = SEQUENCES.get(new String(bytes, 0, length, ISO_8859_1));
                if (key != null) {
                    return Optional.of(new Stroke(key, length));
                }
            }
        }
        return Optional.of(ofByte(bytes[0]));
    }

    /** A byte that is no part of a longer spelling is taken to be code page 437 already. */
    static Stroke ofByte(byte code) {
        return new Stroke(Key.of(Byte.toUnsignedInt(code)), 1);
    }

    private static Optional<Stroke> beyondAscii(byte[] bytes) {
        CharBuffer text = CharBuffer.allocate(bytes.length);
        boolean malformed =
                UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes), text, false).isError();
        if (text.position() == 0) {
            return malformed ? Optional.of(ofByte(bytes[0])) : Optional.empty();
        }
        int character = Character.codePointAt(text.flip(), 0);
        OptionalInt code = CodePage.codeOf(character);
        return Optional.of(new Stroke(
                Key.of(code.orElse('?')),
                Character.toString(character).getBytes(UTF_8).length,
                code.isPresent() ? OptionalInt.empty() : OptionalInt.of(character)));
    }

    /** What xterm, the VT220 and the Linux console send, after the escape character. */
    private static Map<String, Key> sequences() {
        Map<String, Key> keys = new HashMap<>(Map.of("\r\n", Key.ENTER));
        add(keys, new Key(0x48, Key.GREY), "[A", "OA"); // Up
        add(keys, new Key(0x50, Key.GREY), "[B", "OB"); // Down
        add(keys, new Key(0x4d, Key.GREY), "[C", "OC"); // Right
        add(keys, new Key(0x4b, Key.GREY), "[D", "OD"); // Left
        add(keys, new Key(0x47, Key.GREY), "[H", "OH", "[1~", "[7~"); // Home
        add(keys, new Key(0x4f, Key.GREY), "[F", "OF", "[4~", "[8~"); // End
        add(keys, new Key(0x52, Key.GREY), "[2~"); // Insert
        add(keys, new Key(0x53, Key.GREY), "[3~"); // Delete
        add(keys, new Key(0x49, Key.GREY), "[5~"); // Page Up
        add(keys, new Key(0x51, Key.GREY), "[6~"); // Page Down
        add(keys, new Key(0x0f, 0), "[Z"); // Shift+Tab
        add(keys, new Key(0x3b, 0), "[11~", "OP", "[[A"); // F1
        add(keys, new Key(0x3c, 0), "[12~", "OQ", "[[B");
        add(keys, new Key(0x3d, 0), "[13~", "OR", "[[C");
        add(keys, new Key(0x3e, 0), "[14~", "OS", "[[D");
        add(keys, new Key(0x3f, 0), "[15~", "[[E"); // F5
        add(keys, new Key(0x40, 0), "[17~");
        add(keys, new Key(0x41, 0), "[18~");
        add(keys, new Key(0x42, 0), "[19~");
        add(keys, new Key(0x43, 0), "[20~");
        add(keys, new Key(0x44, 0), "[21~"); // F10
        add(keys, new Key(0x85, 0), "[23~");
        add(keys, new Key(0x86, 0), "[24~");
        return Map.copyOf(keys);
    }

    private static void add(Map<String, Key> keys, Key key, String... spellings) {
        for (String spelling : spellings) {
            keys.put((char) ESCAPE + spelling, key);
        }
    }
}
