package forthscope.draft.sheet;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The TOML of a draft: keys under their evidence, and commented-out keys under advice on how to find them. */
public final class Sheet {
    /** The parts of a profile, in the order in which they are printed. */
    public enum Table {
        TOP,
        REGISTERS,
        THREADS,
        STACKS,
        HEADER,
        ADDRESSES,
        HEADERLESS,
        WORDS,
        OPERANDS,
        DEFINERS,
        INLINE,
        SOURCE,
        EVIDENCE,
        UNKNOWN
    }

    private static final Pattern COMMENT_LINE = Pattern.compile("(\\S.{0,75}|\\S+)(?: +|$)");

    private final Map<Table, List<String>> tables = new EnumMap<>(Table.class);
    private final List<String> unknown = new ArrayList<>();

    public void found(Table table, String key, String value, String evidence) {
        add(table, comment(evidence) + key + " = " + value + "\n");
    }

    /** A key whose evidence is given by topic. */
    public void put(Table table, String key, String value) {
        add(table, key + " = " + value);
    }

    /** Says what a part of the profile rests on. */
    public void evidence(String topic, String text) {
        put(Table.EVIDENCE, topic, text(text));
    }

    /** Says why a part is left out. */
    public void lacks(String topic, String reason) {
        unknown.add(topic);
        put(Table.UNKNOWN, topic, text(reason));
    }

    /** Like {@link #found}, for the key that the others of its table are read by. */
    public void foundFirst(Table table, String key, String value, String evidence) {
        found(table, key, value, evidence);
        Collections.rotate(requireNonNull(tables.get(table)), 1);
    }

    public void unknown(Table table, String key, String example, String advice) {
        unknown.add(key);
        add(table, comment("UNKNOWN: " + advice) + "# " + key + " = " + example + "\n");
    }

    public List<String> unknownKeys() {
        return unknown.stream().distinct().toList();
    }

    public String toml(String preface) {
        StringBuilder toml = new StringBuilder(comment(preface));
        tables.forEach((table, keys) -> toml.append(table == Table.TOP ? "\n" : "\n[" + spelling(table) + "]\n")
                .append(String.join("\n", keys).stripTrailing())
                .append('\n'));
        return toml.toString();
    }

    public static String text(String text) {
        return '"' + printable(text).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** One text as itself, and several as a list. */
    public static String texts(List<String> texts) {
        return texts.size() == 1
                ? text(texts.get(0))
                : texts.stream().map(Sheet::text).collect(joining(", ", "[", "]"));
    }

    public static String hex(long number) {
        return number < 0 ? Long.toString(number) : "0x%02x".formatted(number);
    }

    /** A constant as a profile writes it. */
    public static String spelling(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private void add(Table table, String lines) {
        tables.computeIfAbsent(table, unused -> new ArrayList<>()).add(lines);
    }

    private static String comment(String text) {
        return COMMENT_LINE
                .matcher(printable(text))
                .results()
                .map(line -> "# " + line.group(1) + "\n")
                .collect(joining());
    }

    /** A control character could end a comment or a string, and make keys of what follows. */
    private static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
    }
}
