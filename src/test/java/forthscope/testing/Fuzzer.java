package forthscope.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Gives a reader seeded mutations of a sound file. Each must be dealt with within a cap on time and on memory. The
 * property {@code forthscope.seconds} makes each call go on for that long, and {@code forthscope.seed} varies them.
 */
public final class Fuzzer {
    /** Both are far beyond any sound file: they catch a loop or a table whose size the damage has chosen. */
    private static final Duration MOST_TIME = Duration.ofSeconds(20);

    private static final long MOST_ALLOCATED = 1L << 30;
    private static final long[] EDGES = {
        0,
        1,
        -1,
        0x7f,
        0x80,
        0xff,
        0x7fff,
        0xffff,
        0x1000000,
        Integer.MAX_VALUE,
        Integer.MIN_VALUE,
        1L << 32,
        Long.MAX_VALUE,
        Long.MIN_VALUE
    };
    private static final Pattern NUMBER = Pattern.compile("\\b\\d\\p{XDigit}*");

    /** Reads a file, and says whether it took it rather than refusing it. Whatever it throws fails the test. */
    public interface Reader {
        boolean accepts(byte[] bytes) throws Exception;
    }

    private final Random random = new Random(Long.getLong("forthscope.seed", 11));

    private Fuzzer() {}

    public static void run(String name, byte[] sound, int trials, Reader reader) throws Exception {
        assertThat(reader.accepts(sound)).as("the sound %s", name).isTrue();
        Fuzzer fuzzer = new Fuzzer();
        Instant end = Instant.now().plusSeconds(Integer.getInteger("forthscope.seconds", 0));
        int count = 0;
        int accepted = 0;
        for (; count < trials || Instant.now().isBefore(end); count++) {
            byte[] bytes = fuzzer.mutated(sound);
            try {
                accepted += assertTimeoutPreemptively(MOST_TIME, () -> withinMemory(reader, bytes)) ? 1 : 0;
            } catch (AssertionError | RuntimeException e) {
                Path kept = Files.write(
                        Files.createDirectories(Path.of("target", "fuzz")).resolve(name), bytes);
                throw new AssertionError("trial " + count + ", kept as " + kept + ": " + e, e);
            }
        }
        if (count > trials) {
            System.out.printf("%s: %d mutations, %d accepted%n", name, count, accepted);
        }
    }

    private static boolean withinMemory(Reader reader, byte[] bytes) throws Exception {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        boolean accepted = reader.accepts(bytes);
        assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                .as("bytes allocated")
                .isLessThan(MOST_ALLOCATED);
        return accepted;
    }

    private byte[] mutated(byte[] sound) {
        boolean isText = IntStream.range(0, sound.length).noneMatch(i -> sound[i] == 0);
        String bytes = new String(sound, ISO_8859_1);
        for (int i = random.nextInt(4); i >= 0 && !bytes.isEmpty(); i--) {
            bytes = isText && random.nextInt(4) > 0 ? withLinesChanged(bytes) : withBytesChanged(bytes);
        }
        return bytes.getBytes(ISO_8859_1);
    }

    /** Headers are at the start of a file, and tables mostly at its end. */
    private String withBytesChanged(String bytes) {
        int near = random.nextInt(Math.min(bytes.length(), 1 << (7 + random.nextInt(6))));
        int at = List.of(near, bytes.length() - 1 - near, random.nextInt(bytes.length()))
                .get(random.nextInt(3));
        int size = 1 << random.nextInt(4);
        byte[] edge = ByteBuffer.allocate(Long.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(edge())
                .array();
        return switch (random.nextInt(16)) {
            case 0 -> bytes.substring(0, at);
            case 1 ->
                spliced(
                        bytes,
                        at,
                        random.nextInt(2 * size),
                        bytes.substring(near, Math.min(bytes.length(), near + size)));
            case 2, 3, 4, 5, 6, 7 -> spliced(bytes, at & -size, size, new String(edge, 0, size, ISO_8859_1));
            case 8, 9, 10 ->
                spliced(bytes, at, 1, Character.toString(bytes.charAt(at) ^ 1 << random.nextInt(Byte.SIZE)));
            case 11, 12, 13 -> spliced(bytes, at, 1, Character.toString(bytes.charAt(random.nextInt(bytes.length()))));
            default -> spliced(bytes, at, 1, Character.toString(random.nextInt(256)));
        };
    }

    /** Puts an extreme number in place of another, or drops, repeats or moves a line. */
    private String withLinesChanged(String text) {
        List<MatchResult> numbers = NUMBER.matcher(text).results().toList();
        if (!numbers.isEmpty() && random.nextBoolean()) {
            MatchResult number = numbers.get(random.nextInt(numbers.size()));
            return spliced(
                    text,
                    number.start(),
                    number.group().length(),
                    List.of("%d", "%d", "%08X").get(random.nextInt(3)).formatted(edge()));
        }
        List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
        int chosen = random.nextInt(lines.size());
        String line = random.nextBoolean() ? lines.remove(chosen) : lines.get(chosen);
        if (random.nextBoolean()) {
            lines.add(random.nextInt(lines.size() + 1), line);
        }
        return String.join("\n", lines);
    }

    private long edge() {
        return EDGES[random.nextInt(EDGES.length)] + (random.nextInt(4) == 0 ? random.nextInt(9) - 4 : 0);
    }

    private static String spliced(String text, int at, int length, String piece) {
        return text.substring(0, at) + piece + text.substring(Math.min(text.length(), at + length));
    }
}
