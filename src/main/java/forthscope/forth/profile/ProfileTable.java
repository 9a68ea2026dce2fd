package forthscope.forth.profile;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;

/** One table of a profile's TOML. It checks each value's type, and knows on which line a key stands. */
final class ProfileTable {
    /** A wrong, missing or unknown key. */
    static final class Mistake extends RuntimeException {
        private final int line;

        Mistake(int line, String message) {
            super(message);
            this.line = line;
        }

        int line() {
            return line;
        }
    }

    private final JsonNode node;
    private final String name;
    private final List<String> lines;
    private final int opening;
    private final Set<String> known = new TreeSet<>();
    private final Map<String, ProfileTable> tables = new LinkedHashMap<>();

    /** Takes the index of the line that opens the table. */
    ProfileTable(JsonNode node, String name, List<String> lines, int opening) {
        this.opening = opening;
        this.node = node;
        this.name = name;
        this.lines = lines;
    }

    /** How a constant is written in a profile: {@code DATA_BASE} as {@code data-base}. */
    static String spelling(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A table within this one; empty if it is left out. */
    ProfileTable table(String key) {
        JsonNode value = get(key);
        check(key, value.isMissingNode() || value.isObject(), "must be a table, written [" + key + "]");
        return tables.computeIfAbsent(key, unused -> new ProfileTable(value, path(key), lines, lineOf(key) - 1));
    }

    String text(String key) {
        check(key, required(key).isTextual(), "must be text in quotes");
        return get(key).asText();
    }

    /** One text or a list of them; empty if the key is left out. */
    List<String> texts(String key) {
        JsonNode value = get(key);
        List<String> texts = new ArrayList<>();
        Iterable<JsonNode> items = value.isArray() || value.isMissingNode() ? value : List.of(value);
        for (JsonNode item : items) {
            check(key, item.isTextual(), "must be text in quotes, or a list of such");
            texts.add(item.asText());
        }
        return List.copyOf(texts);
    }

    Map<String, String> allTexts() {
        Map<String, String> texts = new LinkedHashMap<>();
        keys().forEach(key -> texts.put(key, text(key)));
        return Collections.unmodifiableMap(texts);
    }

    List<String> keys() {
        return node.properties().stream().map(Map.Entry::getKey).toList();
    }

    boolean has(String key) {
        return !get(key).isMissingNode();
    }

    boolean isTable(String key) {
        return get(key).isObject();
    }

    /** One pattern of bytes or a list of them; empty if the key is left out. */
    List<BytePattern> patterns(String key) {
        try {
            return texts(key).stream().map(BytePattern::new).toList();
        } catch (IllegalArgumentException e) {
            throw mistake(key, requireNonNull(e.getMessage()));
        }
    }

    boolean isNumber(String key) {
        return get(key).isIntegralNumber();
    }

    long number(String key) {
        check(key, required(key).isIntegralNumber(), "must be a whole number");
        return get(key).asLong();
    }

    long number(String key, long otherwise) {
        return get(key).isMissingNode() ? otherwise : number(key);
    }

    int within(String key, int otherwise, int least, int most) {
        long number = number(key, otherwise);
        check(key, number >= least && number <= most, "must be from " + least + " to " + most);
        return (int) number;
    }

    /** A list of numbers; empty if the key is left out. */
    List<Long> numbers(String key) {
        check(key, !has(key) || get(key).isArray(), "must be a list of whole numbers");
        List<Long> numbers = new ArrayList<>();
        for (JsonNode item : get(key)) {
            check(key, item.isIntegralNumber(), "must be a list of whole numbers");
            numbers.add(item.asLong());
        }
        return List.copyOf(numbers);
    }

    boolean flag(String key) {
        check(key, get(key).isMissingNode() || get(key).isBoolean(), "must be true or false");
        return get(key).asBoolean();
    }

    /** A regular expression with at least one group. */
    Optional<Pattern> pattern(String key) {
        if (get(key).isMissingNode()) {
            return Optional.empty();
        }
        try {
            Pattern pattern = Pattern.compile(text(key));
            check(key, pattern.matcher("").groupCount() > 0, "needs a group in parentheses");
            return Optional.of(pattern);
        } catch (PatternSyntaxException e) {
            throw mistake(key, "is not a regular expression: " + e.getDescription());
        }
    }

    <E extends Enum<E>> E choice(String key, String value, Class<E> type) {
        List<String> spellings =
                EnumSet.allOf(type).stream().map(ProfileTable::spelling).toList();
        check(key, spellings.contains(value), "cannot be \"" + value + "\"; it may be " + String.join(", ", spellings));
        return type.getEnumConstants()[spellings.indexOf(value)];
    }

    void check(String key, boolean holds, String otherwise) {
        if (!holds) {
            throw mistake(key, otherwise);
        }
    }

    /** Rejects any key, here or in a table within, that nothing has asked for. */
    void rejectUnknownKeys() {
        keys().forEach(key -> check(key, known.contains(key), "is not a key; there are " + String.join(", ", known)));
        tables.values().forEach(ProfileTable::rejectUnknownKeys);
    }

    private JsonNode get(String key) {
        known.add(key);
        return node.path(key);
    }

    private JsonNode required(String key) {
        check(key, !get(key).isMissingNode(), "is missing");
        return get(key);
    }

    private Mistake mistake(String key, String problem) {
        return new Mistake(lineOf(key), path(key) + " " + problem);
    }

    private String path(String key) {
        return name.isEmpty() ? key : name + "." + key;
    }

    /** The key's line, or else the line that opens its table. The TOML parser keeps no positions. */
    private int lineOf(String key) {
        boolean oneLine = !name.isEmpty()
                && opening < lines.size()
                && !lines.get(opening).stripLeading().startsWith("[");
        return oneLine
                ? opening + 1
                : 1
                        + find("\\[?[\"']?" + Pattern.quote(key) + "[\"']?\\s*[=\\]]", opening)
                                .orElse(opening);
    }

    private OptionalInt find(String start, int from) {
        Pattern pattern = Pattern.compile("\\s*" + start);
        return IntStream.range(from, lines.size())
                .filter(i -> pattern.matcher(lines.get(i)).lookingAt())
                .findFirst();
    }
}
