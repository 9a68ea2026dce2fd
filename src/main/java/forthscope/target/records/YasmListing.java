package forthscope.target.records;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the lines of a flat image from yasm's listing, the only place where yasm has them. */
public final class YasmListing {
    private static final Pattern ROW = Pattern.compile("\\s*\\d+ (\\p{XDigit}{8})?(.*)");
    private static final Pattern ORIGIN = Pattern.compile("\\s*%line (\\d{1,9})\\+(\\d) (.*)");
    private static final Pattern SECTION = Pattern.compile("(?i)\\s*\\[(?:section|segment)\\s+([^\\s\\]]+).*");
    private static final Pattern MORE_BYTES = Pattern.compile(" \\S+\\s*");

    private YasmListing() {}

    /** The program's sections and labels, with the lines. */
    public static Records into(Records program, String listing, Function<String, SourceFile> files) {
        Map<String, NavigableMap<Long, Records.Line>> starts = new HashMap<>();
        String section = ".text";
        SourceFile file = SourceFile.missing("");
        int number = 0;
        int step = 0;
        for (String text : listing.lines().toList()) {
            Matcher row = ROW.matcher(text);
            if (!row.matches()
                    || (row.group(1) != null && MORE_BYTES.matcher(row.group(2)).matches())) {
                continue;
            }
            Matcher found = ORIGIN.matcher(row.group(2));
            if (found.matches()) {
                number = Integer.parseInt(found.group(1));
                step = Integer.parseInt(found.group(2));
                file = files.apply(found.group(3));
                continue;
            }
            if (row.group(1) != null) {
                starts.computeIfAbsent(section, name -> new TreeMap<>())
                        .put(Long.valueOf(row.group(1), 16), new Records.Line(file, number));
            } else if (found.usePattern(SECTION).matches()) {
                section = found.group(1);
            }
            number += step;
        }
        List<Records.Row> rows = new ArrayList<>();
        for (Records.Section home : program.sections()) {
            NavigableMap<Long, Records.Line> lines = starts.getOrDefault(home.name(), Collections.emptyNavigableMap());
            lines.forEach((offset, line) -> {
                long end = Objects.requireNonNullElse(lines.higherKey(offset), home.length());
                if (end > offset) {
                    rows.add(new Records.Row(home.start().plus(offset), end - offset, line, Optional.empty()));
                }
            });
        }
        return program.withRows(rows);
    }
}
