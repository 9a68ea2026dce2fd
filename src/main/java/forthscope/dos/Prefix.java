package forthscope.dos;

import forthscope.machine.Area;
import forthscope.machine.Memory;
import forthscope.pc.keys.CodePage;
import forthscope.pc.memory.FarAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The program segment prefix: the 256 bytes before a program, in which DOS tells it about itself. */
final class Prefix {
    /** A round number, so that a linear address shows its offset. */
    static final int SEGMENT = 0x1000;

    static final int ENVIRONMENT_SEGMENT = 0x0fef;
    static final int TAIL = 0x80;
    static final int LONGEST_TAIL = 126;
    static final Area AREA = new Area("PSP", linear(SEGMENT), linear(SEGMENT) + ComFile.ORIGIN);

    private static final int TOP_OF_MEMORY = 0x02;
    /** Vectors 22h to 24h, as they were at the start. */
    private static final int SAVED_VECTORS = 0x0a;

    private static final int ENVIRONMENT = 0x2c;
    private static final int FAR_CALL = 0x50;
    private static final int FIRST_NAME = 0x5c;
    private static final int NAME_BYTES = 0x10;
    private static final Pattern FILE_NAME = Pattern.compile("(?:([A-Z]):)?([^./\\\\]*)\\.?([^./\\\\]*)");

    private Prefix() {}

    static long linear(int segment) {
        return new FarAddress(segment, 0).linear();
    }

    /** The command line after the program's name. */
    static byte[] tail(List<String> arguments) {
        return CodePage.encode(
                arguments.stream().map(argument -> " " + argument).collect(Collectors.joining()));
    }

    static void write(Memory memory, ComFile program, List<String> arguments) {
        byte[] tail = tail(arguments);
        byte[] bytes = new byte[ComFile.ORIGIN];
        ByteBuffer prefix = ByteBuffer.wrap(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(HexFormat.of().parseHex("cd20")) // int 20h, where a plain ret arrives
                .putShort(TOP_OF_MEMORY, (short) Blocks.END)
                .put(SAVED_VECTORS, memory.peekBytes(0x22L * FarAddress.BYTES, 3 * FarAddress.BYTES))
                .putShort(ENVIRONMENT, (short) ENVIRONMENT_SEGMENT)
                .put(FAR_CALL, HexFormat.of().parseHex("cd21cb")) // int 21h; retf
                .put(TAIL, (byte) tail.length)
                .put(TAIL + 1, tail)
                .put(TAIL + 1 + tail.length, (byte) '\r');
        for (int i = 0; i < 2; i++) {
            prefix.put(FIRST_NAME + i * NAME_BYTES, controlBlock(i < arguments.size() ? arguments.get(i) : ""));
        }
        memory.poke(AREA.start(), bytes);
        memory.poke(linear(ENVIRONMENT_SEGMENT), CodePage.encode("PATH=C:\\\0\0\1\0" + program.path() + "\0"));
    }

    /** An argument as a file control block has it: a drive's number, then eight letters and three. */
    private static byte[] controlBlock(String argument) {
        Matcher name = FILE_NAME.matcher(argument.toUpperCase(Locale.ROOT));
        name.lookingAt();
        int drive = name.group(1) == null ? 0 : name.group(1).charAt(0) - 'A' + 1;
        return CodePage.encode("%c%-8.8s%-3.3s"
                .formatted(
                        drive,
                        name.group(2).replaceFirst("\\*.*", "????????"),
                        name.group(3).replaceFirst("\\*.*", "???")));
    }
}
