package forthscope.target.records;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the sections and labels of a flat image from the map that NASM or yasm writes. */
public final class MapFile {
    private static final String HEX = "\\s*0*(\\p{XDigit}{1,15})\\s+";
    private static final Pattern ORIGIN = Pattern.compile("\\p{XDigit}{8,15}");

    /** The address, for yasm the end too, then where it is loaded, the end of that, and the length. */
    private static final Pattern SECTION = Pattern.compile(
            HEX + "(?:\\p{XDigit}+\\s+)?" + HEX + "\\p{XDigit}+\\s" + HEX + "(progbits|nobits)\\s+(\\S+)\\s*");

    private static final Pattern HEADING = Pattern.compile("---- Section (\\S+) .*");
    private static final Pattern LABEL = Pattern.compile(HEX + "0*(\\p{XDigit}{1,15})\\s+(\\S+)\\s*");

    private MapFile() {}

    public static Records read(String text) {
        Map<String, Records.Section> sections = new LinkedHashMap<>();
        List<Records.Label> labels = new ArrayList<>();
        long origin = 0;
        Records.Section current = null;
        for (String line : text.lines().map(String::strip).toList()) {
            Matcher found = SECTION.matcher(line.replaceAll("\\s+", "  "));
            if (found.matches()) {
                long offset = found.group(4).equals("nobits") ? Spot.NOWHERE : hex(found.group(2)) - origin;
                sections.put(
                        found.group(5),
                        new Records.Section(
                                found.group(5), new Spot(hex(found.group(1)), offset), hex(found.group(3))));
            } else if (found.usePattern(ORIGIN).matches()) {
                origin = hex(line);
            } else if (found.reset(line).usePattern(HEADING).matches()) {
                current = sections.get(found.group(1));
            } else if (found.usePattern(LABEL).matches()
                    && current != null
                    && ElfRecords.isWorthShowing(found.group(3))) {
                labels.add(new Records.Label(found.group(3), current.at(hex(found.group(2)))));
            }
        }
        return Records.of(List.copyOf(sections.values()), labels, List.of());
    }

    private static long hex(String digits) {
        return Long.parseLong(digits, 16);
    }
}
