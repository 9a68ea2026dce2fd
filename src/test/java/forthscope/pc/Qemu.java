package forthscope.pc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.fail;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import forthscope.testing.Tools;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A floppy booted by QEMU and its own BIOS, and driven through the QEMU Machine Protocol on standard input. */
final class Qemu implements AutoCloseable {
    private static final String COMMAND = "qemu-system-i386 -nodefaults -vga std -serial null -display none -qmp stdio"
            + " -boot a -drive format=raw,if=floppy,file=floppy.img";

    /** Far beyond any real wait: it only keeps a hung guest from hanging the build. */
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private static final long NEXT_KEY_POINTER = 0x41a;
    private static final ObjectMapper JSON = new ObjectMapper();

    private static final String PLAIN = "`-=[]\\;',./1234567890";
    private static final String SHIFTED = "~_+{}|:\"<>?!@#$%^&*()";
    private static final String[] NAMES = ("grave_accent minus equal bracket_left bracket_right backslash semicolon"
                    + " apostrophe comma dot slash 1 2 3 4 5 6 7 8 9 0")
            .split(" ", -1);
    private static final Map<Character, String> NAMED = Map.of(' ', "spc", '\n', "ret", '\b', "backspace", '\t', "tab");

    private final Path folder;
    private final Process process;
    private final BufferedReader answers;
    private final Writer commands;

    Qemu(Path folder, byte[] floppy) throws IOException {
        Tools.require("qemu-system-i386");
        this.folder = folder;
        Files.write(folder.resolve("floppy.img"), floppy);
        process = new ProcessBuilder(COMMAND.split(" ", -1))
                .directory(folder.toFile())
                .redirectError(folder.resolve("errors.txt").toFile())
                .start();
        CompletableFuture.delayedExecutor(3 * PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .execute(process::destroyForcibly);
        answers = process.inputReader(UTF_8);
        commands = process.outputWriter(UTF_8);
    }

    /** Returns once the boot sector is in memory, by when the keyboard works. */
    void boot() {
        execute("qmp_capabilities", Map.of());
        require("the boot sector", () -> Arrays.equals(memory(0x7dfe, 2), Rig.hex("55 aa")));
    }

    void type(String text) {
        for (char character : text.toCharArray()) {
            int symbol = Math.max(PLAIN.indexOf(character), SHIFTED.indexOf(character));
            String name = symbol >= 0
                    ? NAMES[symbol]
                    : NAMED.getOrDefault(character, String.valueOf(Character.toLowerCase(character)));
            press(Character.isUpperCase(character) || SHIFTED.indexOf(character) >= 0 ? "shift+" + name : name);
        }
    }

    /** Presses keys together, as in {@code ctrl+c}, and waits until the guest has taken the result from the BIOS. */
    void press(String chord) {
        byte[] before = memory(NEXT_KEY_POINTER, 2);
        send(chord);
        require("the key " + chord, () -> !Arrays.equals(memory(NEXT_KEY_POINTER, 2), before));
    }

    /** Presses keys together, and lets the last go first. */
    void send(String chord) {
        List<Object> events = new ArrayList<>();
        for (String name : chord.split("\\+", -1)) {
            Map<String, Object> key = Map.of("type", "qcode", "data", name);
            events.addAll(
                    events.size() / 2,
                    Stream.of(true, false)
                            .map(down -> Map.of("type", "key", "data", Map.of("down", down, "key", key)))
                            .toList());
        }
        execute("input-send-event", Map.of("events", events));
    }

    /** Some memory, as soon as it holds what is expected, or else as it is when patience ends. */
    byte[] settled(long address, byte[] expected) {
        await(() -> Arrays.equals(memory(address, expected.length), expected));
        return memory(address, expected.length);
    }

    byte[] memory(long address, int length) {
        execute("pmemsave", Map.of("val", address, "size", length, "filename", "memory.bin"));
        try {
            return Files.readAllBytes(folder.resolve("memory.bin"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void require(String what, BooleanSupplier condition) {
        if (!await(condition)) {
            fail("QEMU's guest never got " + what);
        }
    }

    private static boolean await(BooleanSupplier condition) {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (Instant.now().isBefore(deadline)) {
            if (condition.getAsBoolean()) {
                return true;
            }
        }
        return false;
    }

    private void execute(String command, Map<String, Object> arguments) {
        try {
            commands.write(JSON.writeValueAsString(Map.of("execute", command, "arguments", arguments)) + "\n");
            commands.flush();
            for (String line = answers.readLine(); line != null; line = answers.readLine()) {
                JsonNode answer = JSON.readTree(line);
                if (answer.has("return")) {
                    return;
                }
                if (answer.has("error")) {
                    fail("QEMU refused " + command + ": " + line);
                }
            }
            fail("QEMU ended: " + Files.readString(folder.resolve("errors.txt")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
