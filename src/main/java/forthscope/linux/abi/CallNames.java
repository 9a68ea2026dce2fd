package forthscope.linux.abi;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.Behaviour;
import forthscope.machine.MemoryView;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Puts system calls into words, by a table of one architecture's numbers. */
public final class CallNames {
    private static final Map<List<Enum<?>>, CallNames> LOADED = new ConcurrentHashMap<>();

    private static final int LONGEST_PATH_SHOWN = 64;
    private static final String[] UNKNOWN = {};

    private final Abi abi;

    /** By number: the name, then for a call that is supported a letter for each argument. */
    private final Map<Integer, String[]> table = new HashMap<>();

    private CallNames(Abi abi, Behaviour behaviour) {
        String resource = abi == Abi.I386 ? "i386-calls.properties" : "x86-64-calls.properties";
        this.abi = abi;
        Properties lines = new Properties();
        try (InputStream in = Objects.requireNonNull(CallNames.class.getResourceAsStream(resource), resource)) {
            lines.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (String number : lines.stringPropertyNames()) {
            String[] entry = lines.getProperty(number).replace("-", "").split(" ", -1);
            boolean tooNew = entry.length > 2 && Integer.parseInt(entry[2]) > behaviour.number();
            table.put(Integer.valueOf(number), tooNew ? new String[] {entry[0]} : entry);
        }
    }

    public static CallNames of(Abi abi, Behaviour behaviour) {
        return LOADED.computeIfAbsent(List.of(abi, behaviour), key -> new CallNames(abi, behaviour));
    }

    /** The name of a call, or the empty string if it is not supported. */
    public String supported(int number) {
        String[] entry = entry(number);
        return entry.length < 2 ? "" : entry[0];
    }

    /** The numbers of all calls, supported or not, by name. */
    public Map<String, Integer> numbers() {
        Map<String, Integer> numbers = new TreeMap<>();
        table.forEach((number, entry) -> numbers.put(entry[0], number));
        return numbers;
    }

    /** Such as {@code 2 (fork)}. */
    public String title(int number) {
        String[] entry = entry(number);
        return entry.length == 0 ? Integer.toString(number) : number + " (" + entry[0] + ")";
    }

    /** Such as {@code write(1, 0xffffd000, 1)}. */
    public String describe(int number, long[] arguments, MemoryView memory) {
        String[] entry = entry(number);
        if (entry.length < 2) {
            return "system call " + title(number);
        }
        StringJoiner call = new StringJoiner(", ", entry[0] + "(", ")");
        for (int i = 0; i < entry[1].length(); i++) {
            call.add(
                    switch (entry[1].charAt(i)) {
                        case 'd' -> Integer.toString((int) arguments[i]);
                        case 'l' -> Long.toString(abi.signed(arguments[i]));
                        case 'o' -> "0" + Long.toOctalString(arguments[i]);
                        case 's' -> path(arguments[i], memory);
                        default -> "0x" + Long.toHexString(arguments[i]);
                    });
        }
        return call.toString();
    }

    private String[] entry(int number) {
        return table.getOrDefault(number, UNKNOWN);
    }

    private static String path(long address, MemoryView memory) {
        if (!memory.isMapped(address)) {
            return "0x" + Long.toHexString(address);
        }
        String text =
                new String(memory.peekBytes(address, LONGEST_PATH_SHOWN), UTF_8).replaceAll("[\\p{Cc}&&[^\0]]", "?");
        int end = text.indexOf('\0');
        return end < 0 ? '"' + text + "\"..." : '"' + text.substring(0, end) + '"';
    }
}
