package forthscope.linux;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.testing.Nasm;
import forthscope.testing.TinyElf;
import forthscope.testing.Tools;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the file calls against the host's own kernel, which qemu-i386 passes them to. */
class FileCallsComparisonTest {
    private static final int ORIGIN = 0x8048000;
    private static final int NAMES = ORIGIN + 2;
    private static final int BUFFER = ORIGIN + 0x1000;
    private static final int[] FLAGS = {0, 1, 2, 0x42, 0x42, 0xc2, 0x241, 0x402, 0x442};

    /** Reads calls as four registers each; prints each result, and stirs it into the buffer. Ends with the buffer. */
    private static final String HARNESS = """
                    jmp short next
                    db "a", 0, "b", 0, "c", 0
            next:   mov eax, 3; xor ebx, ebx; lea ecx, [esp-16]; mov edx, 16; int 0x80
                    test eax, eax; jz finish
                    sub esp, 16; pop eax; pop ebx; pop ecx; pop edx; int 0x80
                    imul ebp, 31; add ebp, eax; movzx ecx, bp; shr ecx, 3; add [$$ + 0x1000 + ecx], ebp
                    push eax; mov eax, 4; mov ebx, 1; mov ecx, esp; mov edx, 4; int 0x80; pop eax
                    jmp next
            finish: mov eax, 4; inc ebx; mov ecx, $$ + 0x1000; mov edx, 0x4000; int 0x80
                    mov eax, 1; dec ebx; int 0x80
            """;

    @TempDir
    Path ours;

    @TempDir
    Path theirs;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void randomCallsGiveTheSameResultsBytesAndFiles(long seed) throws IOException {
        TinyElf harness = TinyElf.of(ORIGIN, Nasm.assemble(theirs, 32, ORIGIN, HARNESS));
        for (Path root : List.of(ours, theirs)) {
            Files.writeString(root.resolve("a"), "already here\n".repeat(500));
        }
        Random random = new Random(seed);
        ByteBuffer calls = ByteBuffer.allocate(16 * 1000).order(ByteOrder.LITTLE_ENDIAN);
        while (calls.hasRemaining()) {
            Arrays.stream(call(random)).forEach(calls::putInt);
        }

        Tools.Result expected = harness.program().runOnPeer(theirs, calls.array());

        assertThat(expected.output()).hasSize(4 * 1000 + 0x4000);
        assertThat(harness.program().run(ours, calls.array()).output()).isEqualTo(expected.output());
        for (String name : List.of("a", "b", "c")) {
            if (Files.exists(theirs.resolve(name))) {
                assertThat(ours.resolve(name)).hasSameBinaryContentAs(theirs.resolve(name));
            } else {
                assertThat(ours.resolve(name)).doesNotExist();
            }
        }
    }

    private static int[] call(Random random) {
        int file = 3 + random.nextInt(5);
        int name = NAMES + 2 * random.nextInt(3);
        int size = random.nextInt(random.nextBoolean() ? 4 : 6000);
        return switch (random.nextInt(16)) {
            case 12 -> new int[] {random.nextInt(4) == 0 ? Caller.UNLINK : Caller.ACCESS, name, 0, 0};
            case 13 -> new int[] {Caller.RENAME, name, NAMES + 2 * random.nextInt(3), 0};
            case 14 -> new int[] {Caller.FTRUNCATE, file, size, 0};
            case 15 -> new int[] {Caller.OPEN, name, 0x42, 420};
            case 0, 1 -> new int[] {Caller.OPEN, name, FLAGS[random.nextInt(FLAGS.length)], 420};
            case 2, 3 -> new int[] {Caller.CLOSE, file, 0, 0};
            case 4, 5, 6 -> new int[] {Caller.READ, file, BUFFER + random.nextInt(0x2000), size};
            case 7, 8, 9 -> new int[] {Caller.WRITE, file, BUFFER + random.nextInt(0x2000), size};
            default -> new int[] {Caller.LSEEK, file, random.nextInt(9000) - 3000, random.nextInt(3)};
        };
    }
}
